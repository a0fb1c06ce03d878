import { TrustWeaveError } from '@trustweave/core';
import type { ChainDemands } from '@trustweave/credentials/internal';
import type { Chain } from './certificates.js';
import type { Certifier } from './certifier.js';
import type { RootPurpose } from './root-source.js';

/** Validates an `x5c` header against `trustedRoots`, or else the configured roots. It gives the chain as far as the first root. */
export type ChainCheck = (
  x5c: unknown,
  purpose?: RootPurpose,
  trustedRoots?: ChainDemands['trustedRoots'],
) => Promise<Chain>;

export function createChainCheck(certifier: Certifier): ChainCheck {
  return async (x5c, purpose = 'credential', trustedRoots) => {
    if (!trustedRoots && certifier.roots.all.length === 0)
      throw new TrustWeaveError('KEY_NOT_FOUND', 'A certificate needs a root. Build with .trust({ x509: { roots } }).');
    const chain = certifier.read(x5c);
    const { path } = await certifier.certify(chain, { purpose, trustedRoots });
    // Whatever follows a root's signature is the sender's own word.
    return [chain.certificates[0], ...path.certificates.slice(1, -1)];
  };
}
