import type { X509Certificate } from 'node:crypto';
import { type Clock, TrustWeaveError } from '@trustweave/core';
import type { TrustSettings } from '../options.js';
import { type Chain, readChain, readRoots } from './certificates.js';
import type { ChainUse } from './purposes.js';

/** Validates an `x5c` header against the configured roots. It gives the chain as far as the first root. */
export type ChainCheck = (x5c: unknown, use?: ChainUse) => Promise<Chain>;

export function createChainCheck({ x509 }: TrustSettings, clock: Clock): ChainCheck {
  return async (x5c, use) => {
    const roots = readRoots(x509?.roots);
    if (roots.length === 0)
      throw new TrustWeaveError('KEY_NOT_FOUND', 'A certificate needs a root. Build with .trust({ x509: { roots } }).');
    const [leaf, ...above] = readChain(x5c);
    // Whatever follows a root's signature is the sender's own word.
    const last = [leaf, ...above].findIndex((one) => roots.some((root) => one.verify(root.publicKey)));
    const chain: Chain = [leaf, ...above.slice(0, Math.max(last, 0))];
    const { validateChain } = await import('./validate-chain.js');
    await validateChain(chain, roots, clock(), use);
    return chain;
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
