import { OAuthError } from '../flows/endpoint.js';
import type { Flows } from '../flows/flows.js';
import { remember, requestIdOf } from '../flows/tokens.js';
import { checkWalletAttestation } from './attestations.js';
import { checkDpop } from './dpop.js';
import type { ClientId } from './key-proof.js';
import { subjectKey } from './offers.js';
import { type OutsideGrant, readOutsideToken } from './outside-token.js';
import { needsDpop } from './profile.js';
import { PROOF_ALGORITHMS } from './proof.js';
import { findOffer, type OpenOffer, openOffer } from './stored-offers.js';
import { scopeOf } from './template.js';

/** What an access token stands for: one offer, open or ended, or a user of the authorization server. */
export type Access = { readonly offerId: string } | OutsideGrant;

export interface Collectable {
  readonly offer: OpenOffer;
  readonly clientId: ClientId;
  /** Whether the wallet may name the credential by `credential_identifier`. */
  readonly hasIdentifier: boolean;
}

const ALGORITHMS = `algs="${PROOF_ALGORITHMS.join(' ')}"`;

function challenge(error: string, description: string, status = 401): OAuthError {
  const header = `Bearer error="${error}", DPoP error="${error}", ${ALGORITHMS}`;
  return new OAuthError(error, description, status, { 'www-authenticate': header });
}

const unknownToken = () => challenge('invalid_token', 'The access token is used, expired or unknown.');

/** Remembered beside a token, since an offer that has ended no longer holds its key. */
export const bindingOf = (token: string, dpopKey: string | undefined): string => JSON.stringify([token, dpopKey]);

export async function authenticate(flows: Flows, request: Request, path: string): Promise<Access> {
  const header = request.headers.get('authorization') ?? '';
  // RFC 6750, section 3.1: the challenge to a request with no token names no error.
  if (!/^(bearer|dpop) /i.test(header))
    throw new OAuthError('invalid_token', 'An access token is required.', 401, {
      'www-authenticate': `Bearer, DPoP ${ALGORITHMS}`,
    });
  const [, scheme, token] = /^(\w+) +([\w.~+/=-]{1,16384})$/.exec(header) ?? [];
  if (!token) throw unknownToken();
  const server = flows.settings.issuer?.authorizationServer;
  const offerId = await requestIdOf(flows, 'access', token);
  const grant = offerId === undefined && server ? await readOutsideToken(flows, server, token) : undefined;
  const access = offerId === undefined ? grant : { offerId };
  if (!access) throw unknownToken();

  const isDpop = scheme?.toLowerCase() === 'dpop';
  if (!isDpop && needsDpop(flows)) throw challenge('invalid_token', 'The token must be bound by DPoP.');
  const proven = await (isDpop ? checkDpop(flows, request, path, token) : undefined)?.catch((error: unknown) => {
    throw error instanceof OAuthError ? challenge(error.error, error.message) : error;
  });
  const holding = offerId === undefined ? grant : (await openOffer(flows, offerId))?.payload;
  if (holding && isDpop !== (holding.dpopKey !== undefined))
    throw challenge('invalid_token', `Use the scheme ${isDpop ? 'Bearer' : 'DPoP'}.`);
  if (holding && proven !== holding.dpopKey)
    throw challenge('invalid_dpop_proof', 'Prove the key that the token is bound to.');
  if (!holding && !(await requestIdOf(flows, 'binding', bindingOf(token, proven)))) throw unknownToken();
  await checkWalletAttestation(flows, request);
  return access;
}

/** The open offer of a template that an access token may collect. */
export async function findCollectable(flows: Flows, access: Access, templateId: string): Promise<Collectable> {
  if ('offerId' in access) {
    const offer = await openOffer(flows, access.offerId);
    if (!offer) throw unknownToken();
    const { client } = offer.payload;
    return { offer, clientId: client?.id, hasIdentifier: client?.hasIdentifier ?? true };
  }
  const offer = access.issuerState
    ? await findOffer(flows, 'issuer-state', access.issuerState)
    : await findOffer(flows, 'subject', subjectKey(access.subject, templateId));
  // `issuer_state` comes from the wallet, so it finds an offer but gives no right to it.
  if (offer?.payload.subject !== access.subject)
    throw new OAuthError('credential_request_denied', 'There is no open offer for this user.');
  checkScope(access, offer);
  return { offer, clientId: access.clientId, hasIdentifier: access.configurations.includes(offer.payload.template.id) };
}

export function checkScope(access: Access, { payload: { template } }: OpenOffer): void {
  if ('offerId' in access || access.scopes.includes(scopeOf(template)) || access.configurations.includes(template.id))
    return;
  throw challenge('insufficient_scope', `The token lacks the scope ${scopeOf(template)}.`, 403);
}

type Reference = 'transaction' | 'notification';

const referenceOf = (access: Access, id: string) =>
  JSON.stringify([id, 'offerId' in access ? access.offerId : [access.subject, access.clientId]]);

/** Records an id that a wallet will come back with. It counts only beside a token for the same offer, or user and client. */
export async function keepReference(
  flows: Flows,
  access: Access,
  kind: Reference,
  { id, offerId, until }: { id: string; offerId: string; until: number },
): Promise<void> {
  await remember(flows, kind, referenceOf(access, id), until, offerId);
}

export const offerIdOf = (flows: Flows, access: Access, kind: Reference, id: string): Promise<string | undefined> =>
  requestIdOf(flows, kind, referenceOf(access, id));
