import type { ResultPromise } from '@trustweave/core';
import type { FlowEvent, FlowStatus, PublicStatus } from '@trustweave/openid4vc';
import type { Owned, Subscription } from '@trustweave/openid4vc/internal';
import type { Call } from '../call.js';
import { createIdentities, type Identities } from './identities.js';
import { createIssuer, createOfferHolder, type OfferHolder, type WalletIssuer } from './issuance.js';
import type { FlowCall } from './load.js';
import { createRequestHolder, createVerifier, type RequestHolder, type WalletVerifier } from './presentations.js';

/** Credentials to and from wallets, over OpenID4VCI and OpenID4VP. */
export interface OpenId4Vc {
  readonly issuer: WalletIssuer;
  readonly verifier: WalletVerifier;
  readonly holder: OfferHolder & RequestHolder;
  readonly identities: Identities;
  /** Answers a wallet. Send it all that arrives under `baseUrl` and under `/.well-known/`. */
  handle(request: Request): Promise<Response>;
  /** How an offer or a presentation request stands. For the back end alone. */
  getStatus(requestId: string, options?: Owned): ResultPromise<FlowStatus>;
  /** What a page may show to whoever has the handle. */
  getPublicStatus(handle: string): ResultPromise<PublicStatus>;
  /** Past events and then new ones, whichever instance raised them. It ends with the last, or with `signal`. */
  subscribe(subscription: Subscription): AsyncIterable<FlowEvent>;
  /** Fails an open request and erases its claims. False if it had ended already. */
  cancel(requestId: string, options?: Owned): Promise<boolean>;
  /** Cleans up and sends the webhooks that are due. A timer does so too; call it where timers do not run. */
  sweep(): Promise<void>;
}

export function createOpenId4Vc(run: Call): OpenId4Vc {
  const call: FlowCall = (name, given, work) =>
    run(`openid4vc.${name}`, given, async (request, parts) => {
      const { code, flows } = await parts.loadOpenId4Vc();
      return work(code, flows, request);
    });
  return {
    issuer: createIssuer(call),
    verifier: createVerifier(call),
    holder: { ...createOfferHolder(call), ...createRequestHolder(call) },
    identities: createIdentities(call),
    handle: (request) =>
      call('handle', undefined, (code, flows) => code.handleWalletRequest(flows, request)).getOrThrow(),
    getStatus: (id, options) => call('getStatus', undefined, (code, flows) => code.getStatus(flows, id, options)),
    getPublicStatus: (handle) =>
      call('getPublicStatus', undefined, (code, flows) => code.getPublicStatus(flows, handle)),
    async *subscribe(subscription) {
      yield* await call('subscribe', undefined, async (code, flows) =>
        code.subscribe(flows, subscription),
      ).getOrThrow();
    },
    cancel: (id, options) =>
      call('cancel', undefined, (code, flows) => code.cancelRequest(flows, id, options)).getOrThrow(),
    sweep: () => call('sweep', undefined, (_, flows) => flows.sweep()).getOrThrow(),
  };
}
