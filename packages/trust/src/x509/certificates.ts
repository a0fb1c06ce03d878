import { X509Certificate } from 'node:crypto';
import { TrustWeaveError } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import { type PublicJwk, parsePublicJwk } from '@trustweave/kms';

/** The leaf first, and each certificate followed by its issuer (RFC 7515, section 4.1.6). */
export type Chain = readonly [X509Certificate, ...X509Certificate[]];

const MAX_CERTIFICATES = 10;
const MAX_CHARACTERS = 32_768;

/** The base64 of each certificate in a PEM text. */
export function splitPem(text: string): string[] {
  const blocks = text.matchAll(/-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----/g);
  return Array.from(blocks, ([, body = '']) => body);
}

function readCertificate(base64: unknown): X509Certificate {
  if (typeof base64 !== 'string' || base64.length > MAX_CHARACTERS) {
    throw new TrustWeaveError('INVALID_INPUT', `A certificate must be base64 of at most ${MAX_CHARACTERS} characters.`);
  }
  try {
    return new X509Certificate(Buffer.from(base64, 'base64'));
  } catch (cause) {
    throw toKeyError(cause, 'INVALID_INPUT', 'A certificate cannot be read');
  }
}

export function readChain(entries: unknown): Chain {
  if (!Array.isArray(entries) || entries.length === 0 || entries.length > MAX_CERTIFICATES) {
    throw new TrustWeaveError('INVALID_INPUT', `A chain must hold 1 to ${MAX_CERTIFICATES} certificates.`);
  }
  return [readCertificate(entries[0]), ...entries.slice(1).map(readCertificate)];
}

export function readRoots(texts: readonly string[] = [], option = 'x509.roots'): X509Certificate[] {
  return texts.flatMap((text) => {
    const blocks = splitPem(text);
    if (blocks.length === 0)
      throw new TrustWeaveError('INVALID_INPUT', `Each of "${option}" must be PEM certificates.`);
    return blocks.map(readCertificate);
  });
}

export function certifiedKey(certificate: X509Certificate): PublicJwk {
  try {
    return parsePublicJwk(certificate.publicKey.export({ format: 'jwk' }), "The certificate's key");
  } catch (cause) {
    throw toKeyError(cause, 'INVALID_INPUT', "The certificate's key cannot be used");
  }
}

/** The base64url key identifier of each certificate's authority (RFC 5280, section 4.2.1.1). */
export async function authorityKeyIds(certificates: readonly X509Certificate[]): Promise<string[]> {
  const { AuthorityKeyIdentifier, Certificate } = await import('pkijs');
  return certificates.flatMap(({ raw }) => {
    const { extensions } = Certificate.fromBER(new Uint8Array(raw));
    const value: unknown = extensions?.find(({ extnID }) => extnID === '2.5.29.35')?.parsedValue;
    const id = value instanceof AuthorityKeyIdentifier ? value.keyIdentifier : undefined;
    return id ? Buffer.from(id.valueBlock.valueHexView).toString('base64url') : [];
  });
}
