import { quote, TrustWeaveError } from '@trustweave/core';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { fault } from '../fault.js';
import type { SheetOptions } from '../request.js';
import { checkFileSize, type Spool } from '../spool.js';
import {
  checkHeaderGuess,
  countTitles,
  MAX_ROW_BYTES,
  type Note,
  type Row,
  SAMPLE_LINES,
  type Table,
} from '../table.js';
import { tidyWorkbook } from './tidy.js';
import { unzipWorkbook } from './unzip.js';

interface Worksheet {
  readonly name: string;
  readonly rows: readonly Row[];
}

const DAY_MS = 86_400_000;

export async function openWorkbook(spool: Spool, options: SheetOptions, note: Note): Promise<Table> {
  const { headerLine } = options;
  const all = chooseWorksheet(await readWorksheets(spool), options.worksheet, note);
  const titles = headerLine
    ? all.filter(({ line }) => line < headerLine).length
    : countTitles(all.slice(0, SAMPLE_LINES));
  const rows = all.slice(titles);
  if (!headerLine) checkHeaderGuess(rows.slice(0, SAMPLE_LINES), titles, note);
  // Any number of cells can share one long string.
  let size = 0;
  for (const { line, cells } of rows) {
    const length = cells.reduce((sum, cell) => sum + cell.length, 0);
    if (length > MAX_ROW_BYTES) throw fault('The row is longer than 1 MiB.', line);
    size += length;
  }
  checkFileSize(size);
  return { rows: () => rows };
}

async function readWorksheets(spool: Spool): Promise<Worksheet[]> {
  try {
    const packed = await unzipWorkbook(spool);
    if (!packed.has('xl/workbook.xml'))
      throw fault('This archive is no .xlsx workbook. Save the sheet as .xlsx or CSV.');
    const { parts, epoch } = await tidyWorkbook(packed);
    const archive = zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
    const sheets = await readWorkbook(archive, { parseNumber: (stored) => ({ number: stored }) });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.flatMap((values, index) => toRow(values, index + 1, epoch) ?? []),
    }));
  } catch (cause) {
    if (cause instanceof TrustWeaveError) throw cause;
    const message = `The workbook is damaged: ${quote((cause as Error).message)}. Save it again, as .xlsx or CSV.`;
    throw new TrustWeaveError('INVALID_INPUT', message, { cause });
  }
}

function toRow(values: readonly unknown[], line: number, epoch: number): Row | undefined {
  if (values.every((value) => value === null)) return undefined;
  const numbers = new Set<number>();
  const cells = values.map((value, index) => {
    if (value instanceof Date) return dateText(value, epoch);
    if (typeof value !== 'object' || value === null) return String(value ?? '');
    numbers.add(index);
    const { number } = value as { number: string };
    // A spreadsheet shows 15 digits, and stores 3.7 as 3.7000000000000002.
    return /^-?\d+$/.test(number) ? number : String(Number(Number(number).toPrecision(15)));
  });
  return { line, cells, numbers };
}

/** A workbook has no time zone. A time of day is stored as a moment of its day 0. */
function dateText(date: Date, epoch: number): string {
  const time = Math.round(date.getTime() / 1000) * 1000;
  const text = new Date(time).toISOString().slice(0, -5);
  return time >= epoch && time < epoch + DAY_MS ? text.slice(11) : text.replace('T00:00:00', '');
}

function chooseWorksheet(sheets: readonly Worksheet[], wanted: string | undefined, note: Note): readonly Row[] {
  const list = (some: readonly Worksheet[]) =>
    some
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(', ');
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (!named) throw fault(`The workbook shows no sheet ${quote(wanted)}. It has ${list(sheets)}.`);
    return named.rows;
  }
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length < 2) return filled[0]?.rows ?? [];
  const [table, other] = filled.filter(({ rows }) => rows.filter(({ cells }) => cells.filter(Boolean).length > 1)[1]);
  if (!table || other)
    throw fault(`The workbook has the sheets ${list(filled)}. Name one with the option "worksheet".`);
  note(`The sheet ${quote(table.name)} is read. For another, set the option "worksheet".`);
  return table.rows;
}
