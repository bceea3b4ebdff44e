import { createRequire } from "node:module";
import { inspect } from "node:util";
import { debug, redact } from "describer/format";
import { format as prettyFormat } from "pretty-format";
import { against, flattened, type Row, race } from "./measure.js";
import { Order, order } from "./order.js";

// It has no types.
const fastRedact: (options: { paths: string[] }) => (value: object) => string = createRequire(import.meta.url)(
  "fast-redact",
);

export function printing(): Row[] {
  const byPath = fastRedact({ paths: ["customer.password"] });
  const line = { layout: "line" } as const;
  const fit = { layout: "fit", colors: true } as const;
  const times = race({
    debug: () => flattened(debug(Order, order)),
    walking: () => flattened(debug(Order, order, line)),
    fitted: () => flattened(debug(Order, order, fit)),
    redact: () => flattened(JSON.stringify(redact(Order, order))),
    inspect: () => flattened(inspect(order, { depth: null, breakLength: Infinity })),
    pretty: () => flattened(prettyFormat(order, { min: true })),
    fastRedact: () => flattened(byPath(order)),
  });
  return [
    ...against("debug", times.debug, {
      "util.inspect": [times.inspect, 0.33],
      "pretty-format": [times.pretty],
      "fast-redact": [times.fastRedact, 1.25],
    }),
    ...against("debug with no generated code", times.walking, { "util.inspect": [times.inspect, 1] }),
    ...against("debug with layout fit and colours", times.fitted, { "util.inspect": [times.inspect, 1] }),
    ...against("redact + JSON.stringify", times.redact, { "fast-redact": [times.fastRedact, 1.5] }),
  ];
}
