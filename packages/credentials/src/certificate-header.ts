// The `x5c` header: RFC 7515, section 4.1.6. Reading it proves nothing; the key lookup validates the chain.
import { X509Certificate } from 'node:crypto';
import { isJsonArray } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import type { Jwt } from '@trustweave/kms';
import { malformed } from './data-model.js';

export function readCertificates({ header: { x5c } }: Jwt): readonly string[] | undefined {
  if (x5c === undefined) return undefined;
  if (isJsonArray(x5c) && x5c.every((entry) => typeof entry === 'string')) return x5c;
  throw malformed('"x5c" must be a list of certificates');
}

/** The subject as RFC 4514 writes it, such as `CN=Issuer,O=Example,C=DE`, which is never a DID or a URL. */
export function subjectOfCertificate(der: Uint8Array): string | undefined {
  try {
    // Node gives no subject where it is empty.
    return new X509Certificate(der).subject?.split('\n').reverse().join(',');
  } catch (cause) {
    throw toKeyError(cause, 'INVALID_INPUT', 'The first certificate of "x5c" cannot be read');
  }
}

/** The issuer of a token that has no `iss`: the subject of its first certificate. */
export function certifiedIssuer(jwt: Jwt): string | undefined {
  const leaf = jwt.payload.iss === undefined ? readCertificates(jwt)?.[0] : undefined;
  return leaf === undefined ? undefined : subjectOfCertificate(Buffer.from(leaf, 'base64'));
}
