import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Clock, isJsonObject, nonEmptyText, parseInput } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { PROOF_PURPOSES, type ProofPurpose } from '@trustweave/did';
import * as v from 'valibot';
import type { Subject } from './credential.js';
import { type RootPolicy, rootPoliciesSchema } from './key-lookup.js';
import type { SchemaWork } from './schemas/budget.js';
import { transcriptSchema } from './session.js';

interface CommonOptions<Claims = unknown> {
  /** The time at which the credential, and any certificate of its signer, must be valid. Default: now. */
  readonly at?: Date | string;
  /** Seconds by which clocks may differ, for credentials, proofs and status lists alike. Default: 60. */
  readonly clockSkew?: number;
  /** Accept these issuers alone, whatever the trust registry says. */
  readonly trustedIssuers?: readonly string[];
  /** Accept only signers under these roots or trust lists. With `trustedIssuers`, both must hold. */
  readonly trustedRoots?: readonly RootPolicy[];
  /** Accept only credentials that one of these keys signed, named as `credential.keyId` names them. */
  readonly expectedKeys?: readonly string[];
  /** Name the claims of a JSON-LD credential by exactly these contexts, which must be bundled or pinned. */
  readonly contexts?: readonly string[];
  /** Refuse what would otherwise pass with the warning `NONCONFORMING` or `AMBIGUOUS_CLAIM`. */
  readonly strict?: boolean;
  /** Whether to ask the trust registry. Default: yes, once it has ever had an anchor. With no policy, a warning says so. */
  readonly trustRegistry?: boolean;
  /** `false` accepts a credential that may have been revoked. */
  readonly checkStatus?: boolean;
  /** `false` accepts a credential whose end date has passed. Its start, and the dates of proofs and lists, still count. */
  readonly checkExpiration?: boolean;
  /** `false` leaves the credential's `credentialSchema` unchecked. */
  readonly checkSchema?: boolean;
  /** A Standard Schema (zod, valibot) that every subject must fit. Its output is the result's `subject`. */
  readonly schema?: StandardSchemaV1<unknown, Claims>;
}

export interface VerifyOptions<Claims = Subject> extends CommonOptions<Claims> {
  /** The purpose that the issuer's proof must have. Default: `assertionMethod`. */
  readonly purpose?: ProofPurpose;
  /** For a credential whose own proof was issued with a challenge or domain. */
  readonly challenge?: string;
  readonly domain?: string;
}

export interface VerifyPresentationOptions<Claims = Subject> extends CommonOptions<Claims> {
  /** The one-time value that you gave the holder. `null` waives the check, and with it the guard against replay. */
  readonly challenge: string | null;
  /** Your own identifier, as you gave it to the holder. `null` waives the check. */
  readonly domain: string | null;
  /**
   * `required` (the default): each credential is bound to the presenter. `allowBearer`: so is each that names a
   * subject or key at all. `none`: the presenter may show anybody's credentials.
   */
  readonly holderBinding?: 'required' | 'allowBearer' | 'none';
  /** The most seconds since the holder signed. Default: 600 for a key-binding JWT, and no bound for other proofs. */
  readonly maxAge?: number;
  /** The request that you made, for a format that answers one, such as `anoncreds`. Any other format is then refused. */
  readonly request?: object;
  /**
   * For an mdoc, in place of `challenge` and `domain`: your own SessionTranscript in CBOR, without tag 24, as bytes or
   * base64url. Any other format is then refused.
   */
  readonly sessionTranscript?: Uint8Array | string;
  /** Your private key for that session, as a JWK or PEM, where the device may answer with a MAC. */
  readonly readerKey?: object | string;
}

/** The options of one verification, checked and with their defaults. */
export interface Policy
  extends Omit<VerifyOptions<unknown>, 'at'>,
    Pick<VerifyPresentationOptions, 'holderBinding' | 'maxAge' | 'request' | 'readerKey'> {
  readonly sessionTranscript?: Uint8Array | undefined;
  readonly at: Date;
  readonly now: Date;
  readonly skewMs: number;
  readonly schemaWork: SchemaWork;
}

const seconds = v.optional(v.pipe(v.number(), v.finite(), v.minValue(0)));
const common = {
  at: v.optional(v.union([v.date(), v.string()])),
  clockSkew: seconds,
  trustedIssuers: v.optional(v.array(v.string())),
  trustedRoots: v.optional(rootPoliciesSchema),
  expectedKeys: v.optional(v.array(v.string())),
  contexts: v.optional(v.pipe(v.array(nonEmptyText), v.maxLength(32, 'may have at most 32 entries'))),
  strict: v.optional(v.boolean()),
  trustRegistry: v.optional(v.boolean()),
  checkStatus: v.optional(v.boolean()),
  checkExpiration: v.optional(v.boolean()),
  checkSchema: v.optional(v.boolean()),
  schema: v.optional(
    v.custom<StandardSchemaV1>(
      (value) => typeof Object(value)['~standard']?.validate === 'function',
      'must be a Standard Schema, as those of zod and valibot are',
    ),
  ),
};
const verifySchema = v.strictObject({
  ...common,
  purpose: v.optional(v.picklist(PROOF_PURPOSES)),
  challenge: v.optional(nonEmptyText),
  domain: v.optional(nonEmptyText),
});
const presentationSchema = v.strictObject({
  ...common,
  challenge: v.nullable(nonEmptyText),
  domain: v.nullable(nonEmptyText),
  holderBinding: v.optional(v.picklist(['required', 'allowBearer', 'none'])),
  maxAge: seconds,
  request: v.optional(v.custom<object>(isJsonObject, 'must be an object')),
  sessionTranscript: v.optional(transcriptSchema),
  readerKey: v.optional(
    v.custom<object | string>((key) => typeof key === 'string' || isJsonObject(key), 'must be a private JWK or PEM'),
  ),
});

function startOf(
  { at, clockSkew = 60 }: CommonOptions,
  clock: Clock,
): Pick<Policy, 'at' | 'now' | 'skewMs' | 'schemaWork'> {
  const now = clock();
  return { at: at === undefined ? now : toDate(at, '"at"'), now, skewMs: clockSkew * 1000, schemaWork: { ms: 0 } };
}

export function credentialPolicy(options: unknown, clock: Clock): Policy {
  const parsed = parseInput(verifySchema, options ?? {}, 'The options of verify');
  return Object.assign(parsed, startOf(parsed, clock)) as Policy;
}

export function presentationPolicy(options: unknown, clock: Clock): Policy {
  const parsed = parseInput(
    presentationSchema,
    options ?? {},
    'The options of verifyPresentation (null waives challenge or domain)',
  );
  const audience = { challenge: parsed.challenge ?? undefined, domain: parsed.domain ?? undefined };
  return Object.assign(parsed, startOf(parsed, clock), audience) as Policy;
}
