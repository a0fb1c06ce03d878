// What a CSV file and a worksheet have in common.
import { fault } from './fault.js';

export interface Row {
  /** Where it starts, as an editor or a spreadsheet counts. */
  readonly line: number;
  readonly cells: readonly string[];
  /** The cells that a workbook holds as numbers. Their decimal sign is a point, whatever the writer's language. */
  readonly numbers?: ReadonlySet<number>;
}

export interface Table {
  /** The header and the rows under it that hold something, as often as needed. */
  rows(): AsyncIterable<Row> | Iterable<Row>;
  readonly delimiter?: string;
}

export type Note = (message: string) => void;

export const MAX_COLUMNS = 1000;
export const MAX_ROW_BYTES: number = 1024 * 1024;
export const SAMPLE_LINES = 100;
export const HEADER_HINT = 'If the column names are on another line, give it with the option "headerLine".';

/** A, B, … Z, AA. */
export function letterOf(index: number): string {
  return (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

const filledCells = (row: Row) => row.cells.filter(Boolean).length;
const isSetApart = (row?: Row, next?: Row) => !!row && !!next && next.line > row.line + 1;

/** A title has one cell, or fewer than the row that follows it after a blank line. */
export function countTitles(rows: readonly Row[]): number {
  const count = rows.findIndex((row, index) => {
    const next = rows[index + 1];
    return filledCells(row) > 1 && !(next && isSetApart(row, next) && filledCells(row) < filledCells(next));
  });
  const rest = rows.slice(count);
  // Otherwise it is a list of one column, some of whose values hold a delimiter.
  return count > 0 && rest.length > 1 && rest.filter((row) => row.cells.length > 1).length > rest.length / 2
    ? count
    : 0;
}

/** Owns up to a header that was found under `titles` rows, and refuses one that may be a title itself. */
export function checkHeaderGuess([header, ...body]: readonly Row[], titles: number, note: Note): void {
  if (header?.cells.length === 1 && body.length > 1 && isSetApart(header, body[0]))
    throw fault(
      `This could be a title or the one column name. Say where the header is with the option "headerLine".`,
      header.line,
    );
  if (titles > 0) note(`Line ${header?.line} is taken as the header. If it is not, set the option "headerLine".`);
}
