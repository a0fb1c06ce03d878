export { canonizeNQuads, createComparison } from './plain/compare.js';
