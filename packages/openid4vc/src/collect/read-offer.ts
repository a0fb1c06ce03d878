// OpenID4VCI 1.0, sections 4 and 12.2, as a wallet reads them.
import { fromUtf8, type Json, nonEmptyText, parseInput, parseJson, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { readCertifiedJwt } from '../certified-jwt.js';
import type { Flows } from '../flows/flows.js';
import { fetchWellKnown, httpUrl, JWT_TYPES, MAX_BATCH, PRE_AUTHORIZED, someTexts } from '../oauth.js';
import { chooseEncryption, type Encryption, encryptionEntries } from './encryption.js';

export interface OfferedCredential {
  readonly id: string;
  /** As OpenID4VCI names it, such as `dc+sd-jwt`. */
  readonly format: string;
  readonly types: readonly string[];
  readonly name: string | undefined;
}

/** An offer as a person should see it first. Its names are the issuer's own word. */
export interface OfferPreview {
  /** The offer by value. Pass this to `acceptOffer`: a reference may be good for one reading only. */
  readonly url: string;
  /** The issuer's URL. */
  readonly issuer: string;
  readonly issuerName: string | undefined;
  readonly credentials: readonly OfferedCredential[];
  readonly pin: { readonly length?: number | undefined; readonly description?: string | undefined } | undefined;
  readonly needsAuthorization: boolean;
  /** For how many holders at most it gives each credential. */
  readonly batchSize: number;
  /** With `metadataRoots`: whom the certificate of the signed metadata names. */
  readonly signedBy?: string | undefined;
}

export interface Configuration extends OfferedCredential {
  readonly scope: string | undefined;
  readonly bindingMethods: readonly string[];
  /** Absent where the credential is bound to no key. */
  readonly proofAlgorithms: readonly string[] | undefined;
  /** `attestation` where the issuer takes no `jwt` proof. */
  readonly proofType: 'jwt' | 'attestation';
  readonly keyAttestation: 'required' | 'taken' | undefined;
}

export interface Offer extends OfferPreview {
  readonly credentials: readonly Configuration[];
  readonly code: string | undefined;
  readonly issuerState: string | undefined;
  readonly authorizationServer: string;
  readonly credentialEndpoint: string;
  readonly nonceEndpoint: string | undefined;
  readonly deferredEndpoint: string | undefined;
  readonly notificationEndpoint: string | undefined;
  readonly encryption: Encryption;
}

const optionalText = v.optional(v.string());
const texts = v.array(v.string());
const display = v.fallback(v.optional(v.array(v.object({ name: optionalText }))), undefined);
const txCode = v.object({ length: v.optional(v.number()), description: optionalText });
const offerSchema = v.object({
  // A person reads this name, so nothing in it may stand where a host would.
  credential_issuer: v.pipe(
    httpUrl,
    v.regex(/^https?:\/\/[\w.:[\]-]+(\/[!"$->@-~]*)?$/, 'must be a plain host and path'),
  ),
  credential_configuration_ids: v.pipe(texts, v.minLength(1), v.maxLength(20)),
  grants: v.optional(
    v.object({
      authorization_code: v.optional(v.object({ issuer_state: optionalText, authorization_server: optionalText })),
      [PRE_AUTHORIZED]: v.optional(
        v.object({
          'pre-authorized_code': nonEmptyText,
          tx_code: v.optional(txCode),
          authorization_server: optionalText,
        }),
      ),
    }),
    {},
  ),
});
const metadataSchema = v.object({
  credential_issuer: v.string(),
  authorization_servers: v.optional(v.array(httpUrl)),
  credential_endpoint: httpUrl,
  nonce_endpoint: v.optional(httpUrl),
  deferred_credential_endpoint: v.fallback(v.optional(httpUrl), undefined),
  notification_endpoint: v.fallback(v.optional(httpUrl), undefined),
  batch_credential_issuance: v.fallback(v.object({ batch_size: v.pipe(v.number(), v.integer(), v.minValue(1)) }), {
    batch_size: 1,
  }),
  ...encryptionEntries,
  display,
  credential_configurations_supported: v.record(v.string(), v.unknown()),
});
const proofType = v.optional(
  v.object({ proof_signing_alg_values_supported: texts, key_attestations_required: v.optional(v.unknown()) }),
);
const configurationSchema = v.object({
  format: v.string(),
  scope: optionalText,
  vct: optionalText,
  doctype: optionalText,
  credential_definition: v.optional(v.object({ type: texts })),
  cryptographic_binding_methods_supported: v.optional(texts, []),
  proof_types_supported: v.optional(v.object({ jwt: proofType, attestation: v.fallback(proofType, undefined) })),
  credential_metadata: v.optional(v.object({ display })),
});

async function offerAt(url: string, { credentials }: Flows): Promise<Json> {
  const query = URL.canParse(url) ? new URL(url).searchParams : new URLSearchParams();
  const [value, reference] = [query.get('credential_offer'), query.get('credential_offer_uri')];
  if (value && !reference) return parseJson(value, 'The offer', credentials.limits);
  if (reference && !value) return credentials.http.json(reference, { maxAgeMs: 0 });
  throw new TrustWeaveError('INVALID_INPUT', 'An offer is a link with "credential_offer" or "credential_offer_uri".');
}

function readConfiguration(id: string, given: unknown): Configuration {
  const read = parseInput(configurationSchema, given, `The issuer's description of ${quote(id)}`, 'BAD_RESPONSE');
  const proofs = read.proof_types_supported;
  const type = read.vct ?? read.doctype;
  const isAttested = proofs?.jwt ? proofs.jwt.key_attestations_required : proofs?.attestation;
  return {
    id,
    format: read.format,
    types: type ? [type] : (read.credential_definition?.type ?? []),
    name: read.credential_metadata?.display?.[0]?.name,
    scope: read.scope,
    bindingMethods: read.cryptographic_binding_methods_supported,
    proofAlgorithms: proofs && ((proofs.jwt ?? proofs.attestation)?.proof_signing_alg_values_supported ?? []),
    proofType: proofs?.jwt ? 'jwt' : 'attestation',
    keyAttestation: isAttested ? 'required' : proofs?.attestation && 'taken',
  };
}

/** With roots, only signed metadata will do (section 12.2.3). */
async function fetchMetadata(flows: Flows, issuer: string, trustedRoots: readonly string[] | undefined) {
  const { http } = flows.credentials;
  const fetchAs = <T>(get: (url: string) => Promise<T>) => fetchWellKnown(issuer, ['openid-credential-issuer'], get);
  if (!trustedRoots) return { document: await fetchAs((url) => http.json(url)), signedBy: undefined };
  const what = "The issuer's metadata";
  const { headers, body } = await fetchAs((url) =>
    http.send(url, { headers: { accept: 'application/jwt' }, maxAgeMs: 0 }),
  );
  if (!/^application\/jwt\b/i.test(headers.get('content-type') ?? ''))
    throw new TrustWeaveError('UNTRUSTED_ISSUER', `${what} is not signed.`);
  const jwt = await readCertifiedJwt(flows, fromUtf8(body, what).trim(), {
    what,
    type: JWT_TYPES.metadata,
    trustedRoots,
  });
  if (jwt.payload.sub !== issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', `${what} was signed for another issuer.`);
  parseInput(v.object({ iat: v.number() }), jwt.payload, what, 'BAD_RESPONSE');
  return { document: jwt.payload, signedBy: jwt.signer };
}

export async function readOffer(flows: Flows, url: string, metadataRoots?: readonly string[]): Promise<Offer> {
  const offer = parseInput(offerSchema, await offerAt(url, flows), 'The offer');
  const issuer = offer.credential_issuer;
  const { document, signedBy } = await fetchMetadata(flows, issuer, metadataRoots);
  const metadata = parseInput(metadataSchema, document, "The issuer's metadata", 'BAD_RESPONSE');
  if (metadata.credential_issuer !== issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', `The metadata at ${quote(issuer)} is that of another issuer.`);

  const { [PRE_AUTHORIZED]: preAuthorized, authorization_code: authorization } = offer.grants;
  const servers = metadata.authorization_servers ?? [issuer];
  const authorizationServer = (preAuthorized ?? authorization)?.authorization_server ?? servers[0] ?? issuer;
  // Otherwise a forged offer could have the PIN sent elsewhere in a real issuer's name.
  if (!servers.includes(authorizationServer))
    throw new TrustWeaveError('ISSUER_MISMATCH', `${quote(issuer)} does not use the server that the offer names.`);
  return {
    url: `openid-credential-offer://?credential_offer=${encodeURIComponent(JSON.stringify(offer))}`,
    issuer,
    issuerName: metadata.display?.[0]?.name,
    credentials: [...new Set(offer.credential_configuration_ids)].map((id) =>
      readConfiguration(id, metadata.credential_configurations_supported[id]),
    ),
    pin: preAuthorized?.tx_code,
    needsAuthorization: !preAuthorized,
    code: preAuthorized?.['pre-authorized_code'],
    issuerState: authorization?.issuer_state,
    authorizationServer,
    credentialEndpoint: metadata.credential_endpoint,
    nonceEndpoint: metadata.nonce_endpoint,
    deferredEndpoint: metadata.deferred_credential_endpoint,
    notificationEndpoint: metadata.notification_endpoint,
    batchSize: Math.min(metadata.batch_credential_issuance.batch_size, MAX_BATCH),
    encryption: chooseEncryption(metadata),
    signedBy,
  };
}

const previewSchema = v.strictObject({ url: nonEmptyText, metadataRoots: v.optional(someTexts) });

export async function previewOffer(flows: Flows, given: unknown): Promise<OfferPreview> {
  const request = parseInput(previewSchema, given, 'previewOffer');
  const offer = await readOffer(flows, request.url, request.metadataRoots);
  const { url, issuer, issuerName, pin, needsAuthorization, batchSize, signedBy } = offer;
  const credentials = offer.credentials.map(({ id, format, types, name }) => ({ id, format, types, name }));
  return { url, issuer, issuerName, credentials, pin, needsAuthorization, batchSize, ...(signedBy && { signedBy }) };
}
