export { checkContext } from './check-context.js';
export { canonizeNQuads, createComparison } from './plain/compare.js';
