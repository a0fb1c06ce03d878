import { type Environment, type JsonObject, quote, TrustWeaveError, toEpochSeconds } from '@trustweave/core';
import { cloneJson, withoutUndefined } from '@trustweave/core/internal';
import type { OpenedCredential, OpenedPresentation, ProofOperations } from '@trustweave/credentials';
import {
  type Allow,
  allowMilliseconds,
  type ClaimPath,
  certifiedIssuer,
  jwtProof,
  RESTRICTIONS,
  readIssuerChain,
  toClaimTree,
  toPem,
  toX5c,
  withAllowances,
} from '@trustweave/credentials/internal';
import { signJwt } from '@trustweave/kms';
import { shapeOf } from './allowances.js';
import { mayHaveLongPaths } from './apply-disclosures.js';
import { checkClaimNames, conceal, DIGEST_NAMES } from './conceal.js';
import { millisecondsHeader, withMilliseconds } from './milliseconds.js';
import {
  ALWAYS_DISCLOSED,
  ALWAYS_DISCLOSED_OF_W3C,
  checkClaimsSetNoDates,
  innerCredentialOf,
  readSdJwtVc,
  toSdJwtVcClaims,
} from './sd-jwt-vc.js';
import { checkAlwaysDisclosed, hasUndisclosed, selectDisclosures } from './select.js';
import { parseSdJwt, type SdJwt } from './token.js';
import { concealW3cCredential, openW3cSdJwt, W3C_TYPE, withinSubject } from './w3c-sd-jwt.js';

/** A holder shows what the issuer sent, and the verifier judges it. */
const ignore: Allow = () => undefined;
const join = (issuerToken: string, disclosures: readonly string[]) => `${[issuerToken, ...disclosures].join('~')}~`;

export function createOperations({ clock, limits }: Environment): ProofOperations {
  return {
    open: async (encoded) => withAllowances((allow) => open(parseSdJwt(encoded, limits, allow), allow)),

    async issue(draft) {
      const { purpose = 'assertionMethod', suite = 'dc+sd-jwt', challenge, domain } = draft.proof;
      if (purpose !== 'assertionMethod' || challenge || domain) {
        throw new TrustWeaveError(
          'UNSUPPORTED_OPERATION',
          'An SD-JWT takes no purpose, challenge or domain. Its holder adds the last two.',
        );
      }
      if (suite !== 'dc+sd-jwt' && suite !== W3C_TYPE) {
        throw new TrustWeaveError(
          'UNSUPPORTED_SUITE',
          `sd-jwt-vc has the suites dc+sd-jwt and ${W3C_TYPE}, not ${quote(suite)}.`,
        );
      }
      const chain = draft.certificates && readIssuerChain(toPem(draft.certificates));
      if (chain && suite === W3C_TYPE)
        throw new TrustWeaveError('UNSUPPORTED_OPERATION', `${W3C_TYPE} takes no "certificates". Use dc+sd-jwt.`);
      const jwk = await draft.holderKey();
      const binding = jwk && { cnf: draft.holderKeyId ? { kid: draft.holderKeyId } : { jwk } };
      const header = {
        typ: suite,
        ...(suite === W3C_TYPE ? { cty: 'vc' } : millisecondsHeader(draft.content)),
        ...(chain ? { x5c: toX5c(chain.certificates) } : { kid: draft.signer.id }),
      };
      const sign = async (...parts: (JsonObject | undefined)[]) =>
        signJwt(draft.signer, header, Object.assign({}, ...parts, { _sd_alg: 'sha-256' }));
      if (suite === W3C_TYPE) {
        const { payload, disclosures } = concealW3cCredential(draft, clock());
        return { encoded: join(await sign(payload, binding), disclosures) };
      }
      const { registered, subject } = toSdJwtVcClaims(draft.content, draft.signedAt ?? clock(), chain);
      checkClaimNames(registered, DIGEST_NAMES);
      const { payload, disclosures } = conceal(subject, toClaimTree(draft.alwaysDisclosed));
      const claims = Object.assign(withoutUndefined(registered), cloneJson(binding), subject);
      checkClaimsSetNoDates(draft.content, payload);
      const content = withMilliseconds(readSdJwtVc(claims, payload, chain?.subject), claims, header);
      const encoded = join(await sign(registered, binding, payload), disclosures);
      // A large one is opened as a verifier would, whose limits it may pass.
      const isLarge = disclosures.length > 1000 || mayHaveLongPaths(disclosures.length, encoded.length, limits);
      return { encoded, content: isLarge ? undefined : content };
    },

    async disclose(encoded, reveal) {
      const token = parseSdJwt(encoded, limits, ignore);
      return join(token.issuerToken, selectDisclosures(token, reveal ? toClaimTree(claimPaths(token, reveal)) : true));
    },

    async bind(encoded, signer, nonce, aud, claims) {
      const sd_hash = parseSdJwt(encoded, limits, ignore).digestOf(encoded as string);
      return `${encoded}${await signJwt(signer, { typ: 'kb+jwt' }, { ...claims, iat: toEpochSeconds(clock()), aud, nonce, sd_hash })}`;
    },
  };
}

function open(token: SdJwt, allow: Allow): OpenedCredential | OpenedPresentation {
  const { jwt, claims, keyBinding } = token;
  const shape = shapeOf(jwt, claims, allow);
  allowMilliseconds(claims, allow);
  if (shape !== 'vct') return openW3cSdJwt(token, shape, allow);
  checkAlwaysDisclosed(token, claims['@context'] === undefined ? ALWAYS_DISCLOSED : ALWAYS_DISCLOSED_OF_W3C);
  checkAlwaysDisclosed(token, RESTRICTIONS, innerCredentialOf(jwt.payload) ?? {});
  // "aud" and "nonce" are ordinary claims here; only the key-binding JWT answers a verifier.
  const proof = { ...jwtProof(jwt, 'credential', { iat: claims.iat }), usesIssuerMetadata: true };
  return {
    kind: 'credential',
    content: withMilliseconds(readSdJwtVc(claims, jwt.payload, certifiedIssuer(jwt), allow), claims, jwt.header),
    mediaType: 'application/dc+sd-jwt',
    mayWithhold: hasUndisclosed(token),
    proofs: [proof],
    keyBinding,
  };
}

/** Turns paths inside the subject into paths inside the token. */
function claimPaths(token: SdJwt, reveal: readonly ClaimPath[]): readonly ClaimPath[] {
  const shape = shapeOf(token.jwt, token.claims, ignore);
  if (shape === 'vc') {
    const { vc, ...beside } = token.claims;
    const inside = withinSubject(vc as JsonObject, reveal).map((path) => ['vc', ...path]);
    return [...withinSubject(beside, reveal), ...inside];
  }
  if (shape !== 'vct') return withinSubject(token.claims, reveal);
  return reveal.map((path) => (path[0] === 'id' && token.claims.id === undefined ? ['sub'] : path));
}
