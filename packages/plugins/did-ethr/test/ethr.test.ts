import { createServer } from 'node:http';
import { ES256KSigner, verifyJWT } from 'did-jwt';
import { createVerifiableCredentialJwt } from 'did-jwt-vc';
import { stringToHex, toBytes } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startChain } from './chain.js';

vi.setConfig({ testTimeout: 60_000 });
const chain = await startChain();
const tw = await chain.open();
afterAll(async () => {
  await tw.close();
  chain.stop();
});

const name = (text) => stringToHex(text, { size: 32 });
const codeOf = async (result) => (await result).error?.code;
const isValid = async (credential, on = tw) => (await on.verify(credential)).valid;
const issue = (issuer, on = tw) =>
  on.issue({ issuer, format: 'vc-jwt', type: 'Member', subject: { id: 'did:example:1', level: 1 } }).getOrThrow();
const sorted = (document) => ({
  ...document,
  authentication: document.authentication.toSorted(),
  assertionMethod: document.assertionMethod.toSorted(),
});
const theirs = async (did) => sorted((await chain.reference.resolve(did)).didDocument);
const ours = async (did, options = {}) =>
  sorted((await tw.resolveDid(did, { noCache: true, ...options }).getOrThrow()).document);

describe('resolving', () => {
  test('documents equal those of ethr-did-resolver, now and at an earlier block', async () => {
    const [, account, delegate, revoked, heir] = chain.accounts;
    const did = `did:ethr:dev:${account}`;
    expect(await ours(did)).toEqual(await theirs(did));
    await chain.call(account, 'addDelegate', name('sigAuth'), delegate, 1000n);
    await chain.call(account, 'addDelegate', name('veriKey'), revoked, 1000n);
    const { versionId } = (await tw.resolveDid(did, { noCache: true }).getOrThrow()).metadata;
    await chain.call(account, 'setAttribute', name('did/pub/Ed25519/veriKey/base58'), `0x${'ab'.repeat(32)}`, 1000n);
    await chain.call(account, 'revokeAttribute', name('did/pub/Ed25519/veriKey/base58'), `0x${'ab'.repeat(32)}`);
    await chain.call(account, 'setAttribute', name('did/pub/X25519/enc/base64'), `0x${'cd'.repeat(32)}`, 1000n);
    await chain.call(account, 'setAttribute', name('did/svc/Hub'), stringToHex('{"a":1}'), 1000n);
    expect(await ours(did)).toEqual(await theirs(did));
    expect(await ours(did, { versionId })).toEqual(await theirs(`${did}?versionId=${versionId}`));
    await chain.call(account, 'revokeDelegate', name('veriKey'), revoked);
    await chain.call(account, 'changeOwner', heir);
    const text = JSON.stringify(await ours(did));
    expect(text).not.toContain(revoked);
    expect(text).toContain(heir);
    expect((await ours(did, { versionTime: new Date(0) })).verificationMethod).toHaveLength(1);
  });

  test('a key in base64 or as a Multikey issues, and one of an unknown purpose does not', async () => {
    const account = chain.accounts[8];
    const did = `did:ethr:dev:${account}`;
    async function verifies(attribute, prefix = '') {
      const { publicKey } = await tw.keys.generate('Ed25519');
      const bytes = `0x${prefix}${Buffer.from(publicKey.x, 'base64url').toString('hex')}`;
      await chain.call(account, 'setAttribute', name(`did/pub/${attribute}`), bytes, 1000n);
      const { verificationMethod, assertionMethod } = await ours(did);
      const keyId = verificationMethod.at(-1).id;
      if (!assertionMethod.includes(keyId)) return false;
      return isValid(
        await tw.issue({ issuer: did, keyId, format: 'vc-jwt', type: 'A', subject: { a: 1 } }).getOrThrow(),
      );
    }
    expect(await verifies('Ed25519/veriKey/base64')).toBe(true);
    expect(await verifies('Multikey/veriKey', 'ed01')).toBe(true);
    expect(await verifies('Multikey/backup', 'ed01')).toBe(false);
  });

  test.each([
    ['did:ethr:dev:0x12', 'INVALID_DID'],
    [`did:ethr:dev:0x05${'11'.repeat(32)}`, 'INVALID_DID'],
    [`did:ethr:0x${'11'.repeat(20)}`, 'METHOD_NOT_REGISTERED'],
    ['did:pkh:eip155:1:0x12', 'INVALID_DID'],
    ['did:pkh:solana:4sGjMW1sUnHzSxGspuhpqLDx6wiyjNtZ:CKg5d12Jhpej1JqtmxLJgaFqqeYjxgPqToJ4LBdvG9Ev', undefined],
  ])('%s gives %s', async (did, code) => expect(await codeOf(tw.resolveDid(did))).toBe(code));

  test.each([[{ chainId: 5 }], [{ registry: `0x${'11'.repeat(20)}` }]])(
    'the wrong chain or registry is refused: %o',
    async (network) => {
      const other = await chain.open(network);
      expect(await codeOf(other.resolveDid(`did:ethr:dev:${chain.accounts[5]}`))).toBe('BAD_RESPONSE');
    },
  );

  test('a node that has dropped its logs does not bring back an earlier document', async () => {
    await chain.call(chain.accounts[6], 'changeOwner', chain.accounts[7]);
    const pruned = async (url, init) =>
      (await new Response(init.body).text()).includes('eth_getLogs') ? Response.json({ result: [] }) : fetch(url, init);
    const other = await chain.open({}, { fetch: pruned });
    expect(await codeOf(other.resolveDid(`did:ethr:dev:${chain.accounts[6]}`))).toBe('BAD_RESPONSE');
  });

  test.each([
    [0, '', 'TIMEOUT'],
    [404, '', 'NOT_FOUND'],
    [410, '', 'GONE'],
    [429, '', 'RATE_LIMITED'],
    [503, '', 'REMOTE_ERROR'],
    [200, '<html>', 'BAD_RESPONSE'],
    [200, '{}', 'BAD_RESPONSE'],
    [200, '{"result":"zz"}', 'BAD_RESPONSE'],
    [200, '{"error":{"code":-32000,"message":"no"}}', 'REMOTE_ERROR'],
  ])('a node that answers %i %s gives %s, without its API key', async (status, body, code) => {
    const server = createServer((_, response) => status && response.writeHead(status).end(body));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close().closeAllConnections());
    const other = await chain.open(
      { rpcUrl: `http://127.0.0.1:${server.address().port}/secret` },
      status ? {} : { timeoutMs: 100 },
    );
    const { error } = await other.resolveDid(`did:ethr:dev:${chain.accounts[5]}`);
    expect(error.code).toBe(code);
    expect(error.message).not.toContain('secret');
  });
});

describe.each(['did:ethr:dev', 'did:pkh:eip155:1'])('credentials of did-jwt-vc from a %s account', (prefix) => {
  test.each(['ES256K', 'ES256K-R'])("%s verifies under the account's key alone", async (alg) => {
    const key = generatePrivateKey();
    const did = `${prefix}:${privateKeyToAddress(key)}`;
    const vc = {
      '@context': ['https://www.w3.org/2018/credentials/v1'],
      type: ['VerifiableCredential'],
      credentialSubject: { a: 1 },
    };
    const sign = (key, sub = 'did:example:1') =>
      createVerifiableCredentialJwt(
        { sub, nbf: 1e9, vc },
        { did, alg, signer: ES256KSigner(toBytes(key), alg === 'ES256K-R') },
      );
    const token = await sign(key);
    expect(await isValid(token)).toBe(true);
    expect(await isValid(await sign(generatePrivateKey()))).toBe(false);
    const changed = (await sign(key, 'did:example:2')).replace(/[^.]+$/, token.split('.')[2]);
    expect(await isValid(changed)).toBe(false);
  });
});

describe('changing', () => {
  test('rotation keeps earlier credentials until their key is retired or compromised', async () => {
    const { did } = await tw.createDid().getOrThrow();
    const first = await issue(did);
    const one = await tw.rotateKey({ did }).getOrThrow();
    const second = await issue(did);
    for (const credential of [first, second])
      expect(
        (await verifyJWT(credential.encoded, { resolver: chain.reference, proofPurpose: 'assertionMethod' })).verified,
      ).toBe(true);
    const two = await tw.rotateKey({ did }).getOrThrow();
    const third = await issue(did);
    expect(two.previousKeyId).toBe(one.keyId);
    expect(two.document.assertionMethod[0]).toBe(two.keyId);
    expect(two.document.authentication).toHaveLength(2);
    const validity = () => Promise.all([first, second, third].map((credential) => isValid(credential)));
    expect(await validity()).toEqual([true, true, true]);
    await tw.retireKey({ did, keyId: one.previousKeyId }).getOrThrow();
    expect(await validity()).toEqual([false, true, true]);
    await tw.rotateKey({ did, compromised: true }).getOrThrow();
    expect(await validity()).toEqual([false, true, false]);
    expect(await ours(did)).toEqual(await theirs(did));
    await tw.deactivateDid({ did }).getOrThrow();
    expect(await codeOf(tw.resolveDid(did))).toBe('DID_DEACTIVATED');
    expect((await tw.resolveDid(did, { versionTime: new Date(0) }).getOrThrow()).metadata.deactivated).toBe(true);
    expect(await validity()).toEqual([false, false, false]);
  });

  test('an owner with funds pays for its own keys and services', async () => {
    const own = await chain.open({ payerKeyId: undefined });
    const { did, keyId } = await own.createDid().getOrThrow();
    const change = {
      did,
      addKeys: [{ algorithm: 'Ed25519' }],
      addServices: [{ id: '#a', type: 'Hub', serviceEndpoint: 'https://hub.example' }],
    };
    expect(await codeOf(own.updateDid(change))).toBe('REMOTE_ERROR');
    await chain.fund(did);
    const { document } = await own.updateDid(change).getOrThrow();
    expect(sorted(document)).toEqual(await theirs(did));
    expect(await isValid(await issue(did, own))).toBe(true);
    expect(
      (await own.updateDid({ did, removeServices: ['#service-1'] }).getOrThrow()).document.service,
    ).toBeUndefined();
    expect(await codeOf(own.updateDid({ did, removeKeys: [keyId] }))).toBe('UNSUPPORTED_OPERATION');
  });

  test.each([1, 2, 3])(
    'a rotation cut off after %i transactions leaves the old key issuing, and a second try ousts it',
    async (allowed) => {
      let left = allowed;
      const flaky = async (url, init) =>
        (await new Response(init.body).text()).includes('eth_sendRaw') && left-- === 0
          ? new Response('', { status: 503 })
          : fetch(url, init);
      const owner = await chain.open({}, { fetch: flaky });
      const seed = generatePrivateKey().slice(2);
      const { did, keyId } = await owner.createDid({ seed }).getOrThrow();
      const thief = await chain.open();
      await thief.createDid({ seed }).getOrThrow();
      expect(await codeOf(owner.rotateKey({ did, compromised: true }))).toBe('REMOTE_ERROR');
      const credential = await issue(did, owner);
      expect(await isValid(credential, owner)).toBe(true);
      expect((await owner.rotateKey({ did, compromised: true }).getOrThrow()).previousKeyId).toBe(keyId);
      expect(await isValid(credential, owner)).toBe(false);
      expect(await codeOf(thief.deactivateDid({ did }))).toBe('KEY_NOT_FOUND');
    },
  );
});
