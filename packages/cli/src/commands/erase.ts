import { toDate } from '@trustweave/core/internal';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import { type QueryFlags, toQuery } from '../records.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

const NAMES: Readonly<Record<string, string>> = {
  credentials: 'credentials in the register',
  auditEntries: 'details of audit entries',
  requests: 'offers and requests',
  replies: 'kept replies',
  inboxMessages: 'inbox messages',
};

async function printCounts({ terminal, flags }: Session, counts: object): Promise<void> {
  if (flags.json) return terminal.json(counts);
  for (const [kind, count] of Object.entries(counts)) await terminal.line(`${NAMES[kind] ?? kind}: ${count}`);
}

export async function erase(session: Session, { yes, ...flags }: QueryFlags & { yes?: boolean }): Promise<number> {
  if (Object.keys(flags).length === 0)
    throw new UsageError('Say whom to erase, with --claim, --subject-id, --credential-id or --identity.');
  const request = { ...(await toQuery(flags)), dryRun: !yes };
  const counts = await withHome(session, await readSettings(session), { access: 'keys' }, (tw) => tw.erase(request));
  await printCounts(session, counts);
  const done = yes ? 'Erased. No credential was revoked.' : 'Nothing was erased. To erase these for good, add --yes';
  const none = 'Nothing matched. A claim finds only the credentials that were issued while it was indexed.';
  session.terminal.note(Object.values(counts).some(Boolean) ? done : none);
  return yes ? EXIT.valid : EXIT.wrongUse;
}

export async function prune(session: Session, { expiredBefore: time }: { expiredBefore?: string }): Promise<number> {
  const expiredBefore = time && (await asUsage(() => toDate(time, '--expired-before')));
  const settings = await readSettings(session);
  await printCounts(
    session,
    await withHome(session, settings, { access: 'keys' }, (tw) => tw.prune({ expiredBefore })),
  );
  return EXIT.valid;
}
