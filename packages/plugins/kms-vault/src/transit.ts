// https://developer.hashicorp.com/vault/api-docs/secret/transit. HashiCorp has no client for Node.
import { randomUUID } from 'node:crypto';
import { type Http, parseInput, TrustWeaveError } from '@trustweave/core';
import { type KeyAlgorithm, publicKeyFromBytes } from '@trustweave/kms';
import {
  type KeyService,
  publicKeyFromSpki,
  type RemoteKey,
  type Retry,
  ServiceFailure,
  sendToService,
} from '@trustweave/remote-keys';
import * as v from 'valibot';
import type { VaultOptions } from './options.js';

const TYPES: Partial<Record<KeyAlgorithm, string>> = {
  Ed25519: 'ed25519',
  'P-256': 'ecdsa-p256',
  'P-384': 'ecdsa-p384',
};

const kindSchema = v.object({ data: v.object({ type: v.string(), derived: v.optional(v.boolean()) }) });
const versionsSchema = v.object({
  data: v.object({ keys: v.record(v.pipe(v.string(), v.digits()), v.object({ public_key: v.string() })) }),
});
const signatureSchema = v.object({ data: v.object({ signature: v.pipe(v.string(), v.regex(/^vault:v\d+:/)) }) });

function read<Schema extends v.GenericSchema>(schema: Schema, text: string): v.InferOutput<Schema> {
  return parseInput(
    v.pipe(v.string(), v.parseJson(undefined, 'is not JSON'), schema),
    text,
    "Vault's answer",
    'BAD_RESPONSE',
  );
}

async function currentToken({ token }: VaultOptions): Promise<string> {
  try {
    return (typeof token === 'string' ? token : await token()).trim();
  } catch {
    throw new TrustWeaveError('REMOTE_ERROR', 'The "token" function of the vault key store gave no token.');
  }
}

export function connect(options: VaultOptions, http: Http, retry: Retry): KeyService {
  const base = `${options.url.replace(/\/$/, '')}/v1/${options.mount ?? 'transit'}`;

  // Every call can be repeated: making a key whose name is taken changes nothing.
  const call = (method: string, path: string, body?: object) =>
    retry(async () => {
      const headers = {
        'content-type': 'application/json',
        'x-vault-request': 'true',
        'x-vault-token': await currentToken(options),
        ...(options.namespace && { 'x-vault-namespace': options.namespace }),
      };
      const response = await sendToService(http, `${base}/${path}`, {
        method,
        headers,
        body: body && JSON.stringify(body),
      });
      const { status } = response;
      const text = Buffer.from(response.body).toString();
      if (status >= 200 && status < 300) return text;
      // A missing key is a bare 404 to a read and a 400 to a write. A 404 with a reason is a missing mount.
      const isMissing =
        status === 404 ? /"errors":\s*\[\]/.test(text) : status === 400 && /key;? not found|no existing key/.test(text);
      throw new ServiceFailure('Vault', {
        status,
        code: isMissing ? 'KEY_NOT_FOUND' : undefined,
        retryAfter: response.headers.get('retry-after'),
        // 412 is a replica that has not caught up.
        isTransient: status >= 500 || status === 412,
      });
    });

  async function find(name: string, described = ''): Promise<RemoteKey[]> {
    const answer = described || (await call('GET', `keys/${name}`));
    const { type, derived } = read(kindSchema, answer).data;
    if (derived || !Object.values(TYPES).includes(type)) {
      throw new TrustWeaveError(
        'UNSUPPORTED_OPERATION',
        `It must be one of ${Object.values(TYPES).join(', ')}, and not derived.`,
      );
    }
    return Object.entries(read(versionsSchema, answer).data.keys).map(([version, { public_key }]) => ({
      reference: `${name}/${version}`,
      publicKey:
        type === 'ed25519'
          ? publicKeyFromBytes('Ed25519', Buffer.from(public_key, 'base64'), "Vault's key")
          : publicKeyFromSpki(public_key),
    }));
  }

  return {
    name: 'vault',
    algorithms: Object.keys(TYPES) as KeyAlgorithm[],
    encoding: 'der',
    find: (name) => find(name),
    async create(algorithm) {
      const name = `trustweave-${randomUUID()}`;
      // An old Vault answers with no body. A newer one describes the key, which a standby may not have yet.
      const [key] = await find(name, await call('POST', `keys/${name}`, { type: TYPES[algorithm] }));
      if (!key) throw new TrustWeaveError('BAD_RESPONSE', 'Vault made a key with no version.');
      return key;
    },
    async sign(reference, algorithm, input) {
      const [name, version] = reference.split('/');
      const answer = await call('POST', `sign/${name}`, {
        input: Buffer.from(input).toString('base64'),
        key_version: Number(version),
        ...(algorithm !== 'Ed25519' && { prehashed: true, hash_algorithm: `sha2-${input.length * 8}` }),
      });
      return Buffer.from(read(signatureSchema, answer).data.signature.split(':')[2] ?? '', 'base64');
    },
    async destroy(reference) {
      const [name] = reference.split('/');
      await call('POST', `keys/${name}/config`, { deletion_allowed: true });
      await call('DELETE', `keys/${name}`);
    },
  };
}
