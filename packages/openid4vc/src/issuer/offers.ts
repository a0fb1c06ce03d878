import { randomInt } from 'node:crypto';
import {
  copyJsonObject,
  isJsonObject,
  type Json,
  type JsonObject,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import * as v from 'valibot';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { resolveIdentity } from '../flows/identities.js';
import { createRequest, expiryOf, type FlowOptions, flowEntries } from '../flows/requests.js';
import { type CreatedRequest, describeCreated } from '../flows/status.js';
import { forget, randomToken, remember } from '../flows/tokens.js';
import { fail } from '../flows/transitions.js';
import { PRE_AUTHORIZED } from '../oauth.js';
import type { ClaimSource } from './options.js';
import { segmentsOf, type Template, typesOf } from './template.js';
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
}

export interface CreatedOffer extends CreatedRequest {
  readonly pin?: string;
}

/** What is stored, and erased, with an offer. */
export interface OfferPayload {
  readonly template: Template;
  readonly claims: JsonObject;
  readonly validUntil?: string | undefined;
  /** As the wallet reads it. */
  readonly offer: object;
  readonly pin?: string | undefined;
  readonly subject?: string | undefined;
  /** The thumbprint of the DPoP key that redeemed the code. */
  readonly dpopKey?: string | undefined;
}

const requestSchema = v.strictObject({
  ...flowEntries,
  template: nonEmptyText,
  claims: v.unknown(),
  validUntil: v.optional(v.union([v.date(), v.string()])),
  pin: v.optional(v.union([v.boolean(), v.pipe(v.string(), v.regex(/^\d{4,12}$/, 'must be 4 to 12 digits'))])),
  byValue: v.optional(v.boolean()),
  authorization: v.optional(v.strictObject({ subject: v.pipe(nonEmptyText, v.maxLength(1000)) })),
});

const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The offer: ${reason}.`);

/** Most authorization servers drop `issuer_state`, so an offer is also found by its user and template. */
export const subjectKey = (subject: string, templateId: string): string => JSON.stringify([subject, templateId]);

export async function createOffer(flows: Flows, given: OfferRequest): Promise<CreatedOffer> {
  const { expiresIn, callback, ...request } = parseInput(requestSchema, given, 'The offer');
  const base = baseUrlOf(flows);
  const server = flows.settings.issuer?.authorizationServer?.issuer;
  const subject = request.authorization?.subject;
  if (subject && !server) throw refuse('"authorization" needs .openid4vc({ issuer: { authorizationServer } })');
  if (subject && request.pin) throw refuse('give "pin" or "authorization", not both');
  const validUntil = request.validUntil === undefined ? undefined : toDate(request.validUntil, '"validUntil"');
  if (validUntil && validUntil.getTime() <= expiryOf(nowMs(flows), expiresIn))
    throw refuse('"validUntil" must be after the offer ends, or a wallet could collect an expired credential');

  const template = await getTemplate(flows, request.template);
  const identity = request.identity === undefined ? undefined : await resolveIdentity(flows, request.identity);
  const whenStored: (() => Promise<void>)[] = [];
  const onStored = (work: () => Promise<void>) => void whenStored.push(work);
  const claims = await gatherClaims(flows, { template, identity, onStored }, request.claims);
  await rehearse(flows, template, claims, validUntil);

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
    identity: identity?.id,
    display: { url, title, description, party: flows.settings.issuer?.display?.[0]?.name, pinLength: pin?.length },
    payload: { template, claims, validUntil: validUntil?.toISOString(), offer, pin, subject },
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

async function gatherClaims(
  flows: Flows,
  offer: Omit<Parameters<ClaimSource>[0], 'claims'>,
  given: unknown,
): Promise<JsonObject> {
  const { template } = offer;
  const { limits } = flows.credentials;
  let claims = copyJsonObject(given, '"claims"', limits);
  const listed = template.claims?.map((claim) => segmentsOf(claim)[0]);
  const stray = listed && Object.keys(claims).find((name) => !listed.includes(name));
  if (stray !== undefined) throw refuse(`the template ${quote(template.id)} has no claim ${quote(stray)}`);

  for (const source of flows.settings.issuer?.claimSources ?? []) {
    const added = copyJsonObject((await source({ ...offer, claims })) ?? {}, 'The added claims', limits);
    const clash = Object.keys(added).find((name) => Object.hasOwn(claims, name));
    if (clash !== undefined) throw refuse(`the claim ${quote(clash)} is given twice`);
    claims = { ...claims, ...added };
  }
  if (Object.hasOwn(claims, 'id')) throw refuse('"claims" cannot have an "id", which comes from the key of the wallet');
  const missing = template.claims?.find((claim) => claim.mandatory && !hasPath(claims, segmentsOf(claim)));
  if (missing) throw refuse(`the claim ${quote(segmentsOf(missing).join('.'))} is mandatory`);
  return claims;
}

function hasPath(value: Json | undefined, [name, ...rest]: readonly string[]): boolean {
  if (name === undefined) return value !== undefined && value !== null;
  return isJsonObject(value) && Object.hasOwn(value, name) && hasPath(value[name], rest);
}
