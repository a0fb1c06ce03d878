import { formatDateTime, quote, sha256Base64Url, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { schema, type TrustTables } from '../tables.js';
import type { RootSourceContext } from '../x509/root-source.js';
import type { TrustListContent } from './format.js';

type Issue = Omit<TrustTables['tw_trust_lists'], 'id'>;

const describe = (issue: Issue) => `number ${issue.sequence_number} of ${formatDateTime(new Date(issue.issued_at))}`;

/** Issues are ordered by number and then by date, since some publishers never raise the number. */
export async function checkNotRolledBack(content: TrustListContent, context: RootSourceContext): Promise<void> {
  const issue = { sequence_number: content.sequenceNumber, issued_at: content.issuedAt.getTime() };
  const newest = await keepNewest(issue, context).catch((cause: unknown) => {
    throw toTrustWeaveError(cause, 'STORAGE_ERROR', 'The trust list could not be compared with earlier ones');
  });
  if (newest.sequence_number === issue.sequence_number && newest.issued_at === issue.issued_at) return;
  throw new TrustWeaveError(
    'HISTORY_CONFLICT',
    `The trust list was rolled back: it is ${describe(issue)}, and ${describe(newest)} has been seen. ` +
      `If it is another list, give the source another name than ${quote(context.name)}.`,
  );
}

/** The comparison is in the update itself, so instances that race can only move the record forward. */
async function keepNewest(issue: Issue, { name, storage }: RootSourceContext): Promise<Issue> {
  const id = sha256Base64Url(JSON.stringify(name));
  const db = await storage.open<TrustTables>(schema);
  await storage.insertIfAbsent(db.insertInto('tw_trust_lists').values({ id, ...issue }));
  await db
    .updateTable('tw_trust_lists')
    .set(issue)
    .where('id', '=', id)
    .where((row) =>
      row('sequence_number', '<', issue.sequence_number).or(
        row('sequence_number', '=', issue.sequence_number).and('issued_at', '<', issue.issued_at),
      ),
    )
    .execute();
  return db.selectFrom('tw_trust_lists').selectAll().where('id', '=', id).executeTakeFirstOrThrow();
}
