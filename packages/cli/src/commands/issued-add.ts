import { attempt, type ErrorCode, limitExceeded } from '@trustweave/core';
import { runBatch } from '@trustweave/core/internal';
import { EXIT, exitCodeOf } from '../exit.js';
import { nameOf } from '../files.js';
import { withHome } from '../home.js';
import { openInput } from '../json-lines.js';
import { unwrapMdoc } from '../mdoc/bytes.js';
import { checkIsOn, withIndex } from '../records.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

const MAX_MESSAGES = 50;

/** A bad credential does not stop the others, and the command can be repeated. */
export async function add(
  session: Session,
  { index, batch }: { readonly index?: readonly string[]; readonly batch?: string },
  files: readonly string[],
): Promise<number> {
  const { terminal, flags } = session;
  const settings = withIndex(checkIsOn(await readSettings(session), 'issued'), index);
  const { limits } = settings;
  async function* credentials() {
    for (const file of files) {
      const input = await openInput(session, file, false, limits);
      if ('bytes' in input) yield { place: nameOf(file), bytes: input.bytes };
      else for await (const { number, bytes } of input.lines) yield { place: `${nameOf(file)}, line ${number}`, bytes };
    }
  }
  return withHome(session, settings, { access: 'keys' }, async (tw) => {
    async function addOne(bytes: Uint8Array | undefined): Promise<boolean> {
      if (!bytes) throw limitExceeded('The line', 'maxBytes', limits);
      return tw.issued.add(await unwrapMdoc(bytes, limits), { batch });
    }
    const counts = { added: 0, known: 0, failed: 0 };
    let firstFault: ErrorCode | undefined;
    const results = runBatch(credentials(), async ({ place, bytes }) => ({
      place,
      result: await attempt(() => addOne(bytes)),
    }));
    for await (const { place, result } of await results) {
      counts[result.ok ? (result.value ? 'added' : 'known') : 'failed']++;
      if (result.ok) continue;
      firstFault ??= result.error.code;
      if (counts.failed <= MAX_MESSAGES)
        terminal.note(`error: ${result.error.code}: ${place}: ${result.error.message}`, 'red');
    }
    if (flags.json) await terminal.json(counts);
    terminal.note(`Added ${counts.added}; ${counts.known} were in the register already; ${counts.failed} failed.`);
    return firstFault ? exitCodeOf(firstFault) : EXIT.valid;
  });
}
