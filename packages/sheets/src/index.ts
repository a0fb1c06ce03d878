export type { SheetEvent, SheetFault } from './events.js';
export type { SheetOptions, SheetRequest } from './request.js';
