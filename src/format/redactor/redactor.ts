import type { SomeSchema } from "../../../types/members.js";
import { rootsFrom } from "../../model/roots.js";
import type { Hider } from "./contents.js";
import { keysUnder } from "./keys.js";
import { hiddenInPlain } from "./plain.js";
import { rulesFor } from "./rules.js";
import { Search } from "./search.js";

/**
 * A function for a logger, which hides the value of every key that some schemas mark, at any depth. It also hides
 * credential headers and the credentials in URLs. It copies only what it must, and never changes its argument.
 *
 * @example
 * const Login = z.object({ user: z.string(), pin: d.sensitive(z.string()) });
 * const hide = redactor({ Login });
 * JSON.stringify(hide({ tries: [{ user: "ada", pin: "1815" }] })); // "{\"tries\":[{\"user\":\"ada\",\"pin\":\"[REDACTED]\"}]}"
 */
export function redactor(schemas: SomeSchema | readonly SomeSchema[] | object): <Value>(record: Value) => Value {
  const roots = rootsFrom(schemas, "redactor");
  const hider: Hider = {
    keyOf: keysUnder(rulesFor(roots)),
    hide: (record) => hidden(record, hider) as typeof record,
  };
  return hider.hide;
}

function hidden(record: unknown, hider: Hider): unknown {
  try {
    return hiddenInPlain(record, hider);
  } catch {
    return new Search(hider).result(record);
  }
}
