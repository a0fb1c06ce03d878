// The algorithms that are accepted, by their names in RFC 9231. SHA-1 is not among them.
import { constants, createHash, type KeyObject, verify } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import type { XmlElement } from './xml.js';

const MORE = 'http://www.w3.org/2001/04/xmldsig-more#';
const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };

const DIGESTS = new Map([
  ['http://www.w3.org/2001/04/xmlenc#sha256', 'sha256'],
  [`${MORE}sha384`, 'sha384'],
  ['http://www.w3.org/2001/04/xmlenc#sha512', 'sha512'],
]);

const SIGNATURES = new Map(
  [...DIGESTS.values()].flatMap((hash): [string, { hash: string; keyType: string; options: object }][] => [
    [`${MORE}rsa-${hash}`, { hash, keyType: 'rsa', options: {} }],
    [`${MORE}ecdsa-${hash}`, { hash, keyType: 'ec', options: { dsaEncoding: 'ieee-p1363' } }],
    [`http://www.w3.org/2007/05/xmldsig-more#${hash}-rsa-MGF1`, { hash, keyType: 'rsa', options: PSS }],
  ]),
);

export const algorithmOf = ({ attributes }: XmlElement): string => attributes.Algorithm?.value ?? '';

function lookUp<T>(known: ReadonlyMap<string, T>, method: XmlElement): T {
  const found = known.get(algorithmOf(method));
  if (found) return found;
  throw new TrustWeaveError('UNSUPPORTED_SUITE', `The trusted list uses the algorithm ${quote(algorithmOf(method))}.`);
}

export function digest(method: XmlElement, xml: string): Buffer {
  return createHash(lookUp(DIGESTS, method)).update(xml).digest();
}

export function isSignedBy(key: KeyObject, method: XmlElement, xml: string, signature: Uint8Array): boolean {
  const { hash, keyType, options } = lookUp(SIGNATURES, method);
  return key.asymmetricKeyType === keyType && verify(hash, Buffer.from(xml), { key, ...options }, signature);
}
