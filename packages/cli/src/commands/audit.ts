import type { AuditQuery } from 'trustweave';
import { EXIT } from '../exit.js';
import { type Instance, withHome } from '../home.js';
import { checkIsOn, printPage, type QueryFlags, toQuery } from '../records.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { toSafeJson } from '../terminal.js';

type Flags = QueryFlags & { readonly by?: string; readonly format?: string };

async function withTrail<T>(session: Session, use: (audit: Instance['audit']) => Promise<T>): Promise<T> {
  return withHome(session, checkIsOn(await readSettings(session), 'audit'), { access: 'keys' }, (tw) => use(tw.audit));
}

const queryOf = ({ by, ...flags }: Flags): Promise<AuditQuery> => toQuery({ ...flags, actor: by });

export async function list(session: Session, flags: Flags): Promise<number> {
  const query = await queryOf(flags);
  await printPage(session, await withTrail(session, (audit) => audit.list(query).getOrThrow()), (entry) => [
    entry.sequence,
    entry.at,
    entry.actor,
    entry.action,
    entry.credentialId ?? entry.target,
    entry.erased ? 'erased' : JSON.stringify(entry.reason),
  ]);
  return EXIT.valid;
}

export async function verify(session: Session, { head }: { head?: string }): Promise<number> {
  const { terminal, flags } = session;
  const check = await withTrail(session, (audit) => audit.verify({ head }).getOrThrow());
  if (flags.json) await terminal.json(check);
  else if (check.valid) await terminal.line(check.head);
  if (check.valid) terminal.note(`The trail is intact, with ${check.entries} entries.`, 'green');
  else terminal.note(`The trail is broken. ${check.message}`, 'red');
  return check.valid ? EXIT.valid : EXIT.invalid;
}

export async function exportAll(session: Session, flags: Flags): Promise<number> {
  const { terminal } = session;
  const query = await queryOf(flags);
  // The CSV has no control characters of a user's. JSON leaves some as they are.
  const safe = (text: string) =>
    flags.format === 'csv' ? text : text.replace(/[^\n]+/g, (line) => toSafeJson(JSON.parse(line)));
  return withTrail(session, async (audit) => {
    for await (const text of await audit.export(query).getOrThrow()) {
      await terminal.write(safe(text));
      if (terminal.isClosed) break;
    }
    return EXIT.valid;
  });
}
