import { type Limits, limitExceeded, TrustWeaveError } from '@trustweave/core';
import { runBatch } from '@trustweave/core/internal';
import { unreadable } from '@trustweave/credentials/internal';
import { EXIT } from '../exit.js';
import { hintsFor, reword } from '../hints.js';
import type { Line } from '../json-lines.js';
import { type Result, VERDICT_COLOURS } from '../report.js';
import type { Session } from '../session.js';
import { toSafeJson } from '../terminal.js';

/** A line of more bytes is finished before the next is read, so that memory holds few such. */
const LARGE = 128 * 1024;

/** Exits with 1 if any line is invalid, else with 3 if any could not be checked. */
export async function verifyLines(
  { terminal, flags }: Session,
  lines: AsyncIterable<Line>,
  judge: (bytes: Uint8Array) => Promise<Result>,
  limits: Limits,
): Promise<number> {
  let latest: Promise<Result> | undefined;
  async function* paced() {
    for await (const line of lines) {
      yield line;
      if ((line.bytes?.length ?? 0) > LARGE) await latest;
    }
  }
  async function check({ number, bytes }: Line) {
    latest = bytes ? judge(bytes) : Promise.resolve(unreadable(limitExceeded('The line', 'maxBytes', limits)));
    return { line: number, ...(await latest) };
  }

  const counts = { valid: 0, invalid: 0, indeterminate: 0 };
  const hints = new Set<string>();
  // Every line is judged even when the reader has gone, or the exit code would speak for lines that nobody checked.
  for await (const result of await runBatch(paced(), check)) {
    counts[result.outcome]++;
    if (flags.json) await terminal.write(`${toSafeJson(result)}\n`);
    else {
      await terminal.line(`line ${result.line}: ${describe(result)}`, VERDICT_COLOURS[result.outcome]);
      for (const hint of hintsFor([...result.errors, ...result.warnings])) hints.add(hint);
    }
  }

  const { valid, invalid, indeterminate } = counts;
  if (valid + invalid + indeterminate === 0) throw new TrustWeaveError('INVALID_INPUT', 'The input has no lines.');
  const outcome = invalid > 0 ? 'invalid' : indeterminate > 0 ? 'indeterminate' : 'valid';
  const summary = `${valid} valid, ${invalid} invalid, ${indeterminate} indeterminate.`;
  for (const hint of hints) terminal.note(hint);
  if (flags.json) terminal.note(summary);
  else {
    await terminal.line('');
    await terminal.line(summary, VERDICT_COLOURS[outcome]);
  }
  return EXIT[outcome];
}

function describe(result: Result): string {
  if (!result.valid)
    return `${result.outcome}  ${result.errors.map(({ code, message }) => `${code}: ${reword(message)}`).join(' ')}`;
  const what =
    'holder' in result
      ? `a presentation by ${result.holder}`
      : `${result.credential.types.at(-1)} from ${result.credential.issuer}`;
  const warnings = [...new Set(result.warnings.map(({ code }) => code))];
  return `valid  ${what}${warnings.length > 0 ? `  (${warnings.join(', ')})` : ''}`;
}
