import { hash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, inflateSync } from 'node:zlib';
import { inMemoryChain } from '@trustweave/testkit';
import Database from 'libsql';
import { TrustWeave, TrustWeaveError } from 'trustweave';
import { afterAll, describe, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'anchoring-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const chainId = 'local:main';
const data = { customer: 'Test Holder', scores: [1, 2] };

describe('the local ledger', () => {
  it('anchors, reads and verifies, whatever the order of keys', async () => {
    const { blockchains } = await TrustWeave.quickStart();
    const { ref } = await blockchains.anchor({ data, chainId });
    expect(await blockchains.read(JSON.parse(JSON.stringify(ref)))).toEqual(data);
    expect(await blockchains.verify({ ref, data: { scores: [1, 2], customer: 'Test Holder' } })).toMatchObject({
      valid: true,
      blockNumber: 1,
    });
    expect(await blockchains.verify({ ref, data: { ...data, scores: [2, 1] } })).toMatchObject({
      outcome: 'invalid',
      errors: [{ code: 'ANCHOR_MISMATCH' }],
    });
  });

  it('salts by default', async () => {
    const { blockchains } = await TrustWeave.quickStart();
    const digest = async (salt) => (await blockchains.anchor({ data, chainId, salt })).ref.digest;
    expect(await digest(undefined)).not.toBe(await digest(undefined));
    expect(await digest(false)).toBe(await digest(false));
  });

  it('refuses a ref that was made up for other data', async () => {
    const [{ blockchains }, forger] = [await TrustWeave.quickStart(), await TrustWeave.quickStart()];
    const { ref } = await blockchains.anchor({ data, chainId });
    const forged = (await forger.blockchains.anchor({ data: 'other', chainId })).ref;
    for (const madeUp of [
      { ...forged, location: ref.location },
      { ...forged, txHash: ref.txHash },
      null,
      { ...ref, salt: undefined },
    ]) {
      expect(await blockchains.verify({ ref: madeUp, data: 'other' })).toMatchObject({ outcome: 'invalid' });
    }
  });

  it('anchors many items in one transaction, each with its own proof', async () => {
    const { blockchains } = await TrustWeave.quickStart();
    const items = Array.from({ length: 257 }, (_, index) => ({ index }));
    const { refs } = await blockchains.anchorMany({ items, chainId });
    expect(new Set(refs.map(({ txHash }) => txHash)).size).toBe(1);
    for (const index of [0, 100, 256]) expect(await blockchains.read(refs[index])).toEqual({ index });
    expect((await blockchains.verify({ ref: refs[0], data: items[1] })).valid).toBe(false);
  });

  it('anchors the signed form of a credential and of a status list', async () => {
    const tw = await TrustWeave.quickStart();
    const { did: issuer } = await tw.createDid().getOrThrow();
    const credential = await tw.issue({ issuer, subject: { level: 1 } }).getOrThrow();
    const list = await tw.getStatusList((await tw.createStatusList({ issuer }).getOrThrow()).id).getOrThrow();
    const { refs } = await tw.blockchains.anchorMany({ items: [credential, list], chainId });
    expect(await Promise.all(refs.map((ref) => tw.blockchains.read(ref)))).toEqual([credential.encoded, list.body]);
    const outcomeOf = async (data) => (await tw.blockchains.verify({ ref: refs[0], data })).outcome;
    expect(await outcomeOf((await tw.verify(credential.encoded)).credential)).toBe('valid');
    const wallet = await tw.wallet({ holder: issuer }).getOrThrow();
    expect(await outcomeOf(await wallet.get(await wallet.store(credential)))).toBe('valid');
    expect(await outcomeOf({ ...credential, subject: { level: 9 } })).toBe('invalid');
  });

  it.each([
    { format: 0, types: 0, issuer: 0, subjects: 0, document: 0, encoded: data },
    { url: 0, issuer: 0, mediaType: 0, etag: 0, ttl: 0, body: data },
  ])('refuses other data that wraps the anchored data as a view would', async (wrapper) => {
    const { blockchains } = await TrustWeave.quickStart();
    const { ref } = await blockchains.anchor({ data, chainId });
    expect((await blockchains.verify({ ref, data: { ...wrapper, customer: 'Forger' } })).outcome).toBe('invalid');
  });

  it.each([
    "update tw_anchor_items set payload = '1'",
    'update tw_ledger_entries set anchored_at = 1 where height = 2',
    'delete from tw_ledger_entries where height = 1',
  ])('notices: %s', async (edit) => {
    const file = join(mkdtempSync(join(folder, 'edit-')), 'ledger.db');
    const tw = await TrustWeave.build((b) => b.storage({ url: `sqlite:${file}` }).anchor(chainId));
    await tw.blockchains.anchor({ data: 'first', chainId });
    const { ref } = await tw.blockchains.anchor({ data, chainId });
    new Database(file).exec(edit);
    await expect(tw.blockchains.read(ref)).rejects.toMatchObject({ code: 'ANCHOR_MISMATCH' });
    await tw.close();
  });

  it("cannot tell of another database's anchor, unless the data is wrong", async () => {
    const [own, other] = [await TrustWeave.quickStart(), await TrustWeave.quickStart()];
    const { ref } = await own.blockchains.anchor({ data, chainId, salt: false });
    const unknown = { valid: false, outcome: 'indeterminate', errors: [{ code: 'NOT_FOUND' }] };
    expect(await other.blockchains.verify({ ref, data })).toMatchObject(unknown);
    await other.blockchains.anchor({ data: 'first', chainId });
    await other.blockchains.anchor({ data, chainId, salt: false });
    for (const location of [ref.location, undefined])
      expect(await other.blockchains.verify({ ref: { ...ref, location }, data })).toMatchObject(unknown);
    expect((await other.blockchains.verify({ ref, data: 'other' })).outcome).toBe('invalid');
  });

  const [ENTRIES, ITEMS] = ['delete from tw_ledger_entries', 'delete from tw_anchor_items'];
  it.each([
    ['with', `${ENTRIES}; ${ITEMS}`],
    ['with', `${ENTRIES}; delete from tw_ledgers`],
    ['without', ENTRIES],
    ['without', `${ENTRIES} where height = 1; ${ITEMS}`],
    ['without', "update tw_ledger_entries set hash = 'x' || height, previous = 'x'"],
    ['without', "update tw_ledger_entries set digest = 'x'"],
  ])("finds its own ref %s the ledger's id invalid after: %s", async (kind, edit) => {
    const file = join(mkdtempSync(join(folder, 'edit-')), 'ledger.db');
    const tw = await TrustWeave.build((b) => b.storage({ url: `sqlite:${file}` }).anchor(chainId));
    const { ref: made } = await tw.blockchains.anchor({ data, chainId });
    await tw.blockchains.anchor({ data: 'second', chainId });
    const ref = kind === 'with' ? made : { ...made, location: undefined };
    expect((await tw.blockchains.verify({ ref, data })).outcome).toBe('valid');
    new Database(file).exec(edit);
    expect((await tw.blockchains.verify({ ref, data })).outcome).toBe('invalid');
    await tw.close();
  });

  it('does not pose as a real chain', async () => {
    await expect(TrustWeave.build((b) => b.anchor('eip155:1'))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});

describe('what createStatusList gives', () => {
  async function setUp(format = 'vc-jwt') {
    const chain = inMemoryChain();
    const open = () => TrustWeave.build((b) => b.use(chain).did('key').anchor(chainId, { provider: 'inMemory' }));
    const tw = await open();
    const { did: issuer } = await tw.createDid().getOrThrow();
    const list = await tw.createStatusList({ issuer, format }).getOrThrow();
    const issue = () =>
      tw.issue({ issuer, format, type: 'Badge', subject: { level: 1 }, revocable: true }).getOrThrow();
    return { tw, blockchains: tw.blockchains, list, issue, stranger: (await open()).blockchains };
  }

  it.each(['vc-jwt', 'sd-jwt-vc'])('is anchored with its entries, and holds until one changes: %s', async (format) => {
    const { tw, blockchains, list, issue } = await setUp(format);
    const { ref } = await blockchains.anchor({ data: list, chainId });
    const credential = await issue();
    const outcomes = (ref) =>
      Promise.all([list, { ...list }].map(async (data) => (await blockchains.verify({ ref, data })).outcome));
    expect(await outcomes(ref)).toEqual(['valid', 'valid']);
    await tw.revoke(credential);
    expect(await outcomes(ref)).toEqual(['invalid', 'invalid']);
    const { ref: next } = await blockchains.anchor({ data: list, chainId });
    expect(await outcomes(next)).toEqual(['valid', 'valid']);

    const { body } = await tw.getStatusList(list.id).getOrThrow();
    const { status_list, credentialSubject } = JSON.parse(Buffer.from(body.split('.')[1], 'base64url'));
    const entries = status_list
      ? inflateSync(Buffer.from(status_list.lst, 'base64url'))
      : gunzipSync(Buffer.from(credentialSubject.encodedList.slice(1), 'base64url'));
    expect(await blockchains.read(next)).toEqual({ ...list, entriesDigest: hash('sha256', entries) });
  });

  it('is checked elsewhere by its state, and not by its name', async () => {
    const { blockchains, list, stranger } = await setUp();
    const { ref } = await blockchains.anchor({ data: list, chainId });
    expect((await stranger.verify({ ref, data: list })).outcome).toBe('indeterminate');
    expect((await stranger.verify({ ref, data: await blockchains.read(ref) })).outcome).toBe('valid');
    for (const changed of [{ note: 'unanchored' }, { issuer: 'did:example:other' }])
      expect((await blockchains.verify({ ref, data: { ...list, ...changed } })).valid).toBe(false);
  });

  it('keeps a ref that was made for the name alone, and the ref of an idempotency key', async () => {
    const { tw, blockchains, list, issue, stranger } = await setUp();
    const { ref } = await stranger.anchor({ data: list, chainId });
    const request = { data: list, chainId, idempotencyKey: 'list-1' };
    const first = await blockchains.anchor(request);
    await tw.revoke(await issue());
    expect((await blockchains.verify({ ref, data: list })).valid).toBe(true);
    expect(await blockchains.anchor(request)).toEqual(first);
  });
});

describe('a chain', () => {
  async function onChain(chain, id = 'test:one') {
    return (await TrustWeave.build((b) => b.use(chain).anchor(id, { provider: 'inMemory' }))).blockchains;
  }

  /** A chain whose first reply is lost after the transaction has landed. */
  function losingOneReply(chain) {
    let isLost = true;
    const create = (...input) => {
      const client = chain.create(...input);
      const submit = async (request) => {
        const receipt = await client.submit(request);
        if (!isLost) return receipt;
        isLost = false;
        throw new TrustWeaveError('TIMEOUT', 'No reply.');
      };
      return { ...client, submit };
    };
    return { ...chain, create };
  }

  it('lets a third party verify with the ref alone, and holds no data for it', async () => {
    const chain = inMemoryChain();
    const { ref } = await (await onChain(chain)).anchor({ data, chainId: 'test:one' });
    const stranger = await onChain(chain);
    expect((await stranger.verify({ ref, data })).valid).toBe(true);
    await expect(stranger.read(ref)).rejects.toMatchObject({ code: 'NOT_FOUND' });
    expect(await stranger.verify({ ref: { ...ref, chainId: 'test:two' }, data })).toMatchObject({
      outcome: 'indeterminate',
    });
  });

  it.each(['anchor', 'resume'])('is paid once when a reply is lost and %s is called', async (call) => {
    const chain = inMemoryChain();
    const blockchains = await onChain(losingOneReply(chain));
    await expect(blockchains.anchor({ data, chainId: 'test:one' })).rejects.toMatchObject({ code: 'TIMEOUT' });
    const ref =
      call === 'anchor'
        ? (await blockchains.anchor({ data, chainId: 'test:one' })).ref
        : (await blockchains.resume({ chainId: 'test:one' }))[0];
    expect(await blockchains.read(ref)).toEqual(data);
    expect(chain.transactions.size).toBe(1);
  });

  it('is paid once for one idempotency key, which other data cannot reuse', async () => {
    const chain = inMemoryChain();
    const blockchains = await onChain(chain);
    const request = { data, chainId: 'test:one', idempotencyKey: 'order-1' };
    const [first, second] = await Promise.all([blockchains.anchor(request), blockchains.anchor(request)]);
    expect([second, chain.transactions.size]).toEqual([first, 1]);
    await expect(blockchains.anchor({ ...request, data: 1 })).rejects.toMatchObject({ code: 'CONFLICT' });
  });

  it('is known by its CAIP-2 id and its alias', async () => {
    const blockchains = await onChain(inMemoryChain(), 'algorand:testnet');
    const { ref } = await blockchains.anchor({ data, chainId: 'algorand:testnet' });
    expect(ref.chainId).toBe('algorand:SGO1GKSzyE7IEPItTxCByw9x8FmnrCDe');
    expect((await blockchains.verify({ ref, data })).valid).toBe(true);
  });
});
