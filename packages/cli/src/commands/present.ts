import { EXIT } from '../exit.js';
import { readCredential } from '../files.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { findRecord } from './wallet.js';

interface Options {
  readonly holder: string;
  readonly challenge: string;
  readonly domain?: string;
  readonly record?: readonly string[];
  readonly reveal?: readonly string[];
  readonly format?: string;
}

export async function present(session: Session, options: Options, files: readonly string[]): Promise<number> {
  const { holder, challenge, domain, reveal, format, record = [] } = options;
  const settings = await readSettings(session);
  const credentials: object[] = [];
  for (const file of files) credentials.push(await readCredential(session, file, settings.limits));
  return withHome(session, settings, { access: 'keys' }, async (tw) => {
    for (const id of record) credentials.push(await findRecord(await tw.wallet({ holder }).getOrThrow(), id));
    if (credentials.length === 0)
      session.terminal.note('warning: With no credential, this proves only control of the DID.', 'yellow');
    const { encoded } = await tw.present({ credentials, holder, challenge, domain, reveal, format }).getOrThrow();
    await session.terminal.encoded(encoded, session.flags.json);
    return EXIT.valid;
  });
}
