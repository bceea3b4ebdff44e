import type { Survey } from "../../notation/definitions/survey.js";
import type { Builder } from "./builder.js";

/** What a term is of: the values that `parse` takes, or the JSON that a `wire` reads or writes. */
export type Subject = "values" | "read" | "written";

export interface Context {
  readonly survey: Survey;
  readonly subject: Subject;
  /** Whether the schemas lie in a sensitive one, so that their defaults are hidden. */
  readonly secret: boolean;
  readonly builderFor: (subject: Subject, secret: boolean) => Builder;
}
