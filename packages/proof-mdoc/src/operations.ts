import { type Environment, toBase64Url } from '@trustweave/core';
import type { ProofOperations } from '@trustweave/credentials';
import { withAllowances } from '@trustweave/credentials/internal';
import { encodeCbor } from '@trustweave/kms/cose';
import { createResponse, openResponse } from './device-response.js';
import { issue } from './issue.js';
import { openIssuerSigned, selectElements } from './issuer-signed.js';
import { Source } from './source.js';

/** Up to this many characters, an mdoc cannot have more items than a verifier reads. */
const SURELY_READABLE = 200_000;

export function createOperations({ clock, limits }: Environment): ProofOperations {
  return {
    async open(encoded) {
      const source = new Source(limits);
      const top = source.top(encoded);
      if (!top.has('issuerAuth')) return openResponse(top, source);
      return withAllowances((allow) => openIssuerSigned(top, source, allow));
    },

    async issue(draft) {
      const issued = await issue(draft, clock());
      return issued.encoded.length > SURELY_READABLE ? { encoded: issued.encoded } : issued;
    },

    async disclose(encoded, reveal) {
      const source = new Source(limits);
      return toBase64Url(encodeCbor(selectElements(source.top(encoded), reveal, source)));
    },

    async respond(documents, transcript, elements) {
      const source = new Source(limits);
      const shown = documents.map(({ encoded, key }) => ({ issuerSigned: source.top(encoded), key }));
      return createResponse(shown, transcript, source, elements);
    },
  };
}
