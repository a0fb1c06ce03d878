// What ISO/IEC 18013-5, 9.3.1, asks of the document signer's certificate. The pipeline validates its chain.
import { X509Certificate } from 'node:crypto';
import { isJsonObject, type JsonObject, quote } from '@trustweave/core';
import { type Allow, malformed, subjectOfCertificate } from '@trustweave/credentials/internal';
import { LRUCache } from 'lru-cache';
import { MDL_NAMESPACE } from './element-types.js';

export interface SignerCertificate {
  readonly subject: string;
  readonly country: string | undefined;
  readonly state: string | undefined;
  readonly notBefore: Date;
  readonly notAfter: Date;
}

// Reading a certificate takes longer than checking a signature.
const signers = new LRUCache<string, SignerCertificate>({
  max: 1000,
  maxSize: 2 ** 21,
  sizeCalculation: (_signer, base64) => base64.length,
});

export function readSigner(base64: string): SignerCertificate {
  let signer = signers.get(base64);
  if (signer) return signer;
  const der = Buffer.from(base64, 'base64');
  const subject = subjectOfCertificate(der);
  if (!subject) throw malformed("The certificate of an mdoc's signer must have a subject");
  const { subject: lines, validFrom, validTo } = new X509Certificate(der);
  const [country, state] = [/^C=(.*)$/m, /^ST=(.*)$/m].map((attribute) => attribute.exec(lines)?.[1]);
  signer = { subject, country, state, notBefore: new Date(validFrom), notAfter: new Date(validTo) };
  signers.set(base64, signer);
  return signer;
}

/** A licence names the country and state of its signer. */
export function checkIssuingPlace({ country, state }: SignerCertificate, nameSpaces: JsonObject, allow: Allow): void {
  const elements = nameSpaces[MDL_NAMESPACE];
  if (!isJsonObject(elements)) return;
  for (const [name, certified] of [
    ['issuing_country', country],
    ['issuing_jurisdiction', state],
  ] as const) {
    if (certified !== undefined && elements[name] !== undefined && elements[name] !== certified)
      allow(`"${name}" is ${quote(elements[name])}, but the signer's certificate has ${quote(certified)}`);
  }
}
