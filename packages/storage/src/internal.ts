export { watchChanges } from './changes.js';
export type { StorageOptions } from './options.js';
export { createStorage } from './storage.js';
