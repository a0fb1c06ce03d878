// What the register of issued credentials learns of their statuses. It knows a credential by the name of a slot.
import type { Kysely } from 'kysely';
import { REVOKED, type StatusTables } from './tables.js';

export type CredentialStatus = 'active' | 'suspended' | 'revoked';

/** The change of one credential, or of a batch that has one status. */
export interface StatusMove {
  readonly slots: readonly string[];
  readonly status: CredentialStatus;
  /** As the call named it. */
  readonly credential?: { readonly credentialId: string | undefined; readonly issuer: string } | undefined;
}

/** Runs last in the transaction of the change. */
export type StatusWatcher = (transaction: Kysely<unknown>, moves: readonly StatusMove[]) => Promise<void>;

type Entry = StatusTables['tw_status_entries'];

export const slotName = ({ list, position }: Pick<Entry, 'list' | 'position'>): string => `${list}:${position}`;

export const statusOf = (state: number): CredentialStatus =>
  state & REVOKED ? 'revoked' : state ? 'suspended' : 'active';

export async function entriesNamed(db: Kysely<StatusTables>, slots: readonly string[]): Promise<Entry[]> {
  const parts = slots.map((slot) => slot.split(':'));
  const entries: Entry[] = [];
  for (const id of new Set(parts.map(([list = '']) => list))) {
    const positions = parts.flatMap(([list, position]) => (list === id ? Number(position) : []));
    const inList = db.selectFrom('tw_status_entries').selectAll().where('list', '=', id);
    entries.push(...(await inList.where('position', 'in', positions).execute()));
  }
  return entries;
}

export async function statusesIn<Tables>(
  transaction: Kysely<Tables>,
  slots: readonly string[],
): Promise<Map<string, CredentialStatus>> {
  const entries = await entriesNamed(transaction as unknown as Kysely<StatusTables>, slots);
  return new Map(entries.map((entry) => [slotName(entry), statusOf(entry.state)]));
}
