export type { AuditedChange } from './changes.js';
export type { Destination, StorageSummary } from './copying.js';
export type { ColumnTypes, Migration, Schema } from './schema.js';
export type { Storage } from './storage.js';
