import type { ResultPromise } from '@trustweave/core';
import type { Identity, IdentityInput, IdentityLink } from '@trustweave/openid4vc';
import type { IdentityKey, Page, RevokedHoldings } from '@trustweave/openid4vc/internal';
import type { FlowCall } from './load.js';

/** References to the people in your own identity store, with what each was issued and has presented. */
export interface Identities {
  /** Makes or updates the one identity with this issuer and identifier. */
  save(identity: IdentityInput): ResultPromise<Identity>;
  get(identity: IdentityKey): ResultPromise<Identity>;
  list(page?: Page): ResultPromise<Identity[]>;
  issuances(identity: IdentityKey, page?: Page): ResultPromise<IdentityLink[]>;
  presentations(identity: IdentityKey, page?: Page): ResultPromise<IdentityLink[]>;
  /** Cancels its open offers and revokes what it was issued. It rejects on failure, and can be repeated. */
  revokeAll(identity: IdentityKey): Promise<RevokedHoldings>;
}

export function createIdentities(call: FlowCall): Identities {
  return {
    save: (identity) => call('identities.save', identity, (code, flows, input) => code.saveIdentity(flows, input)),
    get: (key) => call('identities.get', undefined, (code, flows) => code.getIdentity(flows, key)),
    list: (page) => call('identities.list', undefined, (code, flows) => code.listIdentities(flows, page)),
    issuances: (key, page) =>
      call('identities.issuances', undefined, (code, flows) => code.listLinks(flows, 'issuance', key, page)),
    presentations: (key, page) =>
      call('identities.presentations', undefined, (code, flows) => code.listLinks(flows, 'presentation', key, page)),
    revokeAll: (key) =>
      call('identities.revokeAll', undefined, (code, flows) => code.revokeHoldings(flows, key)).getOrThrow(),
  };
}
