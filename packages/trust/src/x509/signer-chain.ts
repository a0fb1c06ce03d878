import type { X509Certificate } from 'node:crypto';
import { TrustWeaveError } from '@trustweave/core';
import type { Chain } from './certificates.js';
import type { Certifier } from './certifier.js';
import type { RootPurpose } from './root-source.js';

/** Validates an `x5c` header against the configured roots. It gives the chain as far as the first root. */
export type ChainCheck = (x5c: unknown, purpose?: RootPurpose) => Promise<Chain>;

export function createChainCheck(certifier: Certifier): ChainCheck {
  return async (x5c, purpose = 'credential') => {
    if (certifier.roots.all.length === 0)
      throw new TrustWeaveError('KEY_NOT_FOUND', 'A certificate needs a root. Build with .trust({ x509: { roots } }).');
    const chain = certifier.read(x5c);
    const { path } = await certifier.certify(chain, { purpose });
    // Whatever follows a root's signature is the sender's own word.
    return [chain.certificates[0], ...path.certificates.slice(1, -1)];
  };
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
