// https://docs.aws.amazon.com/kms/latest/APIReference/
import {
  CreateKeyCommand,
  DeriveSharedSecretCommand,
  DescribeKeyCommand,
  GetPublicKeyCommand,
  type KeySpec,
  ScheduleKeyDeletionCommand,
  SignCommand,
  type SigningAlgorithmSpec,
} from '@aws-sdk/client-kms';
import { type Http, TrustWeaveError } from '@trustweave/core';
import type { KeyAlgorithm } from '@trustweave/kms';
import { type KeyService, publicKeyFromSpki, type RemoteKey, type Retry } from '@trustweave/remote-keys';
import { createClient, toFailure } from './client.js';
import type { AwsOptions } from './options.js';

const KINDS: Partial<Record<KeyAlgorithm, { spec: KeySpec; signing: SigningAlgorithmSpec }>> = {
  Ed25519: { spec: 'ECC_NIST_EDWARDS25519', signing: 'ED25519_SHA_512' },
  'P-256': { spec: 'ECC_NIST_P256', signing: 'ECDSA_SHA_256' },
  'P-384': { spec: 'ECC_NIST_P384', signing: 'ECDSA_SHA_384' },
  secp256k1: { spec: 'ECC_SECG_P256K1', signing: 'ECDSA_SHA_256' },
};
const MAX_MESSAGE_BYTES = 4096;
/** A new key usually reaches all of KMS within seconds, and at worst in some minutes. */
const NEW_FOR_MS = 300_000;

function given<T>(value: T | undefined, what: string): T {
  if (!value) throw new TrustWeaveError('BAD_RESPONSE', `AWS KMS gave no ${what}.`);
  return value;
}

export function connect(options: AwsOptions, http: Http, retry: Retry): KeyService {
  const client = createClient(options, http);
  const newKeys = new Set<string>();
  const call = <T>(send: () => Promise<T>, { isRepeatable = true, isNewKey = false } = {}) =>
    retry(() => send().catch((error: unknown) => Promise.reject(toFailure(error, isNewKey))), { isRepeatable });

  async function read(KeyId: string): Promise<RemoteKey> {
    const answer = await call(() => client.send(new GetPublicKeyCommand({ KeyId })), { isNewKey: newKeys.has(KeyId) });
    // The answer has the key's ARN even for an alias, which could later be pointed elsewhere.
    return {
      reference: given(answer.KeyId, 'ARN'),
      publicKey: publicKeyFromSpki(given(answer.PublicKey, 'public key')),
    };
  }

  async function destroy(KeyId: string): Promise<void> {
    try {
      await call(() => client.send(new ScheduleKeyDeletionCommand({ KeyId })));
    } catch (error) {
      // KMS refuses to schedule a deletion twice.
      const described = await call(() => client.send(new DescribeKeyCommand({ KeyId }))).catch(() => undefined);
      if (described?.KeyMetadata?.KeyState !== 'PendingDeletion') throw error;
    }
  }

  return {
    name: 'aws',
    algorithms: Object.keys(KINDS) as KeyAlgorithm[],
    encoding: 'der',
    find: async (name) => [await read(name)],
    async create(algorithm) {
      const command = new CreateKeyCommand({
        KeySpec: KINDS[algorithm]?.spec,
        KeyUsage: 'SIGN_VERIFY',
        Description: 'TrustWeave',
      });
      const arn = given((await call(() => client.send(command), { isRepeatable: false })).KeyMetadata?.Arn, 'ARN');
      newKeys.add(arn);
      setTimeout(() => newKeys.delete(arn), NEW_FOR_MS).unref();
      try {
        return await read(arn);
      } catch (error) {
        await destroy(arn).catch(() => undefined);
        throw error;
      }
    },
    async sign(KeyId, algorithm, Message) {
      // Ed25519ph would take a digest, but it is another scheme, which no EdDSA verifier accepts.
      if (Message.length === 0 || Message.length > MAX_MESSAGE_BYTES) {
        throw new TrustWeaveError(
          'LIMIT_EXCEEDED',
          `AWS KMS signs 1 to ${MAX_MESSAGE_BYTES} bytes with Ed25519, and this is ${Message.length}. A P-256 key has no such limit.`,
        );
      }
      const MessageType = algorithm === 'Ed25519' ? 'RAW' : 'DIGEST';
      const input = { KeyId, Message, MessageType, SigningAlgorithm: KINDS[algorithm]?.signing } as const;
      const answer = await call(() => client.send(new SignCommand(input)), { isNewKey: newKeys.has(KeyId) });
      return given(answer.Signature, 'signature');
    },
    async agree(KeyId, peer) {
      const input = {
        KeyId,
        KeyAgreementAlgorithm: 'ECDH',
        PublicKey: peer.export({ format: 'der', type: 'spki' }),
      } as const;
      return given((await call(() => client.send(new DeriveSharedSecretCommand(input)))).SharedSecret, 'secret');
    },
    destroy,
    close: () => client.destroy(),
  };
}
