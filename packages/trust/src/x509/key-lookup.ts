import { type Clock, quote, TrustWeaveError } from '@trustweave/core';
import { type KeyLookup, subjectOfCertificate } from '@trustweave/credentials/internal';
import type { TrustSettings } from '../options.js';
import { certifiedKey, readChain, readRoots } from './certificates.js';

/** Lets an `x5c` chain that leads to a configured root give the key of the issuer that its leaf names. */
export function withCertifiedKeys(
  lookUp: KeyLookup,
  { x509 }: TrustSettings,
  { clock, pinnedIssuers }: { readonly clock: Clock; readonly pinnedIssuers: readonly string[] },
): KeyLookup {
  const roots = readRoots(x509?.roots);
  if (roots.length === 0) return lookUp;
  return async (signer, purpose, proof) => {
    // Only its document speaks for a DID, and only its pins for a pinned issuer.
    const hasOwnKeys = signer.startsWith('did:') || pinnedIssuers.includes(signer);
    if (!proof.certificates || hasOwnKeys || purpose !== 'assertionMethod') return lookUp(signer, purpose, proof);

    const chain = readChain(proof.certificates);
    const [leaf] = chain;
    const { isCertificateOf, validateChain } = await import('./validate-chain.js');
    // The present time, not the one asked about: a signer can put any date on a proof.
    await validateChain(chain, roots, clock());
    if (signer !== subjectOfCertificate(leaf.raw) && !isCertificateOf(leaf, signer)) {
      throw new TrustWeaveError(
        'ISSUER_MISMATCH',
        `The certificate has no alternative name for the issuer ${quote(signer)}.`,
      );
    }
    return [{ id: signer, publicKey: certifiedKey(leaf) }];
  };
}
