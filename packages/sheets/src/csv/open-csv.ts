import { attempt, quote } from '@trustweave/core';
import { fault } from '../fault.js';
import type { SheetOptions } from '../request.js';
import type { Spool } from '../spool.js';
import type { Note, Table } from '../table.js';
import { detectEncoding, readText } from './encoding.js';
import { detectLayout } from './layout.js';
import { readRecords } from './records.js';

const HEAD_LENGTH = 256 * 1024;

export async function openCsv(spool: Spool, options: SheetOptions, note: Note): Promise<Table> {
  if (options.worksheet) throw fault('This is no .xlsx workbook. Leave out the option "worksheet".');
  const named = options.encoding && (await attempt(() => new TextDecoder(options.encoding).encoding).getOrNull());
  if (named === null) throw fault(`${quote(options.encoding)} is no known encoding.`);
  const { encoding, sample } = named ? { encoding: named, sample: undefined } : await detectEncoding(spool);
  if (sample) note(`Read as Windows-1252. If ${quote(sample)} is misspelt, set the option "encoding".`);

  let head = '';
  for await (const text of readText(spool, encoding)) {
    if (text.includes('\0')) throw fault('The file has zero bytes: it is not text, or it needs the option "encoding".');
    if (head.length < HEAD_LENGTH) head += text;
  }
  const { delimiter, headerLine } = await detectLayout(head, options, note);
  return { delimiter, rows: () => readRecords(readText(spool, encoding), delimiter, headerLine) };
}
