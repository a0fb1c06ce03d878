// How a credential and its notes are written to rows and read back.
import { canonicalJson, type JsonObject, sha256Base64Url, toList } from '@trustweave/core';
import { asViewOf } from '@trustweave/core/internal';
import type { Credential, Encoded } from '@trustweave/credentials';
import type { Kysely } from 'kysely';
import * as v from 'valibot';
import { type Codec, plainCodec } from './codec.js';
import { type Packed, pack, unpack } from './packing.js';
import type { Label } from './query.js';
import type { WalletTables } from './tables.js';
import type { StoredCredential, WalletContext } from './wallet.js';

export type CredentialRow = WalletTables['tw_wallet_credentials'];

/** One wallet's share of the tables. `wallet` is its key in them. */
export interface Scope {
  readonly db: Kysely<WalletTables>;
  readonly wallet: string;
  readonly codec: Codec;
}

export interface Notes {
  readonly tags: readonly string[];
  readonly metadata: JsonObject;
  readonly archived: boolean;
}

export const nameSchema: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.nonEmpty('must not be empty'),
  v.maxLength(256),
);
export const descriptionSchema: v.GenericSchema<string | undefined> = v.optional(v.pipe(v.string(), v.maxLength(4096)));

/** The ends of the range of a Date, which stand for "no start" and "no end". */
const FOREVER = 8.64e15;

/** Named by content: an issuer's id is not unique, and a stranger could claim it to displace a credential. */
export function recordIdOf(encoded: Encoded): string {
  return sha256Base64Url(canonicalJson(encoded));
}

export function collectionIdOf(name: string): string {
  return plainCodec.index('collection', name);
}

export function labelKey(codec: Codec, { kind, value }: Label): string {
  return codec.index(kind, value);
}

export function labelsOf({ types, issuer, subjects, format, id }: Credential): Label[] {
  const values = { type: types, issuer, subject: subjects.flatMap((subject) => subject.id ?? []), format, id };
  return Object.entries(values).flatMap(([kind, all]) =>
    [...new Set(toList(all))].map((value) => ({ kind, value }) as Label),
  );
}

function placeOf(row: Pick<CredentialRow, 'id' | 'valid_from' | 'valid_until' | 'stored_at'>): (string | number)[] {
  return ['credential', row.id, row.valid_from, row.valid_until, row.stored_at];
}

export function toRow(
  codec: Codec,
  credential: Credential,
  recordId: string,
  storedAt: Date,
): Omit<CredentialRow, 'wallet' | 'position'> {
  const columns = {
    id: codec.index('record', recordId),
    valid_from: credential.validFrom?.getTime() ?? -FOREVER,
    valid_until: credential.validUntil?.getTime() ?? FOREVER,
    stored_at: storedAt.getTime(),
  };
  const text = codec.write(pack(credential), placeOf(columns));
  return {
    ...columns,
    credential: text,
    credential_size: Buffer.byteLength(text),
    ...writeNotes(codec, columns.id, { tags: [], metadata: {}, archived: false }),
  };
}

export function writeNotes(
  codec: Codec,
  id: string,
  { tags, metadata, archived }: Notes,
): Pick<CredentialRow, 'notes' | 'notes_size' | 'archived'> {
  const notes = codec.write({ tags, metadata }, ['notes', id, Number(archived)]);
  return { notes, notes_size: Buffer.byteLength(notes), archived: Number(archived) };
}

export function readNotes(codec: Codec, row: Pick<CredentialRow, 'id' | 'notes' | 'archived'>): Notes {
  return { ...codec.read<Notes>(row.notes, ['notes', row.id, row.archived]), archived: row.archived === 1 };
}

export function readPacked(codec: Codec, row: CredentialRow): Packed {
  return codec.read(row.credential, placeOf(row));
}

export async function fromRow(
  codec: Codec,
  row: CredentialRow,
  context: Pick<WalletContext, 'decode'>,
): Promise<StoredCredential> {
  const { encoded, view } = readPacked(codec, row);
  const toDate = (time: number) => (Math.abs(time) === FOREVER ? undefined : new Date(time));
  return asViewOf(encoded, {
    ...(view ? unpack(encoded, view) : await context.decode(encoded)),
    validFrom: toDate(row.valid_from),
    validUntil: toDate(row.valid_until),
    recordId: recordIdOf(encoded),
    storedAt: new Date(row.stored_at),
    ...readNotes(codec, row),
  });
}
