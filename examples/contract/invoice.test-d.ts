// A contract pinned with tsd. Changing a field of Invoice fails this test, with no code run.
import * as d from "describer";
import { expectType } from "tsd";
import { Invoice } from "./invoice.js";

expectType<"Invoice { id: u64, lines: [String] }">(d.describe(Invoice));
