// https://openid.net/specs/openid-connect-discovery-1_0.html
import { type Environment, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { DidMethodProvider } from '@trustweave/did';
import { fetchSigningKeys, type PublishedKey, thumbprint } from '@trustweave/kms';
import * as v from 'valibot';

export interface OpenIdOptions {
  /** The only issuers that are asked, each exactly as it stands in its tokens' `iss`. */
  readonly issuers: readonly string[];
}

const MAX_BYTES = 256 * 1024;
const issuerUrl = v.pipe(
  v.string(),
  v.url(),
  v.regex(/^https?:\/\/(?![^/]*@)[!-~]+$/, 'must be an HTTPS URL'),
  v.regex(/^[^?#]+$/, 'must have no query or fragment'),
);
const configurationSchema = v.object({ issuer: v.string(), jwks_uri: v.pipe(v.string(), v.url()) });

/** The DID under which an OpenID issuer's keys resolve. */
export function openIdDid(issuer: string): string {
  const url = parseInput(issuerUrl, issuer, 'The issuer');
  return `did:openid:${url.replace(/[^\w.-]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)}`;
}

/** The signing keys of listed OpenID issuers, as DID documents and for credentials that name the issuer's URL. */
export const didOpenId: DidMethodProvider<'openid', OpenIdOptions> = {
  kind: 'did',
  name: 'openid',
  options: v.strictObject({ issuers: v.pipe(v.array(issuerUrl), v.nonEmpty('must name at least one issuer')) }),
  create({ issuers }, context) {
    const issuerOf = new Map(issuers.map((issuer) => [openIdDid(issuer), issuer]));
    return {
      didOfUrl: (url) => (issuers.includes(url) ? openIdDid(url) : undefined),
      async resolve({ did }) {
        const issuer = issuerOf.get(did);
        if (!issuer)
          throw new TrustWeaveError('UNTRUSTED_ISSUER', `${quote(did)} is none of the "issuers" of did:openid.`);
        const verificationMethod = (await fetchKeys(issuer, context)).map(({ kid, publicKey }, at, keys) => ({
          // Keys of a set may share a kid, but not those of a document.
          id: `${did}#${kid === undefined || keys.findIndex((key) => key.kid === kid) < at ? thumbprint(publicKey) : kid}`,
          type: 'JsonWebKey',
          controller: did,
          publicKeyJwk: publicKey,
        }));
        return {
          document: {
            '@context': ['https://www.w3.org/ns/did/v1', 'https://w3id.org/security/jwk/v1'],
            id: did,
            alsoKnownAs: [issuer],
            verificationMethod,
            assertionMethod: verificationMethod.map(({ id }) => id),
          },
        };
      },
    };
  },
};

async function fetchKeys(issuer: string, environment: Environment): Promise<PublishedKey[]> {
  const what = `The OpenID configuration of ${quote(issuer)}`;
  const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const answer = await environment.http.json(url, { maxAgeMs: 0, maxBytes: MAX_BYTES });
  const configuration = parseInput(configurationSchema, answer, what, 'BAD_RESPONSE');
  if (configuration.issuer !== issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', `${what} is that of ${quote(configuration.issuer)}.`);
  return fetchSigningKeys(configuration.jwks_uri, environment);
}
