// Client identifiers: OpenID4VP 1.0, section 5.9.3.
import { createHash, type X509Certificate } from 'node:crypto';
import { type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import { findSigner, type Signer } from '@trustweave/kms';
import { certifiedKey, readChain, splitPem } from '@trustweave/trust/internal';
import { baseUrlOf, type Flows } from '../flows/flows.js';

export const REQUEST_TYPE = 'oauth-authz-req+jwt';

export interface CertifiedVerifier {
  /** PEM, the leaf first. The leaf's key must be in the key store. */
  readonly certificates: string;
  /** Default: `x509_hash`. `x509_san_dns` names the host of `baseUrl`. */
  readonly prefix?: 'x509_hash' | 'x509_san_dns' | undefined;
}

export interface Client {
  readonly id: string;
  readonly signer: Signer;
  readonly header: JsonObject;
  readonly chain?: readonly X509Certificate[];
}

export const certificateHash = (leaf: X509Certificate): string =>
  createHash('sha256').update(leaf.raw).digest('base64url');

export const hasDnsName = (leaf: X509Certificate, host: string): boolean =>
  leaf.checkHost(host, { subject: 'never', wildcards: false })?.toLowerCase() === host;

export async function findClient(flows: Flows, verifier: string | CertifiedVerifier): Promise<Client> {
  if (typeof verifier === 'string') {
    const signer = await flows.credentials.didKeys.signer(verifier, 'authentication');
    return { id: `decentralized_identifier:${verifier}`, signer, header: { kid: signer.id } };
  }
  const chain = readChain(splitPem(verifier.certificates));
  const [leaf] = chain;
  const signer = await findSigner(flows.credentials.keyStore, certifiedKey(leaf));
  if (!signer) throw new TrustWeaveError('KEY_NOT_FOUND', 'The key of the first certificate is not in the key store.');
  const header = { x5c: chain.map(({ raw }) => raw.toString('base64')) };
  if (verifier.prefix !== 'x509_san_dns') return { id: `x509_hash:${certificateHash(leaf)}`, signer, header, chain };
  const { hostname } = new URL(baseUrlOf(flows));
  if (!hasDnsName(leaf, hostname))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `The certificate has no DNS name ${quote(hostname)}, the host of "baseUrl".`,
    );
  return { id: `x509_san_dns:${hostname}`, signer, header, chain };
}
