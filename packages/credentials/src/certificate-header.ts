// The `x5c` header: RFC 7515, section 4.1.6. Reading it proves nothing; the key lookup validates the chain.
import { X509Certificate } from 'node:crypto';
import { attempt, isJsonArray, quote } from '@trustweave/core';
import { toKeyError } from '@trustweave/core/internal';
import type { Jwt } from '@trustweave/kms';
import { malformed } from './data-model.js';
import type { Proof, SealedCredential } from './engine.js';
import { nonconforming, type Warning } from './report.js';
import type { CredentialServices } from './services.js';

const PEM = /^-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----\s*$/;

export function readCertificates({ header: { x5c } }: Jwt): Pick<Proof, 'certificates' | 'departures'> {
  if (x5c === undefined) return {};
  if (!isJsonArray(x5c) || !x5c.every((entry) => typeof entry === 'string'))
    throw malformed('"x5c" must be a list of certificates');
  return {
    certificates: x5c.map((entry) => entry.replace(PEM, '$1')),
    departures: x5c.some((entry) => PEM.test(entry)) ? ['Each "x5c" must be base64 alone, not PEM'] : [],
  };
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
  const leaf = jwt.payload.iss === undefined ? readCertificates(jwt).certificates?.[0] : undefined;
  if (leaf === undefined) return undefined;
  const subject = subjectOfCertificate(Buffer.from(leaf, 'base64'));
  if (!subject) throw malformed('The token names no issuer: it has no "iss", and its certificate has an empty subject');
  return subject;
}

/** Whose keys the proofs are to be checked with. A name that the certificate does not bear counts for nothing. */
export async function issuerToProve(
  { issuer: claimed, proofs }: Pick<SealedCredential, 'issuer' | 'proofs'>,
  { certifiedName, lookUpKeys }: CredentialServices,
): Promise<{ issuer: string; warnings: Warning[] }> {
  const [proof] = proofs;
  // Any other fragment may name a party for whom the DID only signs.
  const did = proof?.keyId === claimed ? /^(did:[^/?#]+)#/.exec(claimed)?.[1] : undefined;
  if (proof && did) {
    const pinned = await attempt(() => lookUpKeys(claimed, 'assertionMethod', proof));
    if (!pinned.ok || pinned.value.length === 0)
      return { issuer: did, warnings: [nonconforming(`The issuer must be a DID, not its key ${quote(claimed)}`)] };
  }
  const certificates = proof?.certificates;
  const issuer = certificates && certifiedName ? await certifiedName(claimed, certificates) : claimed;
  if (issuer === claimed) return { issuer, warnings: [] };
  const departure = `The certificate does not bear the name ${quote(claimed)}, so the issuer is its subject ${quote(issuer)}`;
  return { issuer, warnings: [nonconforming(departure)] };
}

export function toX5c(certificates: readonly Uint8Array[]): string[] {
  return certificates.map((der) => Buffer.from(der).toString('base64'));
}
