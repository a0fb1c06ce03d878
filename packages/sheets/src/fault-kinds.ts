import { type ErrorCode, quote } from '@trustweave/core';
import type { SheetFault } from './events.js';
import type { Row } from './table.js';

const MAX_KINDS = 50;
const MAX_LINES = 10;

/** Counts the faults of rows. Two are of one kind if they differ only in the row's values and numbers. */
export class FaultKinds {
  readonly #kinds = new Map<string, SheetFault>();
  rowCount = 0;

  get isFull(): boolean {
    return this.#kinds.size >= MAX_KINDS;
  }

  add({ line, cells }: Row, { code, message }: { readonly code: ErrorCode; readonly message: string }): void {
    const masked = cells.reduce((text, cell) => text.replace(quote(cell), '""'), message);
    const key = code + masked.replace(/("[^"]*")|\d+/g, '$1');
    const kind = this.#kinds.get(key) ?? { code, message, count: 0, lines: [] };
    this.#kinds.set(key, { ...kind, count: kind.count + 1, lines: [...kind.lines, line].slice(0, MAX_LINES) });
    this.rowCount++;
  }

  list(): SheetFault[] {
    return [...this.#kinds.values()];
  }
}
