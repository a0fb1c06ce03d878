export type { PrivateJwk } from './import-key.js';
export { encryptJwe, parseJwe } from './jwe.js';
export { fetchSigningKeys, type PublishedKey } from './jwk-set.js';
export { decodeSegment, type Jwt, parseJwt, signJwt } from './jws.js';
export { canAgree, findAgreementKey } from './key-agreement.js';
export {
  findSigner,
  type KeyInfo,
  type KeyStore,
  type KeyStoreContext,
  type KeyStoreProvider,
  type Signer,
} from './key-store.js';
export { fromBase58, fromMultikey, publicKeyFromBytes, publicKeyToBytes, toBase58, toMultikey } from './multikey.js';
export { type KeyAlgorithm, keyTypeOf, type PublicJwk, parsePublicJwk, thumbprint } from './public-key.js';
export type { RekeyRequest, RekeySummary } from './rekey.js';
export type { Sealer } from './sealer.js';
export { jwsAlgorithmOf, verifySignature } from './signature.js';
export type { StorageBackupRequest, StorageRestoreRequest } from './storage-backup.js';
