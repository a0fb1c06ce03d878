// One pass over the rows, for what only a whole column can tell.
import { isUri } from '@trustweave/credentials/internal';
import { readingsOf } from './cells/dates.js';
import { hasDecimalComma, isNumber, isShortened } from './cells/numbers.js';
import { fault, tooLarge } from './fault.js';
import { MAX_COLUMNS, type Row, SAMPLE_LINES, type Table } from './table.js';

export interface ColumnFacts {
  filled: number;
  hasUri?: boolean;
  /** A URI that was surely meant as one. "STU:17" may be a student's number. */
  hasSubjectId?: boolean;
  hasDecimalComma?: boolean;
  /** A value among the first that readers may take in different ways. */
  doubtful?: string;
}

export interface Survey {
  readonly header: Row;
  readonly rowCount: number;
  readonly columns: readonly ColumnFacts[];
  /** The first two rows, and the last two. */
  readonly first: readonly Row[];
  readonly last: readonly Row[];
}

const isDoubtful = (text: string) =>
  isShortened(text) || (text.includes(',') && isNumber(text)) || readingsOf(text).some((day) => !text.startsWith(day));

export async function surveyTable(table: Table, maxRows: number = Infinity): Promise<Survey> {
  let header: Row | undefined;
  let columns: ColumnFacts[] = [];
  let rowCount = 0;
  const first: Row[] = [];
  let last: Row[] = [];
  for await (const row of table.rows()) {
    if (!header) {
      if (row.cells.length > MAX_COLUMNS) throw fault(`There are more than ${MAX_COLUMNS} columns.`, row.line);
      [header, columns] = [row, row.cells.map(() => ({ filled: 0 }))];
      continue;
    }
    if (++rowCount > maxRows) throw tooLarge(`The sheet has over ${maxRows} rows.`);
    if (rowCount <= 2) first.push(row);
    last = [...last.slice(-1), row];
    for (const [index, facts] of columns.entries()) {
      const text = row.cells[index];
      if (!text) continue;
      facts.filled++;
      facts.hasSubjectId ||= /^(did|urn|https?|mailto):/i.test(text);
      facts.hasUri ||= facts.hasSubjectId || isUri(text);
      facts.hasDecimalComma ||= hasDecimalComma(text);
      if (rowCount <= SAMPLE_LINES && !facts.doubtful && isDoubtful(text)) facts.doubtful = text;
    }
  }
  if (!header) throw fault('The file is empty.');
  return { header, rowCount, columns, first, last };
}
