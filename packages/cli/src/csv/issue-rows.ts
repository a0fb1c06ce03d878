import { attempt, type ErrorCode } from '@trustweave/core';
import type { Encoded, IssueRequest, Result } from 'trustweave';
import { EXIT, exitCodeOf } from '../exit.js';
import { type Terminal, toSafeJson } from '../terminal.js';
import { fault } from './fault.js';
import type { Recorder } from './recorder.js';
import type { CsvRecord } from './records.js';
import type { Sheet } from './sheet.js';
import { withSpool } from './spool.js';

type Request = Omit<IssueRequest, 'subject'>;
type Batch = readonly { readonly line: number; readonly result: Result<Encoded> }[];

const BATCH_ROWS = 32;
/** In the second pass, a batch is one commit of the register. */
const RECORDED_ROWS = 256;
const MAX_FAULTS = 50;
/** Faults that every other row would have too. */
const GENERAL: readonly ErrorCode[] = ['KEY_NOT_FOUND', 'UNSUPPORTED_SUITE', 'UNKNOWN_CONTEXT', 'SCHEMA_UNAVAILABLE'];

/**
 * Only signing shows for certain that a row can be signed, so every row is signed before any is let out. With a
 * `trial`, those credentials are thrown away and the rows signed again; without one, they are held back in a spool.
 */
export function issueRows(
  recorder: Recorder,
  sheet: Sheet,
  { request, trial }: { readonly request: Request; readonly trial: Request | undefined },
  terminal: Terminal,
): Promise<number> {
  async function* sign(common: Request, label: string, size = BATCH_ROWS): AsyncGenerator<Batch> {
    const signRow = async ({ line, cells }: CsvRecord) => ({
      line,
      result: await attempt(
        async () => (await recorder.issue({ ...common, subject: sheet.toSubject(cells) }, common === trial)).encoded,
      ),
    });
    let rows: CsvRecord[] = [];
    try {
      for await (const row of sheet.rows()) {
        if (rows.push(row) < size) continue;
        yield await Promise.all(rows.map(signRow));
        terminal.progress(label, row.line / sheet.lineCount);
        rows = [];
      }
      yield await Promise.all(rows.map(signRow));
    } finally {
      terminal.endProgress();
    }
  }

  function report(batch: Batch): ErrorCode[] {
    return batch.flatMap(({ line, result }) => {
      if (result.ok) return [];
      const { code, message } = result.error;
      terminal.endProgress();
      if (GENERAL.includes(code)) throw result.error;
      terminal.note(`error: ${code}: On line ${line}: ${message}`, 'red');
      return code;
    });
  }

  return withSpool(async (held) => {
    const faults: ErrorCode[] = [];
    let count = 0;
    for await (const batch of sign(trial ?? request, 'checking')) {
      count += batch.length;
      faults.push(...report(batch));
      if (faults.length >= MAX_FAULTS) break;
      if (!trial && faults.length === 0) await held.append(toLines(batch));
    }
    if (faults[0]) {
      terminal.note(`Nothing was issued: ${faults.length} of the ${count} rows that were checked failed.`);
      return exitCodeOf(faults[0]);
    }
    if (count === 0) throw fault('The file has a header and no rows.');

    for await (const part of trial ? sign(request, 'issuing', RECORDED_ROWS) : held.read()) {
      const isBatch = !Buffer.isBuffer(part);
      terminal.endProgress();
      await recorder.record();
      await terminal.write(isBatch ? toLines(part) : part);
      if (terminal.isClosed) return EXIT.indeterminate;
      if (!isBatch || report(part).length === 0) continue;
      terminal.note(`Stopped after line ${part.at(-1)?.line}. The rows up to it were printed, except those named.`);
      return EXIT.indeterminate;
    }
    terminal.note(`Issued ${count} ${count === 1 ? 'credential' : 'credentials'}.`);
    return EXIT.valid;
  });
}

function toLines(batch: Batch): string {
  return batch.map(({ result }) => (result.ok ? `${toSafeJson(result.value)}\n` : '')).join('');
}
