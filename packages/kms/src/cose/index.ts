// For the SDK's own packages, like `./internal`. It is an entry of its own so that it loads only on use.
export {
  asBytes,
  asEmbedded,
  asList,
  asMap,
  asText,
  asUint,
  type Cbor,
  type CborKey,
  type CborMap,
  CborTag,
  cborMap,
  EMBEDDED_CBOR,
  EncodedCbor,
  withoutTag,
} from './cbor.js';
export { parseCoseKey, toCoseKey } from './cose-key.js';
export { type CborBudget, decodeCbor, MAX_CBOR_ITEMS } from './decode-cbor.js';
export { embedCbor, encodeCbor } from './encode-cbor.js';
export { createMac0, HMAC_256, type Mac0, parseMac0 } from './mac0.js';
export { HEADER } from './message.js';
export { coseAlgorithmOf, createSign1, parseSign1, SIGN1_TAG, type Sign1, toX5Chain } from './sign1.js';
