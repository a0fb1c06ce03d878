import { type Json, type Limits, parseJson } from '@trustweave/core';
import { toEncoded } from '@trustweave/credentials/internal';
import type { AnchorRef } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { nameOf, readJsonObject, readText } from '../files.js';
import { reword } from '../hints.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

export async function add(session: Session, { chain }: { chain: string }, file: string): Promise<number> {
  const settings = await readSettings(session);
  const data = await readData(session, file, settings.limits);
  return withHome(session, settings, { access: 'create', withChains: true }, async (tw) => {
    await session.terminal.json((await tw.blockchains.anchor({ data, chainId: chain })).ref);
    return EXIT.valid;
  });
}

export async function verify(session: Session, options: { ref: string }, file: string): Promise<number> {
  const { terminal } = session;
  const settings = await readSettings(session);
  // The SDK checks the ref's shape.
  const ref = (await asUsage(() => readJsonObject(session, options.ref))) as unknown as AnchorRef;
  const data = await readData(session, file, settings.limits);
  const result = await withHome(session, settings, { access: 'public', withChains: true }, (tw) =>
    tw.blockchains.verify({ ref, data }),
  );
  // The data has been read as JSON, so it is the ref that is malformed, and nothing was judged.
  const malformed = result.errors.find(({ code }) => code === 'INVALID_INPUT');
  if (malformed) throw new UsageError(`${malformed.message} Give --ref what "anchor add" printed.`);
  if (session.flags.json) await terminal.json(result);
  else {
    for (const { code, message } of result.errors) await terminal.line(`✗ ${code}: ${reword(message)}`, 'red');
    await terminal.line(`The anchor is ${result.outcome}.`, result.valid ? 'green' : 'red');
    const { valid: _valid, outcome: _outcome, errors: _errors, ...block } = result;
    if (result.valid) await terminal.json(block);
  }
  return EXIT[result.outcome];
}

/** The value is anchored, not the bytes, so saving the file another way changes nothing. */
async function readData(session: Session, file: string, limits: Limits): Promise<Json> {
  const text = await readText(session, file, limits);
  const isToken = /^["']?ey[\w\s-]+\.[\w\s.~-]+["']?$/.test(text);
  return isToken ? toEncoded(text, limits) : parseJson(text, nameOf(file), limits);
}
