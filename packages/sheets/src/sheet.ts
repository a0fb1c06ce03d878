import { quote } from '@trustweave/core';
import { toValue } from './cells/values.js';
import { type Column, type Naming, nameColumns } from './columns.js';
import { openCsv } from './csv/open-csv.js';
import { fault } from './fault.js';
import type { SheetOptions } from './request.js';
import type { Spool } from './spool.js';
import { strayKindOf } from './stray-rows.js';
import { surveyTable } from './survey.js';
import { HEADER_HINT, letterOf, type Note, type Row, type Table } from './table.js';

export type Claims = Record<string, unknown>;

export interface Sheet {
  /** By place. A column with no header has none. */
  readonly columns: readonly (Column | undefined)[];
  readonly rowCount: number;
  /** The rows under the header, from the first, as often as needed. */
  rows(): AsyncGenerator<Row>;
  toSubject(row: Row): Claims;
}

export async function readSheet(spool: Spool, options: SheetOptions & Naming, note: Note): Promise<Sheet> {
  const table = await openTable(spool, options, note);
  const survey = await surveyTable(table, options.maxRows);
  const { header } = survey;
  const columns = await nameColumns(survey, options, note);
  const width = columns.findLastIndex(Boolean) + 1;
  const { decimal, dateOrder } = options;

  const isNumeric = (column?: Column) => !!column?.types.has('number') || !!column?.types.has('integer');
  // Spreadsheets use semicolons where the comma is the decimal sign, and there a point groups thousands.
  const pointMayGroup =
    table.delimiter === ';' ||
    survey.columns.some((facts, index) => facts.hasDecimalComma && isNumeric(columns[index]));
  const asText = columns.flatMap((column, index) => {
    const { doubtful } = survey.columns[index] ?? {};
    const isText = column?.path && column.types.size === 0 && doubtful;
    return isText && toValue(doubtful, column.types, options, '') === doubtful
      ? `${quote(column.header)} (${quote(doubtful)})`
      : [];
  });
  if (asText.length > 0)
    note(
      `Signed as text, exactly as written: ${asText.join(', ')}. To read numbers and dates, set the option "schema".`,
    );

  function toSubject(row: Row): Claims {
    const { cells } = row;
    // Even an empty cell too many may be the last of a row that an unquoted delimiter has shifted.
    if (cells.length < width || cells.length > columns.length) {
      const counts = `The row has ${cells.length} cells, and the header on line ${header.line} has ${columns.length}.`;
      throw fault(`${counts} A value with a delimiter in it needs quotes. ${HEADER_HINT}`);
    }
    const stray = strayKindOf(row, survey);
    if (stray) throw fault(`The row ${stray}. Remove it, or fill its empty cells.`);
    const subject: Claims = {};
    for (const [index, text] of cells.entries()) {
      if (text === '') continue;
      const column = columns[index];
      if (!column)
        throw fault(`Column ${letterOf(index)} has a value, but no name on line ${header.line}. ${HEADER_HINT}`);
      if (!column.path) continue;
      const style = row.numbers?.has(index) ? ({ decimal: 'point' } as const) : { decimal, pointMayGroup, dateOrder };
      const what = `${quote(text)} in cell ${letterOf(index)}${row.line}, under ${quote(column.header)},`;
      place(subject, column.path, toValue(text, column.types, style, what));
    }
    if (Object.keys(subject).length === 0) throw fault('The row has values only in columns that are left out.');
    return subject;
  }

  return {
    columns,
    rowCount: survey.rowCount,
    toSubject,
    async *rows() {
      for await (const row of table.rows()) if (row.line > header.line) yield row;
    },
  };
}

/** By the first bytes, since a stream has no name. */
async function openTable(spool: Spool, options: SheetOptions, note: Note): Promise<Table> {
  const { value: head = Buffer.alloc(0) } = await spool.read().next();
  const mark = head.toString('hex', 0, 4);
  if (mark === 'd0cf11e0')
    throw fault('This is an .xls workbook, or one with a password. Save it as .xlsx or CSV, with none.');
  if (mark !== '504b0304') return openCsv(spool, options, note);
  return (await import('./xlsx/open-workbook.js')).openWorkbook(spool, options, note);
}

function place(subject: Claims, path: readonly string[], value: unknown): void {
  let parent = subject;
  for (const name of path.slice(0, -1)) {
    // "constructor" is there on every object, and must not be written through.
    if (!Object.hasOwn(parent, name)) parent[name] = {};
    parent = parent[name] as Claims;
  }
  parent[path.at(-1) as string] = value;
}
