import { randomInt } from 'node:crypto';
import { addDuration, type Duration, type JsonObject, nonEmptyText, parseInput } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { resolveIdentity } from '../flows/identities.js';
import { createRequest, expiryOf, type FlowOptions, flowEntries } from '../flows/requests.js';
import { type CreatedRequest, describeCreated } from '../flows/status.js';
import { forget, randomToken, remember } from '../flows/tokens.js';
import { fail } from '../flows/transitions.js';
import { PRE_AUTHORIZED } from '../oauth.js';
import { durationSchema } from '../schemas.js';
import { checkMandatory, gatherClaims, refuse } from './claims.js';
import type { ProvenKey } from './key-proof.js';
import { metadataSigner } from './metadata.js';
import { checkTemplateFitsProfile } from './profile.js';
import { type Template, typesOf } from './template.js';
import { getTemplate, rehearse } from './templates.js';

export interface OfferRequest extends FlowOptions {
  /** The id of a saved template. */
  readonly template: string;
  /** The subject's claims. Its `id` comes from the key that the wallet proves. */
  readonly claims: object;
  /** When the credential expires, in place of its template's `expiresIn`. It must be after the offer ends. */
  readonly validUntil?: Date | string | undefined;
  /** `true` draws six digits; or give 4 to 12 of your own. Send it by another way than the link. */
  readonly pin?: boolean | string | undefined;
  /** Puts the offer in the link itself, which saves the wallet a request and makes a denser QR code. */
  readonly byValue?: boolean | undefined;
  /** The authorization code flow: only this user (`sub`) of your authorization server can collect. */
  readonly authorization?: { readonly subject: string } | undefined;
  /** Holds the credential back until `completeOffer`. A wallet that has asked waits this long: at most 30 days. */
  readonly deferred?: Duration | undefined;
  /** The label of its credentials in the register. */
  readonly batch?: string | undefined;
}

export interface CreatedOffer extends CreatedRequest {
  readonly pin?: string;
}

/** What is stored, and erased, with an offer. */
export interface OfferPayload {
  readonly template: Template;
  readonly claims: JsonObject;
  readonly validUntil?: string | undefined;
  /** Who made the offer, for the audit trail. */
  readonly actor?: string | undefined;
  readonly batch?: string | undefined;
  /** As the wallet reads it. */
  readonly offer: object;
  readonly pin?: string | undefined;
  readonly subject?: string | undefined;
  /** The thumbprint of the DPoP key that redeemed the code. */
  readonly dpopKey?: string | undefined;
  /** Who redeemed it, and whether they were given an identifier. A code redeemed by version 0.1.0 has no such record. */
  readonly client?: { readonly id: string | null; readonly hasIdentifier: boolean } | undefined;
  /** Set until the back end completes a deferred offer. */
  readonly deferralMs?: number | undefined;
  /** The keys of a wallet that is waiting. */
  readonly keys?: readonly ProvenKey[] | undefined;
}

const requestSchema = v.strictObject({
  ...flowEntries,
  template: nonEmptyText,
  claims: v.unknown(),
  validUntil: v.optional(v.union([v.date(), v.string()])),
  pin: v.optional(v.union([v.boolean(), v.pipe(v.string(), v.regex(/^\d{4,12}$/, 'must be 4 to 12 digits'))])),
  byValue: v.optional(v.boolean()),
  deferred: v.optional(durationSchema),
  batch: v.optional(v.pipe(nonEmptyText, v.maxLength(200))),
  authorization: v.optional(v.strictObject({ subject: v.pipe(nonEmptyText, v.maxLength(1000)) })),
});

const MAX_DEFERRAL_MS = 30 * 86_400_000;

/** Most authorization servers drop `issuer_state`, so an offer is also found by its user and template. */
export const subjectKey = (subject: string, templateId: string): string => JSON.stringify([subject, templateId]);

export async function createOffer(flows: Flows, given: OfferRequest): Promise<CreatedOffer> {
  const { expiresIn, callback, owner, ...request } = parseInput(requestSchema, given, 'The offer');
  const base = baseUrlOf(flows);
  const server = flows.settings.issuer?.authorizationServer?.issuer;
  const subject = request.authorization?.subject;
  if (subject && !server) throw refuse('"authorization" needs .openid4vc({ issuer: { authorizationServer } })');
  if (subject && request.pin) throw refuse('give "pin" or "authorization", not both');
  const validUntil = request.validUntil === undefined ? undefined : toDate(request.validUntil, '"validUntil"');
  const now = nowMs(flows);
  const deferralMs = request.deferred && addDuration(new Date(now), request.deferred).getTime() - now;
  if (deferralMs !== undefined && !(deferralMs > 0 && deferralMs <= MAX_DEFERRAL_MS))
    throw refuse('"deferred" must be more than nothing, and at most 30 days');
  if (validUntil && validUntil.getTime() <= expiryOf(now, expiresIn) + (deferralMs ?? 0))
    throw refuse('"validUntil" must be after the offer ends, or a wallet could collect an expired credential');

  const template = await getTemplate(flows, request.template);
  checkTemplateFitsProfile(flows, template);
  // A missing key is to show here, and not to a person with a phone.
  await metadataSigner(flows);
  const identity = request.identity === undefined ? undefined : await resolveIdentity(flows, request.identity);
  const whenStored: (() => Promise<void>)[] = [];
  const onStored = (work: () => Promise<void>) => void whenStored.push(work);
  const claims = await gatherClaims(flows, { template, identity, onStored }, request.claims);
  if (!deferralMs) {
    checkMandatory(template, claims);
    await rehearse(flows, template, claims, validUntil);
  }

  const [handle, code] = [randomToken(), randomToken()];
  const pin = request.pin === true ? String(randomInt(1e6)).padStart(6, '0') : request.pin || undefined;
  const txCode = pin && { input_mode: 'numeric', length: pin.length };
  const grants = subject
    ? { authorization_code: { issuer_state: code, authorization_server: server } }
    : { [PRE_AUTHORIZED]: { 'pre-authorized_code': code, tx_code: txCode, authorization_server: server && base } };
  const offer = { credential_issuer: base, credential_configuration_ids: [template.id], grants };
  const url = request.byValue
    ? `openid-credential-offer://?credential_offer=${encodeURIComponent(JSON.stringify(offer))}`
    : `openid-credential-offer://?credential_offer_uri=${encodeURIComponent(`${base}/offers/${handle}`)}`;

  const { name: title = typesOf(template)[0], description } = template.display?.[0] ?? {};
  const record = await createRequest<OfferPayload>(flows, {
    kind: 'issuance',
    handle,
    expiresIn,
    callback,
    owner,
    identity: identity?.id,
    display: { url, title, description, party: flows.settings.issuer?.display?.[0]?.name, pinLength: pin?.length },
    payload: {
      template,
      claims,
      validUntil: validUntil?.toISOString(),
      offer,
      pin,
      subject,
      deferralMs,
      actor: flows.audit?.attribution().actor,
      batch: request.batch,
    },
  });
  await remember(flows, subject ? 'issuer-state' : 'code', code, record.expiresAt, record.id);
  if (subject) {
    await forget(flows, 'subject', subjectKey(subject, template.id));
    await remember(flows, 'subject', subjectKey(subject, template.id), record.expiresAt, record.id);
  }
  try {
    for (const work of whenStored) await work();
  } catch (error) {
    await fail(flows, record.id, { code: 'ABORTED', message: 'A claim source withdrew its claims.' });
    throw error;
  }
  return { ...describeCreated(record, url), ...(pin && { pin }) };
}
