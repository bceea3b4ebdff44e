import { createRequire } from "node:module";
import { inspect } from "node:util";
import { debug, redact, redactor } from "describer/format";
import { type LoggerOptions, pino } from "pino";
import { format as prettyFormat } from "pretty-format";
import * as z from "zod";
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
    ...against("redact + JSON.stringify", times.redact, { "fast-redact": [times.fastRedact, 1.1] }),
    ...logging(),
    ...recursive("a tree of 40 categories", Category, category(3)),
    ...recursive("an expression of 31 tagged nodes", Expression, expression(4)),
  ];
}

function logging(): Row[] {
  const logging = (options: LoggerOptions) => {
    const logger = pino(options, { write: flattened });
    return () => logger.info({ order }, "paid");
  };
  const times = race({
    byKey: logging({ formatters: { log: redactor(Order) } }),
    byPath: logging({ redact: ["order.customer.password"] }),
  });
  return against("pino with redactor", times.byKey, { "pino with redact paths": [times.byPath, 1.3] });
}

const Category = z.object({
  id: z.int(),
  name: z.string(),
  get children() {
    return z.array(Category);
  },
});

const Expression: z.ZodType = z.lazy(() =>
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("number"), value: z.number() }),
    z.object({ type: z.literal("sum"), left: Expression, right: Expression }),
  ]),
);

function category(levels: number): object {
  return { id: levels, name: "Books", children: levels === 0 ? [] : [1, 2, 3].map(() => category(levels - 1)) };
}

function expression(levels: number): object {
  if (levels === 0) return { type: "number", value: 1.5 };
  return { type: "sum", left: expression(levels - 1), right: expression(levels - 1) };
}

function recursive(what: string, schema: z.ZodType, value: unknown): Row[] {
  const line = { layout: "line" } as const;
  const times = race({
    debug: () => flattened(debug(schema, value)),
    walking: () => flattened(debug(schema, value, line)),
    inspect: () => flattened(inspect(value, { depth: null, breakLength: Infinity })),
  });
  return [
    ...against(`debug of ${what}`, times.debug, { "util.inspect": [times.inspect, 1] }),
    ...against("the same with no generated code", times.walking, { "util.inspect": [times.inspect, 1] }),
  ];
}
