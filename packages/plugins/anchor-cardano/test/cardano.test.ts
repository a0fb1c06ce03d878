import { TrustWeave } from 'trustweave';
import { describe, expect, it, vi } from 'vitest';
import { cardano, cardanoAddress } from '../src/index.js';
import { setUp } from './set-up.js';

const failure = (status, message = 'No') => Response.json({ status_code: status, message }, { status });

it("derives the enterprise addresses of CIP-19's example key", async () => {
  const x = Buffer.from('73fea80d424276ad0978d4fe5310e8bc2d485f5f6bb3bf87612989f112ad5a7d', 'hex').toString(
    'base64url',
  );
  const key = { kty: 'OKP', crv: 'Ed25519', x };
  expect(await cardanoAddress(key, 'cip34:1-764824073')).toBe(
    'addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8',
  );
  expect(await cardanoAddress(key, 'cip34:0-1')).toBe(
    'addr_test1vz2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzerspjrlsz',
  );
});

it.each(['cardano:mainnet', 'cip34:1-1', 'cip34:0-764824073'])('refuses the chain id %s', async (id) => {
  const build = TrustWeave.build((b) => b.use(cardano).anchor(id, { provider: 'cardano', url: 'http://127.0.0.1' }));
  await expect(build).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

describe('a transaction', () => {
  it('carries the digest, pays next to the least fee and gives the rest back', async () => {
    const { node, anchor, address, wire } = await setUp();
    const projects = new Set();
    wire.intercept = (_, __, init) => void projects.add(new Headers(init.headers).get('project_id'));
    const { ref } = await anchor();
    const [{ hash, fee, size, outputs, metadata }] = node.transactions;
    expect([hash, metadata]).toEqual([ref.txHash, { 674: { msg: [ref.digest] } }]);
    expect(Number(fee) - (44 * size + 155_381)).toBeLessThan(1000);
    expect(outputs).toEqual([{ address, lovelace: 100_000_000n - fee }]);
    expect([...projects]).toEqual(['secret']);
  });

  it('joins small coins, found past a page of tokens that it leaves alone', async () => {
    const { node, anchor, address } = await setUp({ coins: [] });
    for (let count = 0; count < 100; count++) node.fund(address, 5_000_000n, 'ab'.repeat(28));
    for (const coin of [900_000n, 900_000n, 900_000n]) node.fund(address, coin);
    await anchor();
    expect(node.transactions[0].inputs).toHaveLength(2);
  });

  it.each([
    ['an empty address', { coins: [] }, /too little ada/],
    ['less than the fee', { coins: [100_000n] }, /too little ada/],
    ['change too small to keep', { coins: [900_000n] }, /too little ada/],
    ['a fee above the bound', { maxFee: 1000 }, /maxFee/],
    ['no key', { keyId: undefined }, /read-only/],
    ['an unknown key', { keyId: 'other' }, /holds no key/],
  ])('is not sent with %s', async (_, options, message) => {
    const { node, anchor } = await setUp(options);
    await expect(anchor()).rejects.toThrow(message);
    expect(node.transactions).toEqual([]);
  });

  it('is paid for once when the reply is lost', async () => {
    const { node, anchor, wire } = await setUp();
    wire.intercept = (path, pass) => (path === '/tx/submit' ? pass().then(() => failure(500)) : undefined);
    await expect(anchor()).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
    wire.intercept = undefined;
    const { ref } = await anchor();
    expect(node.transactions.map(({ hash }) => hash)).toEqual([ref.txHash]);
  });

  it('outlasts throttling, a full mempool and a node that has it already', async () => {
    const { node, anchor, wire } = await setUp();
    const faults = { '/genesis': [429, 429], '/tx/submit': [425] };
    wire.intercept = (path, pass) => {
      if (faults[path]?.length > 0) return failure(faults[path].shift());
      return path === '/tx/submit' ? pass().then(() => failure(400, 'AllInputsAreSpent')) : undefined;
    };
    await anchor();
    expect([node.transactions.length, Object.values(faults).flat()]).toEqual([1, []]);
  });

  it.each([
    [429, 'RATE_LIMITED', 5],
    [402, 'LIMIT_EXCEEDED', 1],
    [418, 'REMOTE_ERROR', 1],
  ])('is given up after status %i with %s, in %i tries', async (status, code, tries) => {
    const { anchor, wire } = await setUp();
    wire.intercept = vi.fn(() => failure(status));
    await expect(anchor()).rejects.toMatchObject({ code });
    expect(wire.intercept).toHaveBeenCalledTimes(tries);
  });

  it('is signed again only after it has expired unseen', async () => {
    const { node, anchor, wire } = await setUp();
    const sent = [];
    wire.intercept = (path, _, init) => {
      if (path === '/blocks/latest' && sent.length < 3) node.advance(400);
      return path === '/tx/submit' && sent.push(Buffer.from(init.body).toString('hex')) < 3
        ? Response.json('')
        : undefined;
    };
    await anchor();
    expect(sent.map((signed) => signed === sent[0])).toEqual([true, true, false]);
    expect(node.transactions).toHaveLength(1);
  });

  it('is refused by the stand-in with a bad witness, and then holds up no other', async () => {
    const { anchor, wire, node } = await setUp();
    let first: string | undefined;
    wire.intercept = (path, pass, init) => {
      if (path !== '/tx/submit') return undefined;
      const signed = Buffer.from(init.body).toString('hex');
      first ??= signed;
      const spoiled = signed.replace(/(825820.{64}5840).{8}/, '$100000000');
      return pass(Buffer.from(signed === first ? spoiled : signed, 'hex'));
    };
    await expect(anchor('a')).rejects.toThrow(/InvalidWitnesses/);
    await anchor('b');
    expect(node.transactions).toHaveLength(1);
  });

  it('is not sent when it is larger than the chain allows', async () => {
    const { anchor, wire, node } = await setUp();
    wire.intercept = async (path, pass) =>
      path.endsWith('parameters') ? Response.json({ ...(await (await pass()).json()), max_tx_size: 200 }) : undefined;
    await expect(anchor()).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('200 bytes'),
    });
    expect(node.transactions).toEqual([]);
  });

  it('is refused by the stand-in with too small a fee', async () => {
    const { anchor, wire } = await setUp();
    wire.intercept = async (path, pass) =>
      path.endsWith('parameters') ? Response.json({ ...(await (await pass()).json()), min_fee_a: 40 }) : undefined;
    await expect(anchor()).rejects.toThrow(/FeeTooSmall/);
  });
});

it('calls an anchor invalid only on the word of an API that has reached its block', async () => {
  const { tw, anchor, wire } = await setUp();
  const { ref } = await anchor();
  const tx = `/txs/${ref.txHash}`;
  const tip = (height) => Response.json({ height, slot: 1 });
  const outcomeWith = async (replies) => {
    wire.intercept = (path) => replies[path];
    return (await tw.blockchains.verify({ ref, data: 'a' })).outcome;
  };
  expect(await outcomeWith({})).toBe('valid');
  for (const replies of [{ [tx]: failure(404) }, { [`${tx}/metadata`]: Response.json([]) }])
    expect(await outcomeWith(replies)).toBe('invalid');
  for (const replies of [
    { [tx]: new Response('Not found', { status: 404 }) },
    { [tx]: failure(429) },
    { [tx]: failure(404), '/blocks/latest': tip(1) },
    { [tx]: Response.json({ hash: '0'.repeat(64), block_height: 1, block_time: 1 }) },
    { '/blocks/latest': tip(ref.location.height) },
    { '/genesis': Response.json({ network_magic: 2 }) },
  ])
    expect(await outcomeWith(replies)).toBe('indeterminate');
});
