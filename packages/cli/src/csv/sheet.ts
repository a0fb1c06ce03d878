import { type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { asUsage } from '../exit.js';
import { knownSize, readChunks } from '../files.js';
import type { Session } from '../session.js';
import { createRowReader } from './columns.js';
import { detectEncoding, readText } from './encoding.js';
import { fault } from './fault.js';
import { detectLayout, type Layout } from './layout.js';
import { type CsvRecord, readRecords } from './records.js';
import { withSpool } from './spool.js';

export interface Sheet {
  readonly lineCount: number;
  /** The rows under the header, from the first, as often as needed. */
  rows(): AsyncGenerator<CsvRecord>;
  toSubject(cells: readonly string[]): object;
}

const MAX_FILE_BYTES = 1024 ** 3;
const HEAD_LENGTH = 256 * 1024;

function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new TrustWeaveError('LIMIT_EXCEEDED', 'The CSV is over 1 GiB. Split it.');
}

/** Works on a copy, so that standard input can be read twice and a file cannot change between the readings. */
export function withSheet<T>(
  session: Session,
  file: string,
  options: Partial<Layout> & { readonly encoding?: string; readonly schema?: JsonObject },
  use: (sheet: Sheet) => Promise<T>,
): Promise<T> {
  const { terminal } = session;
  return withSpool(async (spool) => {
    const named = options.encoding && (await asUsage(() => new TextDecoder(options.encoding).encoding));
    checkSize(await knownSize(session, file));
    let size = 0;
    for await (const chunk of readChunks(session, file)) {
      size += chunk.length;
      checkSize(size);
      await spool.append(chunk);
    }
    const { encoding, sample } = named ? { encoding: named, sample: undefined } : await detectEncoding(spool);
    if (sample)
      terminal.note(`warning: Read as Windows-1252. If ${quote(sample)} is misspelt, set --encoding.`, 'yellow');

    let head = '';
    let lineCount = 1;
    for await (const text of readText(spool, encoding)) {
      if (text.includes('\0')) throw fault('The file has zero bytes: it is not text, or its --encoding is needed.');
      if (head.length < HEAD_LENGTH) head += text;
      lineCount += text.split('\n').length - 1;
    }
    const { delimiter, headerLine, hasTitle } = await detectLayout(head, options);
    if (hasTitle)
      terminal.note(`warning: Line ${headerLine} is taken as the header. If it is not, set --header-line.`, 'yellow');

    const records = () => readRecords(readText(spool, encoding), delimiter, headerLine);
    const first = records();
    const { value: header } = await first.next();
    await first.return(undefined);
    if (!header) throw fault('The file is empty.');
    return use({
      lineCount,
      toSubject: createRowReader(header, delimiter, options.schema),
      async *rows() {
        for await (const record of records()) if (record.line > header.line) yield record;
      },
    });
  });
}
