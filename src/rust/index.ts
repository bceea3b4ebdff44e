export {
  binaryHeap,
  btreeMap,
  btreeSet,
  dashMap,
  dashSet,
  hashMap,
  hashSet,
  indexMap,
  indexSet,
  linkedList,
  slice,
  vec,
  vecDeque,
} from "./collections.js";
export { extensions, headerMap, method, request, response, statusCode, uri, version } from "./http.js";
export { arc, box, cell, cow, mutex, rc, refCell, rwLock, str } from "./pointers.js";
export { range, rangeFrom, rangeFull, rangeInclusive, rangeTo, rangeToInclusive } from "./ranges.js";
export { uuid } from "./uuid.js";
