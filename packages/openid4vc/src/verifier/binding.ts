// What ties an answer to its request: OpenID4VP 1.0, sections A.4 and B.2.6.
import { hash } from 'node:crypto';
import type { JsonObject } from '@trustweave/core';
import { type Cbor, encodeCbor } from '@trustweave/kms/cose';
import { calculateJwkThumbprint, type JWK } from 'jose';

/** Who asked: a client that is answered at an address, or a page that is answered through the browser. */
export type Asker = { readonly clientId: string; readonly responseUri: string } | { readonly origin: string };

/** An mdoc is bound by the transcript, and any other format by the challenge and domain. */
export interface Binding {
  readonly sessionTranscript: Uint8Array;
  readonly challenge: string | null;
  readonly domain: string | null;
}

export function transcriptOf(handover: string, info: readonly Cbor[]): Uint8Array {
  return encodeCbor([null, null, [handover, hash('sha256', encodeCbor(info), 'buffer')]]);
}

/** `key` is the verifier's, where the answer is encrypted. */
export async function bindingOf(asker: Asker, nonce: string, key: JsonObject | undefined): Promise<Binding> {
  const thumbprint = key ? Buffer.from(await calculateJwkThumbprint(key as JWK), 'base64url') : null;
  if ('origin' in asker) {
    const sessionTranscript = transcriptOf('OpenID4VPDCAPIHandover', [asker.origin, nonce, thumbprint]);
    return { sessionTranscript, challenge: nonce, domain: `origin:${asker.origin}` };
  }
  const sessionTranscript = transcriptOf('OpenID4VPHandover', [asker.clientId, nonce, thumbprint, asker.responseUri]);
  return { sessionTranscript, challenge: nonce, domain: asker.clientId };
}

/** The options of `present` and `verifyPresentation`. */
export function optionsFor(isMdoc: boolean, { sessionTranscript, challenge, domain }: Binding): Partial<Binding> {
  return isMdoc ? { sessionTranscript, challenge: null, domain: null } : { challenge, domain };
}
