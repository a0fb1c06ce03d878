export type { AuditedChange } from './changes.js';
export type { ColumnTypes, Migration, Schema } from './schema.js';
export type { Storage } from './storage.js';
