import { type Clock, quote, TrustWeaveError } from '@trustweave/core';
import { type CredentialServices, type KeyLookup, subjectOfCertificate } from '@trustweave/credentials/internal';
import type { TrustSettings } from '../options.js';
import { certifiedKey, readChain, readRoots } from './certificates.js';

/** Lets an `x5c` chain that leads to a configured root give the key of the issuer that its leaf names. */
export function withCertifiedKeys(
  lookUp: KeyLookup,
  { x509 }: TrustSettings,
  { clock, pinnedIssuers }: { readonly clock: Clock; readonly pinnedIssuers: readonly string[] },
): Pick<CredentialServices, 'lookUpKeys' | 'certifiedName'> {
  const roots = readRoots(x509?.roots);
  if (roots.length === 0) return { lookUpKeys: lookUp };
  // Only its document speaks for a DID, and only its pins for a pinned issuer.
  const hasOwnKeys = (signer: string) => signer.startsWith('did:') || pinnedIssuers.includes(signer);
  return {
    async certifiedName(claimed, certificates) {
      if (hasOwnKeys(claimed)) return claimed;
      const [leaf] = readChain(certificates);
      const { isCertificateOf } = await import('./validate-chain.js');
      return isCertificateOf(leaf, claimed) ? claimed : (subjectOfCertificate(leaf.raw) ?? claimed);
    },
    async lookUpKeys(signer, purpose, proof) {
      if (!proof.certificates || hasOwnKeys(signer) || purpose !== 'assertionMethod')
        return lookUp(signer, purpose, proof);

      const chain = readChain(proof.certificates);
      const [leaf] = chain;
      const { isCertificateOf, validateChain } = await import('./validate-chain.js');
      // The present time, not the one asked about: a signer can put any date on a proof.
      await validateChain(chain, roots, clock());
      if (signer !== subjectOfCertificate(leaf.raw) && !isCertificateOf(leaf, signer)) {
        throw new TrustWeaveError(
          'ISSUER_MISMATCH',
          `The certificate has no alternative name for the issuer ${quote(signer)}, and no subject to go by.`,
        );
      }
      return [{ id: signer, publicKey: certifiedKey(leaf) }];
    },
  };
}
