import * as d from "describer";
import { expectError, expectType } from "tsd";

function text<Expected>(_value: Expected): string {
  return "";
}

d.field("ids", d.array(d.u64()), {
  rename: "IDs",
  skipIf(ids, parent) {
    expectType<bigint[]>(ids);
    return parent.hidden === true;
  },
  format(ids, context) {
    expectType<bigint[]>(ids);
    return d.describe(context.schema);
  },
});
d.field(d.u8(), { format: (value) => value.toFixed() });
expectError(d.field(d.u8(), { format: (value: string) => value }));

const Sum = d.struct("Sum", [d.field("a_b", d.u32()), d.field("c", d.string())], {
  renameAll: "camelCase",
  computed: { next: (sum) => sum.a_b + 1 },
  debug: (sum) => text<{ a_b: number; c: string }>(sum),
  formatByName: { c: (value) => value.toUpperCase() },
  formatByType: { u32: (value) => value.toFixed() },
});
expectType<"Sum { aB: u32, c: String }">(d.describe(Sum));
expectError(d.struct("S", { a: d.u8() }, { delegate: "b" }));

d.tupleStruct("Id", [d.u64()], { display: (id) => text<bigint>(id) });
d.variant("Move", { x: d.i32() }, { debug: (move) => move.x.toFixed() });
d.variant("Say", [d.string()], { display: (say) => say.value.trim() });
d.enum("E", [d.variant("A"), d.variant("B", [d.u8()])], {
  tag: "kind",
  display: (value) => (value.kind === "B" ? value.value.toFixed() : value.kind),
});
d.enum("Level", ["Warn", "Info"], { display: (level) => text<"Warn" | "Info">(level) });
