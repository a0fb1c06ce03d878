import { pipeline, Readable } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import { fault } from '../fault.js';
import { MAX_ROW_BYTES, type Row } from '../table.js';

/** The rows that hold something, from `firstLine` on. What is above that line need not be CSV. */
export async function* readRecords(
  text: AsyncIterable<string> | Iterable<string>,
  delimiter: string,
  firstLine = 1,
): AsyncGenerator<Row> {
  let nextLine = firstLine;
  const parser = parse({
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_column_count: true,
    max_record_size: MAX_ROW_BYTES,
    on_record(cells: string[]) {
      const line = nextLine;
      nextLine += cells.join('').split('\n').length;
      return cells.some((cell) => cell.trim() !== '') ? { line, cells } : null;
    },
    // Its types allow on_record to give another shape only where columns are named.
  } as never);
  try {
    // A failure of either stream reaches the loop through the parser.
    yield* pipeline(Readable.from(linesFrom(text, firstLine)), parser, () => undefined);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fault(
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? 'The row is longer than 1 MiB, or a quote is never closed.'
        : 'A quote is unclosed or out of place. Put the cell in quotes, and double each quote inside it.',
      nextLine,
    );
  }
}

/** Also bounds a line, since the parser's own bound does not count delimiters. */
async function* linesFrom(text: AsyncIterable<string> | Iterable<string>, firstLine: number): AsyncGenerator<string> {
  let line = 1;
  let length = 0;
  for await (const chunk of text) {
    const parts = chunk.split('\n');
    length += parts[0]?.length ?? 0;
    if (length > MAX_ROW_BYTES) throw fault('The row is longer than 1 MiB.', line);
    if (parts.length > 1) length = parts.at(-1)?.length ?? 0;
    const kept = parts.slice(Math.max(0, firstLine - line)).join('\n');
    line += parts.length - 1;
    if (kept) yield kept;
  }
}
