import { type JsonObject, nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';
import type { Identity } from '../flows/identity.js';
import { MAX_BATCH, someTexts } from '../oauth.js';
import { publicUrl } from '../schemas.js';
import { type Display, displaySchema, type Template } from './template.js';

/** Adds claims to an offer that is being made, such as the photo on record for its identity. */
export type ClaimSource = (offer: {
  readonly template: Template;
  readonly identity: Identity | undefined;
  readonly claims: JsonObject;
  /** Runs `work` once the offer holds the claims, to erase the source's own copy. If it fails, so does the offer. */
  readonly onStored: (work: () => Promise<void>) => void;
}) => object | undefined | Promise<object | undefined>;

export interface AuthorizationServer {
  /** Its issuer identifier, under which it publishes OAuth or OpenID metadata. */
  readonly issuer: string;
  /** What its access tokens name as `aud`. Default: `baseUrl`. */
  readonly audience?: string | undefined;
  /** Asks the server about each token (RFC 7662). Without it, tokens must be JWTs. */
  readonly introspection?: { readonly clientId: string; readonly clientSecret: string } | undefined;
}

export interface AttestationPolicy {
  /** Of the wallet providers: each is PEM, or the name of one of the builder's `x509.sources`. */
  readonly trustedRoots: readonly string[];
  /** `false` also serves wallets that send none. */
  readonly required?: boolean | undefined;
}

export interface KeyAttestationPolicy extends AttestationPolicy {
  /** The attestation must name one of these levels, such as `iso_18045_high`. */
  readonly keyStorage?: readonly string[] | undefined;
  readonly userAuthentication?: readonly string[] | undefined;
}

export interface IssuerOptions {
  readonly display?: readonly Display[] | undefined;
  /** Refuses access tokens that are not bound to a key. */
  readonly requireDpop?: boolean | undefined;
  /** How many credentials a wallet may collect from one offer, each for another key. Default: 1; at most 100. */
  readonly batchSize?: number | undefined;
  /** Refuses credential requests that are not encrypted, or do not ask for an encrypted response. */
  readonly requireEncryption?: boolean | undefined;
  /** Signs the metadata: a PEM chain, the signer first, whose key is in the key store. */
  readonly metadataCertificates?: string | undefined;
  readonly walletAttestation?: AttestationPolicy | undefined;
  readonly keyAttestation?: KeyAttestationPolicy | undefined;
  readonly authorizationServer?: AuthorizationServer | undefined;
  readonly claimSources?: readonly ClaimSource[] | undefined;
}

export const isRequired = (policy: AttestationPolicy | undefined): boolean =>
  policy !== undefined && policy.required !== false;

const attestation = { trustedRoots: someTexts, required: v.optional(v.boolean()) };

export const issuerOptions: v.GenericSchema<IssuerOptions> = v.strictObject({
  display: v.optional(displaySchema),
  requireDpop: v.optional(v.boolean()),
  batchSize: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_BATCH))),
  requireEncryption: v.optional(v.boolean()),
  metadataCertificates: v.optional(nonEmptyText),
  walletAttestation: v.optional(v.strictObject(attestation)),
  keyAttestation: v.optional(
    v.strictObject({ ...attestation, keyStorage: v.optional(someTexts), userAuthentication: v.optional(someTexts) }),
  ),
  authorizationServer: v.optional(
    v.strictObject({
      issuer: publicUrl,
      audience: v.optional(nonEmptyText),
      introspection: v.optional(v.strictObject({ clientId: nonEmptyText, clientSecret: nonEmptyText })),
    }),
  ),
  claimSources: v.optional(v.array(v.custom<ClaimSource>((one) => typeof one === 'function', 'must be a function'))),
});
