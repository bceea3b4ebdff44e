export { fieldMeta } from "./form/field-meta.js";
export { fromJson, type JsonLimits, safeFromJson } from "./read/from-json.js";
export { jsonSchema } from "./schema/json-schema.js";
export { wire } from "./wire.js";
export { asJson, asPrettyJson } from "./write/as-json.js";
export { toJson } from "./write/to-json.js";
