// Gives the terms a new key. Whoever has the old one could test guesses against them, and write the trail anew.
import { attempt } from '@trustweave/core';
import type { Sealer } from '@trustweave/kms';
import { type KeyChange, sealerUnder } from '@trustweave/kms/internal';
import type { Page, Snapshot } from '@trustweave/storage/internal';
import { type Book, type Db, newSecret, SECRET_LABEL, termsUnder } from './book.js';
import { type AuditRow, type Erasable, type Link, labelOf, macOf } from './chain.js';
import { factsOf, lastingTerms, personalOf, personalTerms, type Row } from './register.js';
import type { RecordTables } from './tables.js';

type Terms = Pick<Book, 'term'>;

/** It seals under the old master key, and must run before the resealer that moves every sealed value. */
export async function* resealRecords(
  pages: AsyncIterable<Page>,
  keys: KeyChange,
  snapshot: Snapshot,
): AsyncIterable<Page> {
  const sealer = sealerUnder(keys.old);
  const heads = (snapshot.db as Db).selectFrom('tw_records_head').select('secret');
  const hasRecords = snapshot.tables.some(({ name }) => name === 'tw_records_head');
  const head = hasRecords ? await heads.executeTakeFirst() : undefined;
  // A register that was kept without `database` keys rests on no master key.
  if (!head?.secret.startsWith('sealed:')) return yield* pages;
  const before = await sealer.unseal(head.secret, SECRET_LABEL);
  const after = newSecret(before);
  const [old, next] = [termsUnder(before), termsUnder(after)];
  // The tables come in the order of their names, so the issuers are known before their days.
  const issuers = new Map<unknown, string>();
  const noteIssuer = (did: string) => issuers.set(old.term('issuer', did), next.term('issuer', did));

  for await (const { table, rows } of pages) {
    if (table === 'tw_records_head') {
      const secret = await sealer.seal(after, SECRET_LABEL);
      yield { table, rows: rows.map((row) => ({ ...row, secret })) };
    } else if (table === 'tw_audit') {
      // The register may have been pruned of an issuer that still has days.
      for (const { entry } of rows as AuditRow[])
        noteIssuer((await attempt(() => JSON.parse(entry).issuer)).getOrNull());
      yield { table, rows: await Promise.all((rows as AuditRow[]).map((row) => moveEntry(row, sealer, old, next))) };
    } else if (table === 'tw_issued') {
      const terms: RecordTables['tw_issued_terms'][] = [];
      for (const row of rows as Row[]) {
        const [facts, personal] = [factsOf(row), (await attempt(() => personalOf({ sealer }, row))).getOrNull()];
        noteIssuer(facts.issuer);
        const all = [...lastingTerms(next, facts, row.status), ...personalTerms(next, personal ?? undefined)];
        for (const term of new Set(all)) terms.push({ term, position: row.position });
      }
      yield { table, rows };
      yield { table: 'tw_issued_terms', rows: terms };
    } else if (table === 'tw_issued_days') {
      yield { table, rows: rows.map((row) => ({ ...row, issuer: issuers.get(row.issuer) ?? String(row.issuer) })) };
    } else if (table !== 'tw_issued_terms') yield { table, rows };
  }
}

async function moveEntry(row: AuditRow, sealer: Sealer, old: Terms, next: Terms): Promise<AuditRow> {
  // An entry that somebody changed must not come out of this looking sound.
  if (row.mac !== macOf(old, row)) return row;
  const link: Link = JSON.parse(row.entry);
  const opened =
    row.personal && (await attempt(() => sealer.unseal(row.personal ?? '', labelOf(link.digest)))).getOrNull();
  const erasable: Erasable = opened ? JSON.parse(opened) : {};
  const about = [erasable.target, link.credentialId].find((id) => old.term('id', id) === row.target);
  const moved = {
    ...row,
    actor: next.term('actor', link.actor),
    issuer: link.issuer === undefined ? null : next.term('issuer', link.issuer),
    target: about === undefined ? null : next.term('id', about),
  };
  return { ...moved, mac: macOf(next, moved) };
}
