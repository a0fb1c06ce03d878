export type { StorageOptions } from './options.js';
export { createStorage } from './storage.js';
