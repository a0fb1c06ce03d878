// OpenID4VCI 1.0, sections 4 and 12.2, as a wallet reads them.
import { type Json, nonEmptyText, parseInput, parseJson, quote, TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { fetchWellKnown, httpUrl, PRE_AUTHORIZED } from '../oauth.js';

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
}

export interface Configuration extends OfferedCredential {
  readonly scope: string | undefined;
  readonly bindingMethods: readonly string[];
  /** Absent where the credential is bound to no key. */
  readonly proofAlgorithms: readonly string[] | undefined;
}

export interface Offer extends OfferPreview {
  readonly credentials: readonly Configuration[];
  readonly code: string | undefined;
  readonly issuerState: string | undefined;
  readonly authorizationServer: string;
  readonly credentialEndpoint: string;
  readonly nonceEndpoint: string | undefined;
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
  display,
  credential_configurations_supported: v.record(v.string(), v.unknown()),
});
const configurationSchema = v.object({
  format: v.string(),
  scope: optionalText,
  vct: optionalText,
  credential_definition: v.optional(v.object({ type: texts })),
  cryptographic_binding_methods_supported: v.optional(texts, []),
  proof_types_supported: v.optional(
    v.object({ jwt: v.optional(v.object({ proof_signing_alg_values_supported: texts })) }),
  ),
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
  return {
    id,
    format: read.format,
    types: read.vct ? [read.vct] : (read.credential_definition?.type ?? []),
    name: read.credential_metadata?.display?.[0]?.name,
    scope: read.scope,
    bindingMethods: read.cryptographic_binding_methods_supported,
    proofAlgorithms: proofs && (proofs.jwt?.proof_signing_alg_values_supported ?? []),
  };
}

export async function readOffer(flows: Flows, url: string): Promise<Offer> {
  const offer = parseInput(offerSchema, await offerAt(url, flows), 'The offer');
  const issuer = offer.credential_issuer;
  const document = await fetchWellKnown(flows.credentials, issuer, ['openid-credential-issuer']);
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
  };
}

export async function previewOffer(flows: Flows, given: { readonly url: string }): Promise<OfferPreview> {
  const link = parseInput(v.strictObject({ url: nonEmptyText }), given, 'previewOffer').url;
  const { url, issuer, issuerName, credentials, pin, needsAuthorization } = await readOffer(flows, link);
  const offered = credentials.map(({ id, format, types, name }) => ({ id, format, types, name }));
  return { url, issuer, issuerName, credentials: offered, pin, needsAuthorization };
}
