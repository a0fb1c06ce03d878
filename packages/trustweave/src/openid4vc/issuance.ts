import type { Abortable, ResultPromise } from '@trustweave/core';
import type {
  AcceptedOffer,
  AcceptOfferRequest,
  CreatedOffer,
  OfferCompletion,
  OfferPreview,
  OfferRequest,
  Template,
} from '@trustweave/openid4vc';
import type { FlowCall } from './load.js';

/** Gets credentials into wallets, over OpenID4VCI. */
export interface WalletIssuer {
  /** Makes or replaces a kind of credential that can be offered. */
  saveTemplate(template: Template): ResultPromise<Template>;
  getTemplate(id: string): ResultPromise<Template>;
  listTemplates(): ResultPromise<Template[]>;
  /** It rejects on failure. */
  deleteTemplate(id: string): Promise<void>;
  /**
   * Offers one credential, or a batch of it, which is signed when a wallet collects it.
   *
   * @example
   * const { qrCode, pin } = await issuer.createOffer({ template: 'kyc', claims: { level: 2 }, pin: true }).getOrThrow();
   */
  createOffer(request: OfferRequest & Abortable): ResultPromise<CreatedOffer>;
  /** Lets the wallet have the credential of a `deferred` offer. To refuse it, `cancel` the offer. It rejects on failure. */
  completeOffer(request: OfferCompletion & Abortable): Promise<void>;
}

export interface OfferHolder {
  /** Tells who offers what, and whether a PIN or a sign-in is needed. It collects nothing. */
  previewOffer(request: Pick<AcceptOfferRequest, 'url' | 'metadataRoots'> & Abortable): ResultPromise<OfferPreview>;
  /** Collects what is offered, verifies it and stores it in the holder's wallet. */
  acceptOffer(request: AcceptOfferRequest & Abortable): ResultPromise<AcceptedOffer>;
  /** Asks again for what an issuer has deferred. `id` is that of `pending`. */
  resumeOffer(request: { readonly id: string } & Abortable): ResultPromise<AcceptedOffer>;
}

export function createIssuer(call: FlowCall): WalletIssuer {
  return {
    saveTemplate: (template) =>
      call('issuer.saveTemplate', undefined, (code, flows) => code.saveTemplate(flows, template)),
    getTemplate: (id) => call('issuer.getTemplate', undefined, (code, flows) => code.getTemplate(flows, id)),
    listTemplates: () => call('issuer.listTemplates', undefined, (code, flows) => code.listTemplates(flows)),
    deleteTemplate: (id) =>
      call('issuer.deleteTemplate', undefined, (code, flows) => code.deleteTemplate(flows, id)).getOrThrow(),
    createOffer: (given) =>
      call('issuer.createOffer', given, (code, flows, request) => code.createOffer(flows, request)),
    completeOffer: (given) =>
      call('issuer.completeOffer', given, (code, flows, request) => code.completeOffer(flows, request)).getOrThrow(),
  };
}

export function createOfferHolder(call: FlowCall): OfferHolder {
  return {
    previewOffer: (given) =>
      call('holder.previewOffer', given, (code, flows, request) => code.previewOffer(flows, request)),
    acceptOffer: (given) =>
      call('holder.acceptOffer', given, (code, flows, request) => code.acceptOffer(flows, request)),
    resumeOffer: (given) =>
      call('holder.resumeOffer', given, (code, flows, request) => code.resumeOffer(flows, request)),
  };
}
