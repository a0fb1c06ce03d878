export { fillDatabase } from './fill.js';
export { type Row, tableSchema } from './layout.js';
export { type Contents, type Page, type Snapshot, withSnapshot } from './snapshot.js';
