import { createPublicKey, diffieHellman, randomUUID } from 'node:crypto';
import { thumbprint } from '@trustweave/kms';
import { keyStoreSuite } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { expect, it } from 'vitest';
import {
  data,
  itCopesWithItsService,
  itKeepsKeys,
  makeKey,
  opener,
  SECRET,
  serve,
  using,
} from '../../remote-keys/test/stand-in.js';
import provider from '../src/index.js';

const SPECS = {
  ECC_NIST_EDWARDS25519: ['Ed25519', 'ED25519_SHA_512 RAW'],
  ECC_NIST_P256: ['P-256', 'ECDSA_SHA_256 DIGEST'],
  ECC_NIST_P384: ['P-384', 'ECDSA_SHA_384 DIGEST'],
  ECC_SECG_P256K1: ['secp256k1', 'ECDSA_SHA_256 DIGEST'],
};
const keys = new Map();
const aliases = new Map();
const refuse = (type) => [400, { __type: type, message: `x-amz-security-token:${SECRET}` }];

function add(spec, usage = 'SIGN_VERIFY') {
  const key = {
    ...makeKey(SPECS[spec][0]),
    spec,
    usage,
    state: 'Enabled',
    arn: `arn:aws:kms:eu-west-1:111122223333:key/${randomUUID()}`,
  };
  keys.set(key.arn, key);
  return key;
}

const server = await serve(({ headers }, body) => {
  if (!/^AWS4-HMAC-SHA256 Credential=DUMMY\/\d+\/eu-west-1\/kms\//.test(headers.authorization))
    return refuse('AccessDeniedException');
  const action = headers['x-amz-target'].replace('TrentService.', '');
  if (action === 'CreateKey') return [200, { KeyMetadata: { Arn: add(body.KeySpec, body.KeyUsage).arn } }];
  const key = aliases.get(body.KeyId) ?? keys.get(body.KeyId);
  if (!key) return refuse('NotFoundException');
  if (action === 'DescribeKey') return [200, { KeyMetadata: { KeyState: key.state } }];
  if (key.state !== 'Enabled') return refuse('KMSInvalidStateException');
  if (action === 'GetPublicKey')
    return [
      200,
      { KeyId: key.arn, PublicKey: key.publicKey.export({ format: 'der', type: 'spki' }).toString('base64') },
    ];
  if (action === 'ScheduleKeyDeletion') {
    key.state = 'PendingDeletion';
    return [200, {}];
  }
  if (key.usage !== (action === 'Sign' ? 'SIGN_VERIFY' : 'KEY_AGREEMENT')) return refuse('InvalidKeyUsageException');
  if (action === 'Sign') {
    if (`${body.SigningAlgorithm} ${body.MessageType}` !== SPECS[key.spec][1]) return refuse('ValidationException');
    return [200, { Signature: key.sign(Buffer.from(body.Message, 'base64'), 'der').toString('base64') }];
  }
  const publicKey = createPublicKey({ key: Buffer.from(body.PublicKey, 'base64'), format: 'der', type: 'spki' });
  return [200, { SharedSecret: diffieHellman({ privateKey: key.privateKey, publicKey }).toString('base64') }];
});
const credentials = { accessKeyId: 'DUMMY', secretAccessKey: SECRET, sessionToken: SECRET };
const options = { region: 'eu-west-1', endpoint: `http://${server.host}`, credentials };
const configure = (b) => b.http({ allowHosts: [server.host] });
const open = opener(TrustWeave, { provider, options, configure });

itKeepsKeys(open, await keyStoreSuite({ provider, options, configure, agreesWith: [] }));
itCopesWithItsService(open, server, {
  throttled: refuse('ThrottlingException'),
  denied: refuse('InvalidSignatureException'),
  liveKeys: () => [...keys.values()].filter(({ state }) => state === 'Enabled').length,
});

it('needs credentials in its options', async () => {
  await expect(open({ credentials: undefined })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

it('keeps to an adopted key when its alias moves, and signs no more than KMS takes', async () => {
  const key = add('ECC_NIST_EDWARDS25519');
  aliases.set('alias/issuer', key);
  await using(open({ adopt: ['alias/issuer'], credentials: async () => ({ ...credentials }) }), async (tw) => {
    aliases.set('alias/issuer', add('ECC_NIST_EDWARDS25519'));
    expect(await tw.keys.sign(thumbprint(key.jwk), Buffer.alloc(4096))).toHaveLength(64);
    await expect(tw.keys.sign(thumbprint(key.jwk), Buffer.alloc(4097))).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
  });
});

it('agrees with a key that was made for it, which cannot sign', async () => {
  const [key, peer] = [add('ECC_NIST_P256', 'KEY_AGREEMENT'), makeKey('P-256')];
  await using(open({ adopt: [key.arn] }), async (tw) => {
    const id = thumbprint(key.jwk);
    expect(Buffer.from(await tw.keys.agree(id, peer.jwk))).toEqual(
      diffieHellman({ privateKey: peer.privateKey, publicKey: key.publicKey }),
    );
    await expect(tw.keys.sign(id, data)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
  });
});

it('deletes a key whose deletion is scheduled already', () =>
  using(open(), async (tw) => {
    const { id } = await tw.keys.generate('P-256');
    [...keys.values()].at(-1).state = 'PendingDeletion';
    await tw.keys.delete(id);
    expect(await tw.keys.get(id)).toBeUndefined();
  }));

it('signs with a new key that has not reached all of KMS yet', () =>
  using(open(), async (tw) => {
    const { id } = await tw.keys.generate('P-256');
    server.faults.push(refuse('NotFoundException'), refuse('KMSInvalidStateException'));
    expect(await tw.keys.sign(id, data)).toHaveLength(64);
  }));
