import type { Abortable, ResultPromise } from '@trustweave/core';
import type {
  DecryptedMessage,
  DecryptMessageOptions,
  EncryptMessageOptions,
  MessageDraft,
  PackedMessage,
  ReceivedMessage,
  VerifyMessageOptions,
} from '@trustweave/messaging';
import type { MessagingServices } from '@trustweave/messaging/internal';
import type { Call } from './call.js';

/** DIDComm v2 messages between DIDs. A received message is JSON: text, bytes or an object. */
export interface Messaging {
  /** Signs as `from`, with an `authentication` key. Anyone can read the result. */
  sign(message: MessageDraft, options?: Abortable): ResultPromise<PackedMessage>;
  /** Checks a signed message. It succeeds only when the sender is proven. */
  verify(
    received: string | Uint8Array | object,
    options?: VerifyMessageOptions & Abortable,
  ): ResultPromise<ReceivedMessage>;
  /**
   * Encrypts to the DID in `to`, or to the one of them that `recipient` names.
   *
   * @example
   * const { encoded } = await tw.messaging.encrypt({ type, from: sensor, to: gateway, body: { celsius: 21 } }).getOrThrow();
   */
  encrypt(message: MessageDraft, options?: EncryptMessageOptions & Abortable): ResultPromise<PackedMessage>;
  /** Opens and checks every layer. Anyone can encrypt to you: look at `authenticated`, or give `sender`. */
  decrypt(
    received: string | Uint8Array | object,
    options: DecryptMessageOptions & Abortable,
  ): ResultPromise<DecryptedMessage>;
}

type Code = typeof import('@trustweave/messaging/internal');

export function createMessaging(run: Call): Messaging {
  const call = <Options, T>(
    name: string,
    given: Options,
    work: (code: Code, options: Options, services: MessagingServices) => Promise<T>,
  ) =>
    run(`messaging.${name}`, given, async (options, { credentials, dids }) =>
      work(await import('@trustweave/messaging/internal'), options, { ...credentials, resolver: dids.resolver }),
    );
  return {
    sign: (message, given) => call('sign', given, (code, _, services) => code.signMessage(message, services)),
    verify: (received, given = {}) =>
      call('verify', given, (code, options, services) => code.verifyMessage(received, options, services)),
    encrypt: (message, given = {}) =>
      call('encrypt', given, (code, options, services) => code.encryptMessage(message, options, services)),
    decrypt: (received, given) =>
      call('decrypt', given, (code, options, services) => code.decryptMessage(received, options, services)),
  };
}
