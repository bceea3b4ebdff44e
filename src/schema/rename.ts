export const CASES = [
  "lowercase",
  "UPPERCASE",
  "PascalCase",
  "camelCase",
  "snake_case",
  "SCREAMING_SNAKE_CASE",
  "kebab-case",
  "SCREAMING-KEBAB-CASE",
] as const;

/**
 * One of the cases of serde's `rename_all`.
 *
 * @example
 * const renameAll: d.Case = "camelCase";
 */
export type Case = (typeof CASES)[number];

/** A field's key under `renameAll`. serde expects snake_case, so a camelCase key becomes that first. */
export function renameField(key: string, to: Case | undefined): string {
  return to === undefined ? key : fromSnake(lower(key.replace(/(?<=[^_])[A-Z]/g, "_$&")), to);
}

/** A variant's name under `renameAll`. serde expects PascalCase. */
export function renameVariant(name: string, to: Case | undefined): string {
  switch (to) {
    case undefined:
    case "PascalCase":
      return name;
    case "lowercase":
      return lower(name);
    case "UPPERCASE":
      return upper(name);
    case "camelCase":
      return lowerFirst(name);
    default:
      return fromSnake(lower(name.replace(/(?!^)[A-Z]/g, "_$&")), to);
  }
}

function fromSnake(text: string, to: Case): string {
  switch (to) {
    case "lowercase":
    case "snake_case":
      return text;
    case "UPPERCASE":
    case "SCREAMING_SNAKE_CASE":
      return upper(text);
    case "PascalCase":
      return text.replace(/(?<=^|_)[a-z]/g, upper).replaceAll("_", "");
    case "camelCase":
      return lowerFirst(fromSnake(text, "PascalCase"));
    case "kebab-case":
      return text.replaceAll("_", "-");
    case "SCREAMING-KEBAB-CASE":
      return upper(text.replaceAll("_", "-"));
  }
}

// serde changes the case of ASCII letters only.
function upper(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

function lower(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function lowerFirst(text: string): string {
  return text.replace(/^[A-Z]/, lower);
}
