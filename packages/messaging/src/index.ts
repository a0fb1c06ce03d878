export type { Message, MessageDraft } from './message.js';
export type { DecryptedMessage, DecryptMessageOptions, ReceivedMessage, VerifyMessageOptions } from './receive.js';
export type { EncryptMessageOptions, PackedMessage } from './send.js';
