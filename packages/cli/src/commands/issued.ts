import type { IssuedQuery } from 'trustweave';
import { EXIT } from '../exit.js';
import { type Instance, withHome } from '../home.js';
import { checkIsOn, printPage, type QueryFlags, toQuery } from '../records.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

async function withRegister(
  session: Session,
  flags: QueryFlags,
  use: (issued: Instance['issued'], query: IssuedQuery) => Promise<unknown>,
): Promise<number> {
  const query = await toQuery(flags);
  await withHome(session, checkIsOn(await readSettings(session), 'issued'), { access: 'keys' }, (tw) =>
    use(tw.issued, query),
  );
  return EXIT.valid;
}

export function list(session: Session, flags: QueryFlags): Promise<number> {
  return withRegister(session, flags, async (issued, query) =>
    printPage(session, await issued.list(query).getOrThrow(), (item) => [
      item.id ?? 'no id',
      item.status,
      item.issuedAt.toISOString().slice(0, 10),
      item.types.at(-1),
      item.erased ? 'erased' : item.subjectId,
      ...Object.entries(item.claims).map(([name, value]) => `${name}=${JSON.stringify(value)}`),
    ]),
  );
}

export function count(session: Session, flags: QueryFlags): Promise<number> {
  return withRegister(session, flags, async (issued, query) => {
    const count = await issued.count(query).getOrThrow();
    await session.terminal.json(session.flags.json ? { count } : count);
  });
}

export function days(session: Session, flags: QueryFlags): Promise<number> {
  return withRegister(session, flags, async (issued, query) => {
    const days = await issued.countByDay(query).getOrThrow();
    if (session.flags.json) return session.terminal.json({ days });
    for (const { day, issued, revoked } of days)
      await session.terminal.line(`${day}  ${issued} issued  ${revoked} revoked`);
  });
}

export async function revoke(session: Session, { count, ...flags }: QueryFlags & { count?: number }): Promise<number> {
  const { terminal } = session;
  let exitCode: number = EXIT.wrongUse;
  await withRegister(session, flags, async (issued, query) => {
    if (count === undefined) {
      const count = await issued.count(query).getOrThrow();
      if (session.flags.json) await terminal.json({ count });
      return terminal.note(`${count} match. Nothing was revoked: to revoke them for good, add --count ${count}`);
    }
    const done = await issued.revoke(query, { count, reason: session.flags.reason });
    if (session.flags.json) await terminal.json(done);
    terminal.note(`Revoked ${done.revoked}; ${done.alreadyRevoked} had been revoked already.`);
    if (done.notRevocable > 0)
      terminal.note(`error: ${done.notRevocable} were issued without --revocable, and stay valid.`, 'red');
    exitCode = done.notRevocable > 0 ? EXIT.invalid : EXIT.valid;
  });
  return exitCode;
}
