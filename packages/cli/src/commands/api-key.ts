import { toTrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { type ApiKeys, apiKeys } from '@trustweave/server';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

async function withApiKeys(session: Session, use: (keys: ApiKeys) => Promise<void>): Promise<number> {
  await withHome(session, await readSettings(session), { access: 'keys' }, (tw) => use(apiKeys(tw)));
  return EXIT.valid;
}

interface KeyOptions {
  readonly scope?: string[];
  readonly ownScope?: string[];
  readonly did?: string[];
  readonly name?: string;
  readonly expires?: string;
}

export async function create(
  session: Session,
  { scope = [], ownScope = [], did, name, expires }: KeyOptions,
): Promise<number> {
  const { terminal, flags } = session;
  const scopes = [...scope, ...ownScope];
  if (scopes.length === 0) throw new UsageError('Say what the key may do, with --scope.');
  const expiresAt = await asUsage(() => (expires === undefined ? undefined : toDate(expires, '--expires')));
  return withApiKeys(session, async (keys) => {
    const created = await keys
      .create({ scopes, ownScopes: ownScope, dids: did, name, expiresAt })
      .catch((cause: unknown) => {
        const { code, message } = toTrustWeaveError(cause);
        if (code !== 'INVALID_INPUT' && code !== 'INVALID_DID') throw cause;
        throw new UsageError(message.replace('name it in "ownScopes"', 'give it as --own-scope'));
      });
    await (flags.json ? terminal.json(created) : terminal.line(created.key));
    terminal.note(`Keep the key now: it is not shown again. Its id is ${created.id}.`);
  });
}

export function list(session: Session): Promise<number> {
  const { terminal, flags } = session;
  return withApiKeys(session, async (keys) => {
    const all = await keys.list();
    if (flags.json) return terminal.json(all);
    for (const { id, scopes, dids, revoked, expiresAt = 'no end', name = '' } of all)
      await terminal.line(
        [id, scopes.join(','), revoked ? 'revoked' : expiresAt, ...(dids ? [`only ${dids}`] : []), name]
          .join('  ')
          .trimEnd(),
      );
  });
}

export function revoke(session: Session, _options: object, id: string): Promise<number> {
  return withApiKeys(session, async (keys) => {
    await keys.revoke(id);
    if (session.flags.json) await session.terminal.json({ revoked: id });
    else session.terminal.note('The key is revoked.');
  });
}
