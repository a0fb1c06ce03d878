import type { Abortable, ResultPromise } from '@trustweave/core';
import type { CreatedRequest, PresentationRequest, Presented, RequestReview } from '@trustweave/openid4vc';
import type { BrowserResponse, ResultRequest, ReviewRequest } from '@trustweave/openid4vc/internal';
import type { FlowCall } from './load.js';

export interface WalletVerifier {
  /**
   * Asks a wallet for credentials.
   *
   * @example
   * const query = { credentials: [{ id: 'kyc', format: 'dc+sd-jwt', meta: { vct_values: ['KYCCredential'] } }] } as const;
   * const { requestId, qrCode } = await verifier.createRequest({ verifier: did, query, trustedIssuers }).getOrThrow();
   */
  createRequest(request: PresentationRequest & Abortable): ResultPromise<CreatedRequest>;
  /** Takes what `navigator.credentials.get` gave a page. It fails if the answer is refused; `getResult` has the claims. */
  submitResponse(request: BrowserResponse & Abortable): ResultPromise<{ readonly redirectUri: string | undefined }>;
  /** The verified credentials of a request that succeeded. */
  getResult(request: ResultRequest & Abortable): ResultPromise<Presented>;
}

export interface RequestHolder {
  /** Checks a verifier's request and shows what a wallet would disclose. Nothing goes out until `send`. */
  reviewRequest(request: ReviewRequest & Abortable): ResultPromise<RequestReview>;
}

export function createVerifier(call: FlowCall): WalletVerifier {
  return {
    createRequest: (given) =>
      call('verifier.createRequest', given, (code, flows, request) => code.createPresentationRequest(flows, request)),
    submitResponse: (given) =>
      call('verifier.submitResponse', given, (code, flows, request) => code.submitResponse(flows, request)),
    getResult: (given) =>
      call('verifier.getResult', given, (code, flows, request) => code.getPresented(flows, request)),
  };
}

export function createRequestHolder(call: FlowCall): RequestHolder {
  return {
    reviewRequest: (given) =>
      call('holder.reviewRequest', given, async (code, flows, request): Promise<RequestReview> => {
        const review = await code.reviewRequest(flows, request);
        return {
          ...review,
          send: (selection) => call('holder.send', undefined, () => review.send(selection)).getOrThrow(),
          decline: () => call('holder.decline', undefined, () => review.decline()).getOrThrow(),
        };
      }),
  };
}
