import { isJsonObject, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import { describeIssue } from '@trustweave/core/internal';
import type { StatusReference } from '@trustweave/credentials';
import { isUri } from '@trustweave/credentials/internal';
import * as v from 'valibot';

export type ListKind = 'BitstringStatusList' | 'StatusList2021' | 'token';

/** Where a credential says that its status is. */
export interface Pointer {
  readonly kind: ListKind;
  readonly url: string;
  readonly index: number;
  /** `token` for a token list, whose values say what they mean. */
  readonly purpose: string;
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
const tokenSchema = v.object({ idx: whole, uri });

export function readPointer({ kind, entry }: StatusReference): Pointer {
  return kind === 'token' ? readTokenPointer(entry) : readW3cPointer(entry);
}

function readTokenPointer(status: JsonObject): Pointer {
  const unknown = Object.keys(status).find((name) => name !== 'status_list');
  if (unknown !== undefined || !isJsonObject(status.status_list))
    throw unavailable(`The status mechanism ${quote(unknown ?? '')} is not supported; "status_list" is`);
  const { idx, uri } = parseStatusData(tokenSchema, status.status_list, 'The status claim');
  return { kind: 'token', url: uri, index: idx, purpose: 'token' };
}

function readW3cPointer(entry: JsonObject): Pointer {
  const types = toList(entry.type);
  const kind = (['BitstringStatusList', 'StatusList2021'] as const).find((name) => types.includes(`${name}Entry`));
  if (!kind) throw unavailable(`The status type ${quote(types[0])} is not supported`);
  // A `statusSize` that hid under its IRI would have the wrong bits read.
  const respelled = Object.keys(entry).find((name) => /[#/:]status[A-Z]\w+$/.test(name));
  if (respelled) throw unavailable(`The status entry has ${quote(respelled)} in place of its term`);
  const parsed = parseStatusData(entrySchema, entry, 'The status entry');
  return {
    kind,
    url: parsed.statusListCredential,
    index: parsed.statusListIndex,
    purpose: parsed.statusPurpose,
    bits: parsed.statusSize,
    messages: parsed.statusMessage && [parsed.statusMessage].flat(),
  };
}
