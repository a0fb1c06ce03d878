export { partsOf } from './extension-context.js';
