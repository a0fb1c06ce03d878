import { once } from 'node:events';
import { createServer } from 'node:http';
import { Database, PlcServer } from '@did-plc/server';
import { createInMemoryKeyStore } from '@trustweave/kms/internal';
import { TrustWeave } from 'trustweave';
import { afterAll, describe, expect, it } from 'vitest';
import { FAULT, whileBroken } from '../../../kms/test/broken-crypto.js';
import didPlc from '../src/index.js';
import { identify, signOperation, toDidKey } from '../src/operation.js';

const servers = [];
async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});
const connect = (directory, timeoutMs = 10_000) =>
  TrustWeave.build((b) =>
    b
      .use(didPlc)
      .did('plc', { directory })
      .http({ allowHosts: [new URL(directory).host], timeoutMs }),
  );
const codeOf = async (call) => (await call).error?.code;
const issue = (tw, did) =>
  tw.issue({ format: 'vc-jwt', issuer: did, type: 'Badge', subject: { id: 'did:example:a' } }).getOrThrow();
const real = await listen(PlcServer.create({ db: Database.mock() }).app);

describe('with the reference directory', () => {
  it.each(['secp256k1', 'P-256'])('lives a whole life on %s', async (algorithm) => {
    const tw = await connect(real);
    const verifies = async (credential) => (await (await connect(real)).verify(credential)).valid;
    const { did, keyId } = await tw.createDid({ algorithm, options: { rotationAlgorithm: algorithm } }).getOrThrow();
    const data = async () => (await fetch(`${real}/${did}/data`)).json();
    const before = await data();
    expect(Object.values(before.verificationMethods)).not.toContain(before.rotationKeys[0]);
    const first = await tw.resolveDid(did).getOrThrow();
    const old = await issue(tw, did);

    const rotated = await tw.rotateKey({ did }).getOrThrow();
    expect(rotated.document.assertionMethod).toEqual([rotated.keyId, keyId]);
    expect(rotated.document.authentication).toEqual([`${did}#tw-2-akid`]);
    expect((await data()).rotationKeys).not.toEqual(before.rotationKeys);
    const fresh = await issue(tw, did);
    expect([await verifies(old), await verifies(fresh)]).toEqual([true, true]);
    const earlier = await tw.resolveDid(did, { versionId: first.metadata.versionId }).getOrThrow();
    expect(earlier.document).toEqual(first.document);

    await tw.retireKey({ did, keyId }).getOrThrow();
    expect([await verifies(old), await verifies(fresh)]).toEqual([false, true]);
    await tw.rotateKey({ did, compromised: true }).getOrThrow();
    expect(await verifies(fresh)).toBe(false);
    await tw.deactivateDid({ did }).getOrThrow();
    expect(await codeOf(tw.resolveDid(did))).toBe('DID_DEACTIVATED');
    const { versionId } = earlier.metadata;
    expect((await tw.resolveDid(did, { versionId }).getOrThrow()).metadata.deactivated).toBe(true);
  });

  it('changes services and keys, and refuses what it cannot express', async () => {
    const tw = await connect(real);
    const { did, keyId } = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
    const service = { id: '#home', type: 'Home', serviceEndpoint: 'https://a.example' };
    const change = { did, addServices: [service], addKeys: [{ algorithm: 'P-256' }], removeKeys: [keyId] };
    const { document } = await tw.updateDid(change).getOrThrow();
    expect(document.service).toEqual([service]);
    expect(document.verificationMethod.map(({ id }) => id)).toEqual([`${did}#tw-2`, `${did}#tw-2-akid`]);
    for (const odd of [{ serviceEndpoint: { uri: 'a:b' } }, { type: ['A'] }, { more: 1 }, { id: '#constructor' }])
      expect(await codeOf(tw.updateDid({ did, addServices: [{ ...service, ...odd }] }))).toBe('UNSUPPORTED_OPERATION');
    expect(await codeOf(tw.updateDid({ did, addServices: [service] }))).toBe('ALREADY_EXISTS');
    expect(await codeOf(tw.updateDid({ did, removeKeys: ['#tw-2'] }))).toBe('INVALID_INPUT');
    expect(await codeOf((await connect(real)).updateDid({ did, alsoKnownAs: [] }))).toBe('KEY_NOT_FOUND');
    expect(await codeOf(tw.createDid({ algorithm: 'Ed25519' }))).toBe('REMOTE_ERROR');
  });
});

describe('with a directory that misbehaves', () => {
  const did = `did:plc:${'a'.repeat(24)}`;
  it.each([
    [404, '{}', 'DID_NOT_FOUND'],
    [410, '{}', 'DID_DEACTIVATED'],
    [429, '{}', 'RATE_LIMITED'],
    [503, '{}', 'REMOTE_ERROR'],
    [200, '<html>', 'BAD_RESPONSE'],
    [200, '[]', 'BAD_RESPONSE'],
    [200, `[${Array(1001).fill(0)}]`, 'LIMIT_EXCEEDED'],
  ])('reads %i %s as %s', async (status, body, code) => {
    const tw = await connect(await listen((_, response) => response.writeHead(status).end(body)));
    expect(await codeOf(tw.resolveDid(did))).toBe(code);
  });

  it('tells silence and a dropped connection from absence', async () => {
    expect(await codeOf((await connect(await listen(() => {}), 100)).resolveDid(did))).toBe('TIMEOUT');
    const tw = await connect(await listen((request) => request.socket.destroy()));
    expect(await codeOf(tw.resolveDid(did))).toBe('UNREACHABLE');
    expect(await codeOf(tw.resolveDid('did:plc:short'))).toBe('INVALID_DID');
  });
});

describe('with a stand-in that stores whatever it is given', () => {
  const entryOf = (did, operation) => ({
    did,
    operation,
    cid: identify(operation).cid,
    nullified: false,
    createdAt: '2025-01-01T00:00:00Z',
  });
  async function standIn() {
    const store = { log: [], isDeaf: false, rival: undefined };
    const url = await listen(async (request, response) => {
      const body = Buffer.concat(await request.toArray()).toString();
      if (body && store.rival) {
        store.log.push(store.rival);
        response.statusCode = 400;
      } else if (body && !store.isDeaf) store.log.push(entryOf(request.url.slice(1), JSON.parse(body)));
      response.end(JSON.stringify(store.log));
    });
    return { store, tw: await connect(url) };
  }

  it('rotates an Ed25519 key, and notices a change that was dropped', async () => {
    const { store, tw } = await standIn();
    const { did } = await tw.createDid().getOrThrow();
    const credential = await issue(tw, did);
    expect((await tw.rotateKey({ did }).getOrThrow()).document.keyAgreement).toEqual([`${did}#tw-3-k`]);
    expect((await tw.verify(credential)).valid).toBe(true);
    store.isDeaf = true;
    expect(await codeOf(tw.updateDid({ did, alsoKnownAs: ['at://a'] }))).toBe('BAD_RESPONSE');
  });

  it.each([
    ['a false CID', (last) => ({ ...last, cid: 'bafy' })],
    ['a false nullified mark', (last) => ({ ...last, nullified: true })],
    ['time running backwards', (last) => ({ ...last, createdAt: '2024-01-01T00:00:00Z' })],
    ['a changed operation', (last) => entryOf(last.did, { ...last.operation, alsoKnownAs: ['at://b'] })],
    ['an unsigned member', (last) => entryOf(last.did, { ...last.operation, more: 1 })],
    ['a padded signature', (last) => entryOf(last.did, { ...last.operation, sig: `${last.operation.sig}==` })],
  ])('refuses %s', async (_, alter) => {
    const { store, tw } = await standIn();
    const { did } = await tw.createDid().getOrThrow();
    await tw.updateDid({ did, alsoKnownAs: ['at://a'] }).getOrThrow();
    store.log.push(alter(store.log.pop()));
    expect(await codeOf(tw.resolveDid(did, { noCache: true }))).toBe('INVALID_DID_DOCUMENT');
  });

  it.each([
    ['the recovery key at 72 hours', 0, '2025-01-04T00:00:00.000Z', undefined],
    ['the recovery key any later', 0, '2025-01-04T00:00:00.001Z', 'INVALID_DID_DOCUMENT'],
    ['the key that made the change', 1, '2025-01-02T00:00:00.000Z', 'INVALID_DID_DOCUMENT'],
  ])('judges a tombstone undone by %s', async (_, rank, createdAt, code) => {
    const { store, tw } = await standIn();
    const strong = await tw.keys.generate('P-256');
    const weak = await tw.keys.generate('secp256k1');
    const { did } = await tw
      .createDid({ options: { recoveryKeys: [strong, weak].map(({ publicKey }) => toDidKey(publicKey)) } })
      .getOrThrow();
    const sign = (operation, { id, publicKey }) =>
      signOperation(operation, { publicKey, sign: (data) => tw.keys.sign(id, data) });
    const [
      {
        cid: prev,
        operation: { sig: _sig, ...genesis },
      },
    ] = store.log;
    store.log.push(
      { ...entryOf(did, await sign({ type: 'plc_tombstone', prev }, weak)), nullified: true },
      { ...entryOf(did, await sign({ ...genesis, prev }, [strong, weak][rank])), createdAt },
    );
    expect(await codeOf(tw.resolveDid(did, { noCache: true }))).toBe(code);
  });

  it('reports a change that another overtook as a conflict', async () => {
    const { store, tw } = await standIn();
    const { did } = await tw.createDid().getOrThrow();
    await tw.updateDid({ did, alsoKnownAs: ['at://a'] }).getOrThrow();
    store.rival = store.log.pop();
    expect(await codeOf(tw.updateDid({ did, alsoKnownAs: ['at://b'] }))).toBe('CONFLICT');
  });

  it('reads a legacy create, and only as the DID that it hashes to', async () => {
    const { store, tw } = await standIn();
    const keys = await createInMemoryKeyStore();
    const { id, publicKey } = await keys.generate('secp256k1');
    const key = toDidKey(publicKey);
    const create = {
      type: 'create',
      signingKey: key,
      recoveryKey: key,
      handle: 'a.test',
      service: 'b.test',
      prev: null,
    };
    const signed = await signOperation(create, { publicKey, sign: (data) => keys.sign(id, data) });
    const { did } = identify(signed);
    store.log = [entryOf(did, signed)];
    expect((await tw.resolveDid(did).getOrThrow()).document).toMatchObject({
      alsoKnownAs: ['at://a.test'],
      assertionMethod: [`${did}#atproto`],
      service: [{ id: '#atproto_pds', serviceEndpoint: 'https://b.test' }],
    });
    const other = `did:plc:${'b'.repeat(24)}`;
    store.log = [entryOf(other, signed)];
    expect(await codeOf(tw.resolveDid(other))).toBe('INVALID_DID_DOCUMENT');
  });
});

it('a log is not called invalid when the platform throws', async () => {
  const { did } = await (await connect(real)).createDid({ algorithm: 'P-256' }).getOrThrow();
  const tw = await connect(real);
  expect((await whileBroken('verify', () => tw.resolveDid(did))).error).toMatchObject(FAULT);
});
