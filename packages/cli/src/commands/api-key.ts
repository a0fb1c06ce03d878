import { toDate } from '@trustweave/core/internal';
import { type ApiKeys, apiKeys } from '@trustweave/server';
import { asUsage, EXIT } from '../exit.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

async function withApiKeys(session: Session, use: (keys: ApiKeys) => Promise<void>): Promise<number> {
  await withHome(session, await readSettings(session), { access: 'keys' }, (tw) => use(apiKeys(tw)));
  return EXIT.valid;
}

export async function create(
  session: Session,
  { scope, name, expires }: { scope: string[]; name?: string; expires?: string },
): Promise<number> {
  const { terminal, flags } = session;
  const expiresAt = await asUsage(() => (expires === undefined ? undefined : toDate(expires, '--expires')));
  return withApiKeys(session, async (keys) => {
    const created = await keys.create({ scopes: scope, name, expiresAt });
    await (flags.json ? terminal.json(created) : terminal.line(created.key));
    terminal.note(`Keep the key now: it is not shown again. Its id is ${created.id}.`);
  });
}

export function list(session: Session): Promise<number> {
  const { terminal, flags } = session;
  return withApiKeys(session, async (keys) => {
    const all = await keys.list();
    if (flags.json) return terminal.json(all);
    for (const { id, scopes, revoked, expiresAt = 'no end', name = '' } of all)
      await terminal.line([id, scopes.join(','), revoked ? 'revoked' : expiresAt, name].join('  ').trimEnd());
  });
}

export function revoke(session: Session, _options: object, id: string): Promise<number> {
  return withApiKeys(session, async (keys) => {
    await keys.revoke(id);
    if (session.flags.json) await session.terminal.json({ revoked: id });
    else session.terminal.note('The key is revoked.');
  });
}
