import { TrustWeaveError } from '@trustweave/core';
import { parsePrivateKey } from './import-key.js';
import type { KeyStore } from './key-store.js';
import { generatePrivateJwk, PrivateKey } from './private-key.js';
import { type KeyAlgorithm, keyTypeOf, type PublicJwk, thumbprint } from './public-key.js';
import { toNativeKey } from './signature.js';
import { deriveX25519Key } from './x25519.js';

/** One private key, ready for ECDH. */
export interface AgreementKey {
  readonly publicKey: PublicJwk;
  agree(peer: PublicJwk): Promise<Uint8Array>;
}

/** Whether a JWE can be encrypted to this key. */
export function canAgree(key: PublicJwk): boolean {
  return ['X25519', 'P-256', 'P-384', 'P-521'].includes(keyTypeOf(key));
}

/** The store's key for `publicKey`: that key itself, or the Ed25519 key among `sources` that it is derived from. */
export async function findAgreementKey(
  store: KeyStore,
  publicKey: PublicJwk,
  sources: readonly PublicJwk[],
): Promise<AgreementKey | undefined> {
  const id = await findId(store, publicKey, sources);
  if (id === undefined) return undefined;
  const agree = store.agree?.bind(store, id);
  if (!agree) throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'This key store cannot do key agreement.');
  return guarded(publicKey, agree);
}

async function findId(store: KeyStore, key: PublicJwk, sources: readonly PublicJwk[]): Promise<string | undefined> {
  if (await store.get(thumbprint(key))) return thumbprint(key);
  if (keyTypeOf(key) !== 'X25519') return undefined;
  for (const source of sources) {
    if (keyTypeOf(source) !== 'Ed25519' || !(await store.get(thumbprint(source)))) continue;
    if (thumbprint(await deriveX25519Key(source)) === thumbprint(key)) return thumbprint(source);
  }
  return undefined;
}

/** A key for one message, on the curve of `peer`. */
export async function ephemeralKeyFor(peer: PublicJwk): Promise<AgreementKey> {
  const key = new PrivateKey(await generatePrivateJwk(keyTypeOf(peer) as KeyAlgorithm));
  return guarded(key.info.publicKey, (other) => key.agree(other));
}

/** A private JWK or PEM that a caller holds for one exchange. */
export function agreementKeyOf(privateKey: string | object): AgreementKey {
  const key = new PrivateKey(parsePrivateKey(privateKey, ['P-256', 'P-384', 'P-521', 'X25519']));
  return guarded(key.info.publicKey, (other) => key.agree(other));
}

/** A point off the curve can draw out the private key, and not every store checks for one. */
function guarded(publicKey: PublicJwk, agree: AgreementKey['agree']): AgreementKey {
  return {
    publicKey,
    async agree(peer) {
      if (!canAgree(peer) || keyTypeOf(peer) !== keyTypeOf(publicKey)) {
        throw new TrustWeaveError('INVALID_INPUT', `${keyTypeOf(publicKey)} cannot agree with ${keyTypeOf(peer)}.`);
      }
      // Importing a point checks that it is on its curve.
      toNativeKey(peer);
      const secret = await agree(peer);
      if (secret.reduce((bits, byte) => bits | byte, 0) === 0) {
        throw new TrustWeaveError('INVALID_INPUT', 'The other key is a point of small order.');
      }
      return secret;
    },
  };
}
