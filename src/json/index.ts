export { asJson, asPrettyJson } from "./as-json.js";
export { fieldMeta } from "./field-meta.js";
export { fromJson, type JsonLimits, safeFromJson } from "./from-json.js";
export { jsonSchema } from "./json-schema.js";
export { toJson } from "./to-json.js";
export { wire } from "./wire.js";
