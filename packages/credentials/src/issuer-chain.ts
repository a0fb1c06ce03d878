// The chain that an issuer signs under. Whether its root is trusted is for each verifier to say.
import { X509Certificate } from 'node:crypto';
import { formatDateTime, TrustWeaveError } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import { type PublicJwk, parsePublicJwk, thumbprint } from '@trustweave/kms';
import { LRUCache } from 'lru-cache';
import { subjectOfCertificate } from './certificate-header.js';

export interface IssuerChain {
  /** DER, the signer first, without the root. */
  readonly certificates: readonly Uint8Array[];
  readonly publicKey: PublicJwk;
  /** The thumbprint of the signer's key. */
  readonly keyId: string;
  readonly subject: string | undefined;
  /** The first HTTPS URI among the signer's alternative names. */
  readonly uri: string | undefined;
  /** The time in which all of its certificates hold. */
  readonly notBefore: Date;
  readonly notAfter: Date;
}

const MAX_CERTIFICATES = 10;
const MAX_CHARACTERS = 65_536;

const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `"certificates" ${reason}.`);
const isIssuedBy = (child: X509Certificate, parent: X509Certificate) =>
  child.checkIssued(parent) && child.verify(parent.publicKey);

// Reading a chain takes longer than signing with it.
const chains = new LRUCache<string, IssuerChain>({ max: 100 });

export function readIssuerChain(pem: string): IssuerChain {
  if (pem.length > MAX_CHARACTERS) throw refuse(`must be at most ${MAX_CHARACTERS} characters`);
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g) ?? [];
  if (blocks.length === 0 || blocks.length > MAX_CERTIFICATES)
    throw refuse(`must be 1 to ${MAX_CERTIFICATES} PEM certificates, the signer's first`);
  // The text may also hold a private key, which is not to be kept.
  const key = blocks.join('');
  let chain = chains.get(key);
  try {
    chain ??= toChain(blocks.map((block) => new X509Certificate(block)));
  } catch (cause) {
    throw toKeyError(cause, 'INVALID_INPUT', '"certificates" cannot be read');
  }
  chains.set(key, chain);
  return chain;
}

function toChain(all: readonly X509Certificate[]): IssuerChain {
  const [signer, ...authorities] = all as [X509Certificate, ...X509Certificate[]];
  if (!authorities.every((parent, index) => parent.ca && isIssuedBy(all[index] as X509Certificate, parent)))
    throw refuse("must start with the signer's, each followed by that of the authority that issued it");
  const publicKey = parsePublicJwk(signer.publicKey.export({ format: 'jwk' }), "The certificate's key");
  const subject = subjectOfCertificate(signer.raw);
  // Node quotes a name that holds a comma or a quote, and escapes those, so none can pose as two.
  const uri = /(?:^|, )URI:(https:\/\/[^\s,"]+)(?:$|, )/.exec(signer.subjectAltName ?? '')?.[1];
  if (!subject && !uri) throw refuse('must name the signer, by a subject or an HTTPS URI');
  return {
    certificates: [signer, ...authorities.filter((one) => !isIssuedBy(one, one))].map(({ raw }) => new Uint8Array(raw)),
    publicKey,
    keyId: thumbprint(publicKey),
    subject,
    uri,
    notBefore: new Date(Math.max(...all.map(({ validFrom }) => Date.parse(validFrom)))),
    notAfter: new Date(Math.min(...all.map(({ validTo }) => Date.parse(validTo)))),
  };
}

export function toPem(certificates: readonly Uint8Array[]): string {
  const lines = (der: Uint8Array) =>
    Buffer.from(der)
      .toString('base64')
      .replace(/.{1,64}/g, '$&\n');
  return certificates.map((der) => `-----BEGIN CERTIFICATE-----\n${lines(der)}-----END CERTIFICATE-----\n`).join('');
}

/** Throws unless the chain is for this key, holds now, and lasts as long as what it is to sign. */
export function checkIssuerChain(
  { keyId, notBefore, notAfter }: IssuerChain,
  key: PublicJwk,
  now: Date,
  signedUntil: Date | undefined,
): void {
  if (keyId !== thumbprint(key)) throw refuse("is for another key than the issuer's. The signer's must come first");
  if (!(notBefore <= now)) throw refuse(`is not valid before ${formatDateTime(notBefore)}`);
  if (!(now <= notAfter)) throw refuse(`expired at ${formatDateTime(notAfter)}`);
  if (signedUntil && signedUntil > notAfter)
    throw refuse(`ends at ${formatDateTime(notAfter)}, before the credential. Renew it, or give an earlier end`);
}
