// https://www.w3.org/TR/vc-jose-cose/#securing-with-jose
import { type Environment, type JsonObject, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { ProofOperations } from '@trustweave/credentials';
import {
  checkNoJwtClaims,
  dataModelOf,
  malformed,
  toJwtClaims,
  withAllowances,
  withJwtClaims,
} from '@trustweave/credentials/internal';
import { parseJwt, signJwt } from '@trustweave/kms';
import { open } from './open.js';

export function createOperations({ clock, limits }: Environment): ProofOperations {
  return {
    open: async (encoded) =>
      withAllowances((allow) => open(parseJwt(encoded as string, 'The JWT', limits, allow), allow)),

    async issue({ document, content, signer, proof, signedAt = clock() }) {
      if (proof.suite !== undefined || (proof.purpose ?? 'assertionMethod') !== 'assertionMethod') {
        throw new TrustWeaveError(
          'UNSUPPORTED_OPERATION',
          'A JWT records no proof suite or purpose. Leave them out, or use vc-ld.',
        );
      }
      // A later `exp` is read as milliseconds, and so as long past.
      if ((content.validUntil?.getUTCFullYear() ?? 0) > 9999)
        throw malformed('A JWT cannot have a "validUntil" after the year 9999. Give an earlier one, or none');
      const claims = { ...toJwtClaims(content, signedAt), nonce: proof.challenge, aud: proof.domain };
      if (dataModelOf(document) === '1.1')
        return { encoded: await signJwt(signer, { typ: 'JWT', kid: signer.id }, { ...claims, vc: document }) };
      checkNoJwtClaims(document);
      const payload = Object.assign({}, document, withoutUndefined(claims));
      const encoded = await signJwt(signer, { typ: 'vc+jwt', cty: 'vc', kid: signer.id }, payload);
      return { encoded, content: withJwtClaims({ ...content, document: payload }, payload) };
    },

    present({ document, signer, challenge, domain }) {
      const claims: JsonObject = { iss: document.holder, iat: toEpochSeconds(clock()), nonce: challenge, aud: domain };
      return dataModelOf(document) === '1.1'
        ? signJwt(signer, { typ: 'JWT', kid: signer.id }, { ...claims, vp: document })
        : signJwt(signer, { typ: 'vp+jwt', cty: 'vp', kid: signer.id }, { ...document, ...claims });
    },
  };
}
