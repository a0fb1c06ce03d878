// Finds the delimiter and the header from the first rows.
import { fault } from '../fault.js';
import type { SheetOptions } from '../request.js';
import { checkHeaderGuess, countTitles, type Note, type Row, SAMPLE_LINES } from '../table.js';
import { readRecords } from './records.js';

interface Candidate {
  readonly delimiter: string;
  readonly titles: number;
  /** From the header on. */
  readonly rows: readonly Row[];
  /** The rows that are as wide as the header, or none where it has one column. */
  readonly fit: number;
}

const DELIMITERS = [',', ';', '\t', '|'];

export async function detectLayout(
  head: string,
  given: SheetOptions,
  note: Note,
): Promise<{ delimiter: string; headerLine: number }> {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(head)?.[1];
  const delimiter = (given.delimiter === 'tab' ? '\t' : given.delimiter) ?? declared;
  const firstLine = given.headerLine ?? (declared ? 2 : 1);
  const lines = head.split('\n').slice(0, firstLine + SAMPLE_LINES);

  const candidates: Candidate[] = [];
  for (const sign of delimiter ? [delimiter] : DELIMITERS) {
    const sample = await readSample(lines, sign, firstLine);
    const titles = given.headerLine ? 0 : countTitles(sample);
    const rows = sample.slice(titles);
    const width = rows[0]?.cells.length ?? 0;
    const fit = width > 1 ? rows.filter(({ cells }) => cells.length === width).length : 0;
    candidates.push({ delimiter: sign, titles, rows, fit });
  }
  // A delimiter that splits the first line needs no guess about a title, and so it goes first.
  const rank = ({ fit, titles }: Candidate) => (fit > 1 && titles === 0 ? fit + SAMPLE_LINES : fit);
  const [best, second] = candidates.sort((a, b) => rank(b) - rank(a)) as [Candidate, Candidate?];
  if (best.fit > 0 && second && rank(second) === rank(best)) {
    const signs = [best, second].map((candidate) => JSON.stringify(candidate.delimiter)).join(' or ');
    throw fault(`The columns could be separated by ${signs}. Say which with the option "delimiter".`);
  }
  if (!given.headerLine) checkHeaderGuess(best.rows, best.titles, note);
  return { delimiter: best.delimiter, headerLine: best.rows[0]?.line ?? firstLine };
}

async function readSample(lines: readonly string[], delimiter: string, firstLine: number): Promise<Row[]> {
  const rows: Row[] = [];
  try {
    // A line at a time, so that the rows above a fault are not lost with it.
    const text = lines.map((line) => `${line}\n`);
    for await (const row of readRecords(text, delimiter, firstLine)) rows.push(row);
  } catch {
    // It is the wrong delimiter, the cut end of the sample, or a fault that the full reading reports.
  }
  return rows;
}
