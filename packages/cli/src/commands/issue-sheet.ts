import { quote } from '@trustweave/core';
import { checkFileSize } from '@trustweave/sheets/internal';
import type { SheetFault, SheetOptions, SheetRequest } from 'trustweave';
import { asUsage, EXIT, exitCodeOf, UsageError } from '../exit.js';
import { knownSize, readChunks } from '../files.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import type { Settings } from '../settings.js';
import { toSafeJson } from '../terminal.js';

export interface SheetFlags extends Omit<SheetOptions, 'map' | 'maxRows'> {
  readonly map?: readonly string[];
  readonly checkOnly?: boolean;
}

const ROWS_PER_REDRAW = 32;

/** `issue --csv`: a line of JSON for each row. */
export async function issueSheet(
  session: Session,
  settings: Settings,
  file: string,
  common: Omit<SheetRequest, 'file'>,
  { encoding, delimiter, worksheet, headerLine, decimal, dateOrder, checkOnly, map = [] }: SheetFlags,
): Promise<number> {
  const { terminal } = session;
  if (encoding) await asUsage(() => new TextDecoder(encoding));
  const options = { encoding, delimiter, worksheet, headerLine, decimal, dateOrder, checkOnly, map: toMap(map) };
  checkFileSize(await knownSize(session, file));

  return withHome(session, settings, { access: 'keys' }, async (tw) => {
    const counts = { checked: 0, issued: 0 };
    const faults: SheetFault[] = [];
    let [rowCount, batch] = [0, ''];
    try {
      for await (const step of tw.issueSheet({ ...common, ...options, file: readChunks(session, file) })) {
        if (step.event !== 'checked' && (step.event !== 'issued' || session.io.stdout.isTTY)) terminal.endProgress();
        if (step.event === 'columns') ({ rowCount, batch } = step);
        else if (step.event === 'note') terminal.note(`warning: ${step.message}`, 'yellow');
        else if (step.event === 'fault') faults.push(step);
        else {
          if (step.event === 'issued') await terminal.write(`${toSafeJson(step.credential.encoded)}\n`);
          if (terminal.isClosed) return EXIT.indeterminate;
          if (++counts[step.event] % ROWS_PER_REDRAW === 0)
            terminal.progress(step.event === 'issued' ? 'issuing' : 'checking', counts[step.event] / rowCount);
        }
      }
    } catch (error) {
      for (const fault of faults) terminal.note(`error: ${describe(fault)}`, 'red');
      if (faults[0]) {
        const failed = faults.reduce((sum, { count }) => sum + count, 0);
        terminal.note(`Nothing was issued: ${failed} of the ${counts.checked} rows that were checked failed.`);
        return exitCodeOf(faults[0].code);
      }
      // Exit 1 would say that the sheet was refused, and invite issuing all of it again.
      if (counts.issued === 0) throw error;
      terminal.endProgress();
      terminal.note(`error: ${(error as Error).message}`, 'red');
      return EXIT.indeterminate;
    } finally {
      terminal.endProgress();
    }
    const credentials = `${rowCount} ${rowCount === 1 ? 'credential' : 'credentials'}`;
    terminal.note(checkOnly ? `${credentials} can be issued.` : `Issued ${credentials} in the batch ${quote(batch)}.`);
    return EXIT.valid;
  });
}

function toMap(pairs: readonly string[]): SheetOptions['map'] {
  const entries = pairs.map((pair) => {
    const [, header, claim] = /^(.+)=([^=]*)$/s.exec(pair) ?? [];
    if (!header) throw new UsageError(`--map takes COLUMN=CLAIM, or COLUMN= to leave one out, not ${quote(pair)}.`);
    return [header.trim(), claim?.trim() || null] as const;
  });
  const map = Object.fromEntries(entries);
  if (Object.keys(map).length < entries.length) throw new UsageError('--map names a column twice.');
  return map;
}

function describe({ code, message, count, lines }: SheetFault): string {
  const others = `${lines.join(', ')}${count > lines.length ? ', …' : ''}`;
  return `${code}: On line ${lines[0]}: ${message}${count > 1 ? ` (${count} rows: lines ${others})` : ''}`;
}
