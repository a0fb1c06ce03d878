import { quote, TrustWeaveError } from '@trustweave/core';
import type { Certification, CredentialServices, KeyLookup, SignerLookup } from '@trustweave/credentials/internal';
import type { Certifier, ChainQuestion, KnownChain } from './certifier.js';
import { mdocDepartures } from './mdoc-profile.js';

/** Lets an `x5c` chain that leads to a trusted root give the key of the issuer that its leaf names. */
export function withCertifiedKeys(
  lookUp: KeyLookup,
  certifier: Certifier,
  pinnedIssuers: readonly string[],
): SignerLookup & Pick<CredentialServices, 'signersUnder'> {
  // Only its document speaks for a DID, and only its pins for a pinned issuer.
  const hasOwnKeys = (signer: string) => signer.startsWith('did:') || pinnedIssuers.includes(signer);

  async function certify(chain: KnownChain, question: ChainQuestion): Promise<Certification> {
    const { path, root, warnings } = await certifier.certify(chain, question);
    return {
      root,
      path: path.certificates,
      warnings,
      narrow: (demands) => certify(chain, { ...question, ...demands }),
      async sharesIssuerWith(other) {
        const { haveSameIssuer } = await import('./issuers.js');
        const known = [...other, ...(await certifier.known(chain, question.trustedRoots))];
        return other[0] !== undefined && haveSameIssuer(chain.certificates[0], other[0], known);
      },
      departuresFor: (format) => (format === 'mdoc' ? mdocDepartures(path) : []),
      statusSigners: () => signers({ ...question, purpose: 'status', at: undefined }),
    };
  }

  function signers(question: ChainQuestion): SignerLookup {
    if (!question.trustedRoots && certifier.roots.all.length === 0) return { lookUpKeys: lookUp };
    return {
      async certifiedName(claimed, certificates) {
        if (hasOwnKeys(claimed)) return claimed;
        const chain = certifier.read(certificates);
        return (await chain.names(claimed)) ? claimed : (chain.subject ?? claimed);
      },
      async lookUpKeys(signer, purpose, proof) {
        if (!proof.certificates || hasOwnKeys(signer) || purpose !== 'assertionMethod')
          return lookUp(signer, purpose, proof);
        const chain = certifier.read(proof.certificates);
        const certification = await certify(chain, question);
        if (!(await chain.names(signer))) {
          throw new TrustWeaveError(
            'ISSUER_MISMATCH',
            `The certificate has no alternative name for the issuer ${quote(signer)}, and no subject to go by.`,
          );
        }
        return [{ id: signer, publicKey: chain.key, certification }];
      },
    };
  }

  return {
    ...signers({ purpose: 'credential' }),
    signersUnder: ({ at, trustedRoots }) => signers({ purpose: 'credential', at, trustedRoots }),
  };
}
