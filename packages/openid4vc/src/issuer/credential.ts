// OpenID4VCI 1.0, section 8.
import { attempt, type TrustWeaveError } from '@trustweave/core';
import type { IssueRequest } from '@trustweave/credentials';
import { toDidJwk } from '@trustweave/did/internal';
import * as v from 'valibot';
import { jsonResponse, OAuthError, readJson } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import type { FlowRecord } from '../flows/requests.js';
import { advance, fail, markRetrieved, succeed } from '../flows/transitions.js';
import { authenticate } from './access.js';
import { checkKeyProof, type ProvenKey } from './key-proof.js';
import type { OfferPayload } from './offers.js';
import { formatOf, toIssueRequest } from './template.js';

const oneProof = v.strictObject({ jwt: v.strictTuple([v.string()]) });

/** Faults that may be over when the wallet tries again. */
const PASSING = /^(STORAGE_ERROR|UNREACHABLE|TIMEOUT|RATE_LIMITED|REMOTE_ERROR|SCHEMA_UNAVAILABLE|CONFLICT|CLOSED)$/;

const denied = (reason: string) => new OAuthError('credential_request_denied', reason);

export async function collectCredential(flows: Flows, request: Request): Promise<Response> {
  const access = await authenticate(flows, request);
  const body = await readJson(flows, request).catch((error: unknown) => {
    throw error instanceof OAuthError
      ? new OAuthError('invalid_credential_request', error.message, error.status)
      : error;
  });
  // An authorization server that hands out identifiers must use the template's id as one.
  const { credential_configuration_id: configuration, credential_identifier: identifier } = body;
  const wanted = configuration ?? identifier;
  if (typeof wanted !== 'string' || (configuration !== undefined && identifier !== undefined))
    throw new OAuthError('invalid_credential_request', 'Give credential_configuration_id or credential_identifier.');
  if (body.credential_response_encryption !== undefined)
    throw new OAuthError('invalid_encryption_parameters', 'This issuer does not encrypt its responses.');
  const offer = await access(wanted);
  if (offer.payload.template.id !== wanted)
    throw new OAuthError(`unknown_credential_${identifier ? 'identifier' : 'configuration'}`, 'That was not offered.');
  if (!v.is(oneProof, body.proofs)) throw new OAuthError('invalid_proof', 'proofs.jwt must hold one proof.');
  const holder = await checkKeyProof(flows, body.proofs.jwt[0]);
  await markRetrieved(flows, offer.id);
  return jsonResponse({ credentials: [{ credential: await issueOnce(flows, offer, holder) }] });
}

function boundRequest({ template, claims, validUntil }: OfferPayload, { key, did, keyId }: ProvenKey): IssueRequest {
  if (formatOf(template) !== 'sd-jwt-vc')
    return toIssueRequest(template, { id: did ?? toDidJwk(key), ...claims }, validUntil);
  // A wallet looks for its key under the name that it gave.
  return { ...toIssueRequest(template, { ...(did && { id: did }), ...claims }, validUntil), holderKey: keyId ?? key };
}

async function issueOnce(flows: Flows, offer: FlowRecord<OfferPayload>, holder: ProvenKey): Promise<unknown> {
  const { template, subject } = offer.payload;
  const ready = subject === undefined ? 'redeemed' : 'created';
  if (!(await advance(flows, offer.id, ready, 'issuing'))) throw denied('The offer has been collected.');
  const issued = await attempt(() => flows.issue(boundRequest(offer.payload, holder)));
  if (!issued.ok) throw await giveUp(flows, offer.id, ready, issued.error);

  const { id: credentialId = '', encoded, issuer, format } = issued.value;
  const revocable = template.revocable ?? false;
  const link = { credentialId, template: template.id, issuer, format, revocable };
  const result = { ...link, holder: holder.did ?? toDidJwk(holder.key) };
  // The offer may have been cancelled meanwhile. The credential then never leaves this process.
  if (!(await succeed(flows, offer.id, { result, link }))) throw denied('The offer has ended.');
  return encoded;
}

async function giveUp(flows: Flows, id: string, ready: string, error: TrustWeaveError): Promise<Error> {
  if (PASSING.test(error.code)) {
    await advance(flows, id, 'issuing', ready);
    return error;
  }
  const message = 'The credential could not be issued.';
  await fail(flows, id, { code: error.code, message }, { reason: error.message });
  return denied(message);
}
