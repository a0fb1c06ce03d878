export { checkEncryptedTo } from './encrypted-layer.js';
export type { MessagingServices } from './party-keys.js';
export { decryptMessage, verifyMessage } from './receive.js';
export { encryptMessage, signMessage } from './send.js';
