import { randomUUID } from 'node:crypto';
import { attempt, type TrustWeaveError } from '@trustweave/core';
import type { Credential, Encoded, IssueRequest } from '@trustweave/credentials';
import { toDidJwk } from '@trustweave/did/internal';
import { OAuthError } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { advance, fail, succeed } from '../flows/transitions.js';
import { drawPeriods } from './batch-times.js';
import type { ProvenKey } from './key-proof.js';
import type { OfferPayload } from './offers.js';
import type { OpenOffer } from './stored-offers.js';
import { formatOf, toIssueRequest } from './template.js';

/** Faults that may be over when the wallet tries again. */
const PASSING = /^(STORAGE_ERROR|UNREACHABLE|TIMEOUT|RATE_LIMITED|REMOTE_ERROR|SCHEMA_UNAVAILABLE|CONFLICT|CLOSED)$/;

export const denied = (reason: string): OAuthError => new OAuthError('credential_request_denied', reason);

function boundRequest(flows: Flows, payload: OfferPayload, { key, did, keyId }: ProvenKey, end?: Date): IssueRequest {
  const { template, claims } = payload;
  const about = (id?: string) => toIssueRequest(template, { ...(id && { id }), ...claims }, end ?? payload.validUntil);
  if (formatOf(template).startsWith('vc-')) return about(did ?? toDidJwk(key));
  // A wallet looks for its key under the name that it gave, but HAIP and an mdoc want the key itself.
  const takesName = formatOf(template) === 'sd-jwt-vc' && !flows.settings.profile;
  return { ...about(did), holderKey: (takesName && keyId) || key };
}

async function issueEach(flows: Flows, payload: OfferPayload, keys: readonly ProvenKey[]) {
  const nextPeriod = keys.length > 1 ? drawPeriods(payload, flows.credentials.clock()) : undefined;
  const issued: (Credential & { id: string })[] = [];
  for (const key of keys) {
    const { validFrom, validUntil } = nextPeriod?.() ?? {};
    // An mdoc does not carry its id, but is revoked by it.
    const id = `urn:uuid:${randomUUID()}`;
    const request = { ...boundRequest(flows, payload, key, validUntil), id, validFrom, batch: payload.batch };
    issued.push({ ...(await flows.issue(request, validFrom)), id });
  }
  if (payload.template.revocable && issued.length > 1) await flows.joinStatus(issued.map(({ id }) => id));
  return issued;
}

/** Signs a credential for each key, for the one caller that finds the offer at the step `ready`. */
export async function issueOnce(
  flows: Flows,
  { id, payload }: OpenOffer,
  ready: string,
  keys: readonly ProvenKey[],
): Promise<Encoded[]> {
  if (!(await advance(flows, id, ready, 'issuing'))) throw denied('The offer has been collected.');
  const work = () => issueEach(flows, payload, keys);
  const issued = await attempt(() => flows.audit?.as({ actor: payload.actor }, work) ?? work());
  if (!issued.ok) throw await giveUp(flows, id, ready, issued.error);

  const { template } = payload;
  const ids = issued.value.map((one) => one.id);
  const link = {
    credentialId: ids[0],
    ...(ids.length > 1 && { credentialIds: ids }),
    template: template.id,
    issuer: issued.value[0]?.issuer,
    format: formatOf(template),
    revocable: template.revocable ?? false,
  };
  const result = { ...link, holder: keys[0] && (keys[0].did ?? toDidJwk(keys[0].key)) };
  // The offer may have been cancelled meanwhile. The credentials then never leave this process.
  if (!(await succeed(flows, id, { result, link }))) throw denied('The offer has ended.');
  return issued.value.map(({ encoded }) => encoded);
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
