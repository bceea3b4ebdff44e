import { exampleOf, KNOWN_CLASSES } from "../run/instances.js";
import type { InstanceShape, Shape } from "../sets/atoms.js";
import { best, DOUBT, EXISTS, example, type Outcome } from "./outcome.js";
import { sizesFor } from "./slots.js";

const LARGEST_FILE = 64_000_000;

export function instanceOutside(own: InstanceShape, shapes: readonly Shape[]): Outcome {
  const rivals = shapes.filter((shape) => shape.kind === "instance");
  const same = rivals.filter(({ name }) => name === own.name);
  if (rivals.some(({ name }) => name === "*") || (same.length > 0 && own.name !== "File")) return undefined;
  const found = own.name === "File" ? fileOutside(own, same) : instanceOf(own.name);
  return found && same.length < rivals.length ? DOUBT : found;
}

function instanceOf(name: string): Outcome {
  if (!KNOWN_CLASSES.includes(name)) return EXISTS;
  // Few of these are ever shown, and Node takes long to load some of the classes.
  const made = {
    size: 1,
    get value() {
      return exampleOf(name);
    },
  };
  return { grade: "certain", made };
}

function fileOutside(own: InstanceShape, rivals: readonly InstanceShape[]): Outcome {
  const listed = rivals.flatMap(({ types }) => types ?? []);
  const unlisted = ["", "application/octet-stream"].find((type) => !listed.includes(type)) ?? `x/${listed.join("")}`;
  const types = own.types ?? [...listed, unlisted];
  const files = sizesFor(own, rivals, 0).flatMap((size) => types.map((type) => ({ size, type })));
  return best(files, ({ size, type }) => {
    if (rivals.some((rival) => size >= rival.least && size <= rival.most && (rival.types?.includes(type) ?? true)))
      return undefined;
    return size > LARGEST_FILE ? EXISTS : example(new File([new Uint8Array(size)], "example", { type }));
  });
}
