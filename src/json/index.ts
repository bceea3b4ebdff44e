export { fieldMeta } from "./form/field-meta.js";
export { jsonSchema } from "./form/json-schema.js";
export { fromJson, type JsonLimits, safeFromJson } from "./read/from-json.js";
export { wire } from "./wire.js";
export { asJson, asPrettyJson } from "./write/as-json.js";
export { toJson } from "./write/to-json.js";
