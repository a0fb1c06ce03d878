import type { X509Certificate } from 'node:crypto';
import { TrustWeaveError } from '@trustweave/core';
import { readChain } from '../x509/certificates.js';
import type { CrlCheck } from '../x509/crl/options.js';
import { LIST_SIGNING } from '../x509/purposes.js';
import { validateUnordered } from '../x509/validate-chain.js';
import type { SealedTrustList, TrustListContent } from './format.js';

/** Gives what a configured signer, or a signer of lists under a configured root, has signed. */
export async function readSigned(
  sealed: SealedTrustList,
  configured: readonly X509Certificate[],
  now: Date,
  checkCrls: CrlCheck | undefined,
): Promise<{ content: TrustListContent; signer: X509Certificate }> {
  if (sealed.certificates.length > 0) {
    const [signer, ...others] = readChain(sealed.certificates);
    const path = await validateUnordered(signer, others, configured, now, 'trust list');
    // A root also certifies the signers of documents and web servers, and none of those may name roots.
    const isConfigured = configured.some(({ raw }) => raw.equals(signer.raw));
    if (!isConfigured && !signer.keyUsage?.some((purpose) => LIST_SIGNING.includes(purpose))) {
      throw new TrustWeaveError(
        'UNTRUSTED_ISSUER',
        'The signer of the trust list has no extended key usage for lists. If you trust it, put it in "signers" itself.',
      );
    }
    await checkCrls?.(path, now, () => configured);
    const content = sealed.read(signer);
    if (content) return { content, signer };
  } else {
    for (const signer of configured) {
      const content = sealed.read(signer);
      if (!content) continue;
      const alone = await validateUnordered(signer, [], [signer], now, 'trust list');
      await checkCrls?.(alone, now, () => configured);
      return { content, signer };
    }
  }
  throw new TrustWeaveError('INVALID_PROOF', 'The signature of the trust list does not verify.');
}
