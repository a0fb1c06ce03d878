export { watchChanges } from './changes.js';
export type { Page, Row, Snapshot } from './copy/index.js';
export { copyStorage, destinationSchema, loadCopying } from './copying.js';
export type { StorageOptions } from './options.js';
export { createStorage } from './storage.js';
