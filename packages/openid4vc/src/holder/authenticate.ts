// Who signed a request: OpenID4VP 1.0, section 5.9.3.
import type { X509Certificate } from 'node:crypto';
import { quote, TrustWeaveError } from '@trustweave/core';
import type { Jwt, PublicJwk } from '@trustweave/kms';
import { certifiedKey, readChain } from '@trustweave/trust/internal';
import type { Flows } from '../flows/flows.js';
import { certificateHash, hasDnsName } from '../verifier/client.js';

export interface ProvenClient {
  readonly id: string;
  /** As it was sent. */
  readonly chain?: ReturnType<typeof readChain>;
  readonly carriesRoot?: boolean;
}

export const notTheClient = (reason: string): TrustWeaveError =>
  new TrustWeaveError('INVALID_PROOF', `The request is not its client's: ${reason}.`);

/** A signer under a root for requests, named by its certificate. */
export async function certifiedClient(
  flows: Flows,
  x5c: unknown,
  isSignedBy: (key: PublicJwk) => boolean,
): Promise<Required<ProvenClient>> {
  const belowRoot = await flows.checkChain(x5c, 'request');
  const [leaf] = belowRoot;
  if (!isSignedBy(certifiedKey(leaf))) throw notTheClient("the certificate's key did not sign it");
  const chain = readChain(x5c);
  return { id: `x509_hash:${certificateHash(leaf)}`, chain, carriesRoot: chain.length > belowRoot.length };
}

/** A page is held to `expected_origins`, and has no `responseUri`. */
export async function authenticate(flows: Flows, jwt: Jwt, id: string, responseUri?: string): Promise<ProvenClient> {
  const [, prefix, name = ''] = /^([^:]*):(.*)$/s.exec(id) ?? [];
  if (prefix === 'decentralized_identifier') {
    if (!jwt.keyId) throw notTheClient('it names no key');
    const keysFor = (purpose: 'authentication' | 'assertionMethod') =>
      flows.credentials.didKeys.authorised(name, purpose, jwt.keyId, jwt.recoverKeys);
    const keys = [...(await keysFor('authentication')), ...(await keysFor('assertionMethod'))];
    if (!keys.some(({ publicKey }) => jwt.verify(publicKey))) throw notTheClient('no key of the DID signed it');
    return { id };
  }
  if (prefix !== 'x509_hash' && prefix !== 'x509_san_dns')
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The client ${quote(id)} is named by neither a DID nor a certificate.`,
    );
  const client = await certifiedClient(flows, jwt.header.x5c, (key) => jwt.verify(key));
  if (prefix === 'x509_hash' ? client.id !== id : !hasDnsName(client.chain[0], name.toLowerCase()))
    throw notTheClient('the certificate is for another client');
  if (prefix === 'x509_san_dns' && responseUri && new URL(responseUri).hostname !== name.toLowerCase())
    throw new TrustWeaveError('DOMAIN_MISMATCH', `The answer would go to another host than ${quote(name)}.`);
  return { ...client, id };
}

export function namesIn(leaf: X509Certificate | undefined): {
  certificateSubject: string | undefined;
  name: string | undefined;
} {
  const commonName: unknown = leaf?.toLegacyObject().subject?.CN;
  return {
    certificateSubject: leaf?.subject?.split('\n').reverse().join(','),
    name: typeof commonName === 'string' ? commonName : undefined,
  };
}
