// JWT VC issuer metadata: https://datatracker.ietf.org/doc/draft-ietf-oauth-sd-jwt-vc/
import { type Environment, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { absoluteId, type VerificationKey } from '@trustweave/did';
import { fetchSigningKeys } from '@trustweave/kms';
import { readSigningKeys } from '@trustweave/kms/internal';
import * as v from 'valibot';
import { malformed } from '../data-model.js';
import { toVerificationKey } from '../pins.js';
import { cachePublished, fetchKeyDocument } from './published.js';

const metadataSchema = v.pipe(
  v.object({ issuer: v.string(), jwks: v.optional(v.unknown()), jwks_uri: v.optional(v.pipe(v.string(), v.url())) }),
  v.check(
    ({ jwks, jwks_uri }) => (jwks === undefined) !== (jwks_uri === undefined),
    'must have either "jwks" or "jwks_uri"',
  ),
);

/** The keys of a JWK set that a key id may mean. Where either side has no name, any key may be the one. */
export function keysNamed(
  keys: readonly VerificationKey[],
  issuer: string,
  keyId: string | undefined,
): VerificationKey[] {
  if (keyId === undefined || keyId === issuer) return [...keys];
  return keys.filter(({ id }) => id === issuer || id === absoluteId(keyId, issuer));
}

export function createMetadataLookup(
  environment: Environment,
): (issuer: string, keyId: string | undefined) => Promise<VerificationKey[]> {
  const published = cachePublished((issuer) => fetchKeys(issuer, environment), environment);
  return async (issuer, keyId) =>
    keysNamed(await published(issuer, (keys) => keysNamed(keys, issuer, keyId).length > 0), issuer, keyId);
}

async function fetchKeys(issuer: string, environment: Environment): Promise<VerificationKey[]> {
  const url = new URL(issuer);
  if (/[?#]/.test(issuer)) throw malformed(`The issuer ${quote(issuer)} must have no query or fragment`);
  url.pathname = `/.well-known/jwt-vc-issuer${url.pathname.replace(/\/$/, '')}`;
  const what = `The issuer metadata of ${quote(issuer)}`;
  const answer = await fetchKeyDocument(url.href, 'application/json', environment);
  const metadata = parseInput(metadataSchema, answer, what, 'BAD_RESPONSE');
  if (metadata.issuer !== issuer)
    throw new TrustWeaveError('ISSUER_MISMATCH', `${what} is that of ${quote(metadata.issuer)}.`);

  const keys = metadata.jwks_uri
    ? await fetchSigningKeys(metadata.jwks_uri, environment)
    : readSigningKeys(metadata.jwks, `The key set of ${quote(issuer)}`);
  return keys.map((key) => toVerificationKey(key, issuer));
}
