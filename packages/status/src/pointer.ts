import { type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import { describeIssue } from '@trustweave/core/internal';
import type { StatusReference } from '@trustweave/credentials';
import { isUri } from '@trustweave/credentials/internal';
import * as v from 'valibot';

/** `RevocationList2021` is the first draft of `StatusList2021`, which Microsoft Entra keeps to. */
export type ListKind =
  'BitstringStatusList' | 'StatusList2021' | 'RevocationList2021' | 'RevocationList2020' | 'token' | 'identifiers';

/** Where a credential says that its status is. */
export interface Pointer {
  readonly kind: ListKind;
  readonly url: string;
  readonly index: number;
  /** `token` for a token list, whose values say what they mean. */
  readonly purpose: string;
  /** In an identifier list, what is looked for in place of `index`, as base64url. */
  readonly identifier?: string | undefined;
  /** A certificate that the list's signer must be or be under, as base64url. */
  readonly certificate?: string | undefined;
  readonly bits?: number | undefined;
  readonly messages?: readonly { readonly status: string; readonly message: string }[] | undefined;
}

export function unavailable(reason: string): TrustWeaveError {
  return new TrustWeaveError('STATUS_UNAVAILABLE', `${reason}.`);
}

export function parseStatusData<Schema extends v.GenericSchema>(
  schema: Schema,
  data: unknown,
  what: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, data);
  if (parsed.success) return parsed.output;
  throw unavailable(`${what} cannot be read: ${describeIssue(parsed.issues[0])}`);
}

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const wholeOrDigits = v.union([v.pipe(v.string(), v.regex(/^\d{1,15}$/), v.transform(Number)), whole]);
const uri = v.custom<string>(isUri, 'must be a URI');

export const statusSizeSchema: v.GenericSchema<unknown, number | undefined> = v.optional(
  v.pipe(wholeOrDigits, v.minValue(1), v.maxValue(32)),
);

const message = v.object({ status: v.string(), message: v.string() });
const entrySchema = v.object({
  statusPurpose: v.picklist(['revocation', 'suspension', 'refresh', 'message']),
  statusListIndex: wholeOrDigits,
  statusListCredential: uri,
  statusSize: statusSizeSchema,
  statusMessage: v.optional(v.union([v.array(message), message])),
});
const entryOf2020Schema = v.object({ revocationListIndex: wholeOrDigits, revocationListCredential: uri });
const bytes = v.pipe(
  v.string(),
  v.check((text) => text !== '' && Buffer.from(text, 'base64url').toString('base64url') === text, 'must be bytes'),
);
const tokenSchema = v.object({ idx: whole, uri, certificate: v.optional(bytes) });
const identifierSchema = v.object({ id: bytes, uri, certificate: v.optional(bytes) });

export function readPointers({ kind, entry }: StatusReference): Pointer[] {
  if (kind === 'w3c') return [readW3cPointer(entry)];
  const mechanisms = Object.keys(entry);
  return (mechanisms.length > 0 ? mechanisms : ['']).map((name) => readTokenPointer(name, entry[name]));
}

function readTokenPointer(mechanism: string, details: unknown): Pointer {
  if (mechanism === 'status_list') {
    const { idx, uri, certificate } = parseStatusData(tokenSchema, details, 'The status claim');
    return { kind: 'token', url: uri, index: idx, purpose: 'token', certificate };
  }
  if (mechanism === 'identifier_list') {
    const { id, uri, certificate } = parseStatusData(identifierSchema, details, 'The status claim');
    return { kind: 'identifiers', url: uri, index: 0, identifier: id, purpose: 'token', certificate };
  }
  throw unavailable(
    `The status mechanism ${quote(mechanism)} is not supported; "status_list" and "identifier_list" are`,
  );
}

/** The types of entry, and the purpose of those that do not state one. */
const ENTRY_TYPES: readonly { readonly type: string; readonly kind: ListKind; readonly purpose?: string }[] = [
  { type: 'BitstringStatusListEntry', kind: 'BitstringStatusList' },
  { type: 'StatusList2021Entry', kind: 'StatusList2021' },
  { type: 'RevocationList2021Status', kind: 'RevocationList2021', purpose: 'revocation' },
  { type: 'SuspensionList2021Status', kind: 'RevocationList2021', purpose: 'suspension' },
  { type: 'RevocationList2020Status', kind: 'RevocationList2020' },
];

function readW3cPointer(entry: JsonObject): Pointer {
  const types = toList(entry.type);
  const { kind, purpose } = ENTRY_TYPES.find(({ type }) => types.includes(type)) ?? {};
  if (!kind) throw unavailable(`The status type ${quote(types[0])} is not supported`);
  if (kind === 'RevocationList2020') {
    const parsed = parseStatusData(entryOf2020Schema, entry, 'The status entry');
    return { kind, url: parsed.revocationListCredential, index: parsed.revocationListIndex, purpose: 'revocation' };
  }
  // A `statusSize` that hid under its IRI would have the wrong bits read.
  const respelled = Object.keys(entry).find((name) => /[#/:]status[A-Z]\w+$/.test(name));
  if (respelled) throw unavailable(`The status entry has ${quote(respelled)} in place of its term`);
  const parsed = parseStatusData(
    entrySchema,
    purpose ? { statusPurpose: purpose, ...entry } : entry,
    'The status entry',
  );
  // Entra repeats the index in the entry's id, and its own wallets go by that one.
  const repeated = /^urn:uuid:.*[?&]bit-index=(\d+)/.exec(String(entry.id))?.[1];
  if (repeated !== undefined && Number(repeated) !== parsed.statusListIndex)
    throw unavailable('The "bit-index" of the status entry differs from its "statusListIndex"');
  const isEntras = repeated !== undefined || parsed.statusListCredential.startsWith('did:');
  return {
    kind: isEntras && kind === 'StatusList2021' ? 'RevocationList2021' : kind,
    url: parsed.statusListCredential,
    index: parsed.statusListIndex,
    purpose: parsed.statusPurpose,
    bits: parsed.statusSize,
    messages: parsed.statusMessage && [parsed.statusMessage].flat(),
  };
}
