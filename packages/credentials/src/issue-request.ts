import { randomUUID } from 'node:crypto';
import {
  addDuration,
  type Duration,
  formatDateTime,
  nonEmptyText,
  parseInput,
  toEpochSeconds,
  toList,
} from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { PROOF_PURPOSES } from '@trustweave/did';
import * as v from 'valibot';
import { type ClaimPath, type ClaimPathInput, claimPathsSchema } from './claim-path.js';
import { BASE_CONTEXTS, type DataModel, malformed, UNDEFINED_TERMS_CONTEXT } from './data-model.js';
import type { ProofOptions } from './engine.js';
import { END_FIELDS, START_FIELDS } from './w3c-credential.js';

/** How to secure a credential. */
export interface SecuringOptions<Format extends string = string> {
  /** Default: `vc-ld`. */
  readonly format?: Format;
  /** A key of the issuer, as a DID URL or a fragment. Default: its current key for the proof's purpose. */
  readonly keyId?: string;
  /** For `sd-jwt-vc` and `mdoc`: a PEM chain for that key, the signer first. It names the issuer in place of the DID. */
  readonly certificates?: string;
  readonly proof?: ProofOptions;
  /** Claims that a holder cannot withhold, in formats that let them withhold the others. */
  readonly alwaysDisclosed?: readonly ClaimPathInput[];
  /** The public JWK, or DID URL of a key, to bind an SD-JWT VC or mdoc to. Default: the key of the subject's DID. */
  readonly holderKey?: object | string;
  /** `false` issues without checking the credential against its `credentialSchema`. */
  readonly checkSchema?: boolean;
  /** Gives it a place in the issuer's status lists, so that it can be revoked and suspended. */
  readonly revocable?: boolean;
  /** `false` gives a revocable W3C credential one status entry, for revocation alone, as Open Badges asks. */
  readonly suspendable?: boolean;
  /** A label in the register, by which to find and revoke many together. It is not written in the credential. */
  readonly batch?: string;
}

export interface IssueRequest<Format extends string = string> extends SecuringOptions<Format> {
  /** A DID of this instance, or an object with that `id` and more about the issuer. */
  readonly issuer: string | { readonly id: string; readonly [property: string]: unknown };
  /** `VerifiableCredential` is added. */
  readonly type?: string | readonly string[];
  /** The claims, and the subject's `id` where it has one. */
  readonly subject: object;
  /** Default: a new `urn:uuid:`. */
  readonly id?: string;
  /** Default: now. */
  readonly validFrom?: Date | string;
  readonly validUntil?: Date | string;
  /** Counted from `validFrom`. */
  readonly expiresIn?: Duration;
  /** Default: `2.0`. */
  readonly dataModel?: DataModel;
  /** JSON-LD contexts after the base one. Default: the W3C undefined-terms context, so any claim name works. */
  readonly contexts?: readonly (string | object)[];
  /** The URL of a JSON Schema, or a whole `credentialSchema` entry. */
  readonly schema?: string | { readonly id: string; readonly type: string; readonly digestSRI?: string };
  readonly name?: string | object;
  readonly description?: string | object;
  readonly evidence?: object;
  readonly termsOfUse?: object;
  readonly refreshService?: object;
  /** Resources that the credential pins: each an `id` with a `digestSRI` or `digestMultibase`. */
  readonly relatedResource?: object;
  /** An entry in a status list that is kept elsewhere. */
  readonly credentialStatus?: object;
  /** Other top-level properties of the credential. */
  readonly extra?: object;
}

export interface Securing extends Omit<SecuringOptions, 'alwaysDisclosed'> {
  readonly alwaysDisclosed?: readonly ClaimPath[];
}

const optionalText = v.optional(nonEmptyText);
// Claims are checked when the document is copied. Valibot would drop one named "constructor" without a word.
const anyObject = v.custom<object>((value) => typeof value === 'object' && value !== null, 'must be an object');
const time = v.optional(v.union([v.date(), v.string()]));
const amount = v.optional(v.pipe(v.number(), v.finite(), v.minValue(0)));
const wholeAmount = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));
const duration = v.pipe(
  v.strictObject({
    years: wholeAmount,
    months: wholeAmount,
    weeks: amount,
    days: amount,
    hours: amount,
    minutes: amount,
    seconds: amount,
  }),
  v.check((parts) => Object.values(parts).some(Boolean), 'must be longer than nothing, as in { days: 365 }'),
);
const PASSED_THROUGH = [
  'name',
  'description',
  'evidence',
  'termsOfUse',
  'refreshService',
  'relatedResource',
  'credentialStatus',
] as const;

const securingEntries = {
  format: optionalText,
  keyId: optionalText,
  certificates: optionalText,
  proof: v.optional(
    v.strictObject({
      suite: optionalText,
      purpose: v.optional(v.picklist(PROOF_PURPOSES)),
      challenge: optionalText,
      domain: optionalText,
      subjectDigest: v.optional(v.boolean()),
      keyAuthorizations: v.optional(v.strictObject({ nameSpaces: v.pipe(v.array(nonEmptyText), v.minLength(1)) })),
      elementTypes: v.optional(
        v.array(
          v.strictObject({
            path: v.strictTuple([v.string(), v.string()]),
            type: v.picklist(['bytes', 'full-date', 'date-time']),
          }),
        ),
      ),
    }),
  ),
  alwaysDisclosed: v.optional(claimPathsSchema),
  holderKey: v.optional(
    v.union([anyObject, v.pipe(v.string(), v.regex(/^did:[^#]+#./, 'must be a DID URL with a fragment'))]),
  ),
  checkSchema: v.optional(v.boolean()),
  revocable: v.optional(v.boolean()),
  suspendable: v.optional(v.boolean()),
  batch: v.optional(v.pipe(nonEmptyText, v.maxLength(200))),
};
const requestSchema = v.strictObject({
  ...securingEntries,
  issuer: v.union([nonEmptyText, anyObject]),
  type: v.optional(v.union([nonEmptyText, v.array(nonEmptyText)])),
  subject: anyObject,
  id: optionalText,
  validFrom: time,
  validUntil: time,
  expiresIn: v.optional(duration),
  dataModel: v.optional(v.picklist(['1.1', '2.0']), '2.0'),
  contexts: v.optional(v.array(v.union([nonEmptyText, anyObject]))),
  schema: v.optional(v.union([nonEmptyText, anyObject])),
  extra: v.optional(anyObject),
  ...v.entriesFromList(PASSED_THROUGH, v.optional(v.unknown())),
});
const securingSchema = v.strictObject(securingEntries);

export function parseSecuringOptions(options: unknown): Securing {
  return parseInput(securingSchema, options ?? {}, 'The options');
}

/** Turns a request into an unsigned W3C credential. */
export function parseIssueRequest(input: unknown, now: Date): { document: object; securing: Securing } {
  const request = parseInput(requestSchema, input, 'The request to issue');
  const { dataModel, contexts = [UNDEFINED_TERMS_CONTEXT], schema, extra = {} } = request;
  const { validFrom, validUntil } = periodOf(request, now);
  const [startField, endField] = dataModel === '2.0' ? ['validFrom', 'validUntil'] : ['issuanceDate', 'expirationDate'];
  const document: Record<string, unknown> = {
    '@context': [...new Set([BASE_CONTEXTS[dataModel], ...contexts])],
    id: request.id ?? `urn:uuid:${randomUUID()}`,
    type: [...new Set(['VerifiableCredential', ...toList(request.type)])],
    issuer: request.issuer,
    [startField]: formatDateTime(validFrom),
    [endField]: validUntil && formatDateTime(validUntil),
    credentialSubject: request.subject,
    credentialSchema: typeof schema === 'string' ? { id: schema, type: 'JsonSchema' } : schema,
    ...Object.fromEntries(PASSED_THROUGH.map((name) => [name, request[name]])),
  };
  const clash = Object.keys(extra).find(
    (name) => name === 'proof' || (Object.hasOwn(document, name) && document[name] !== undefined),
  );
  if (clash) throw malformed(`"extra" cannot set "${clash}", which the request already decides`);
  // The dates of both data models count, so one in `extra` could shorten the period that was asked for.
  const timeOf = (name: string) => new Date((extra as Record<string, string>)[name] ?? Number.NaN);
  const narrower =
    END_FIELDS.find((name) => validUntil && timeOf(name) < validUntil) ??
    START_FIELDS.find((name) => request.validFrom !== undefined && timeOf(name) > validFrom);
  if (narrower) throw malformed(`"extra.${narrower}" would shorten the period that the request gives. Leave one out`);
  return { document: { ...document, ...extra }, securing: request };
}

function periodOf(
  request: Pick<IssueRequest, 'validFrom' | 'validUntil' | 'expiresIn'>,
  now: Date,
): { validFrom: Date; validUntil?: Date } {
  if (request.expiresIn && request.validUntil !== undefined)
    throw malformed('Give "expiresIn" or "validUntil", not both');
  const validFrom =
    request.validFrom === undefined ? new Date(toEpochSeconds(now) * 1000) : toDate(request.validFrom, '"validFrom"');
  if (request.validUntil === undefined)
    return { validFrom, validUntil: request.expiresIn && addDuration(validFrom, request.expiresIn) };
  const validUntil = toDate(request.validUntil, '"validUntil"');
  // A credential about a period that is over starts no later than it ends.
  return { validFrom: request.validFrom === undefined && validUntil < validFrom ? validUntil : validFrom, validUntil };
}
