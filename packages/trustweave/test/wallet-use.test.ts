// What the instance adds to a wallet: the choice of provider, presenting by id and the query by status.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { TrustWeave } from '../src/index.js';

async function build(configure = (b) => b) {
  const tw = await TrustWeave.build(configure);
  onTestFinished(() => tw.close());
  return tw;
}

/** An issuer, and a holder who reads its status lists through `site`. */
async function parties(configure = (b) => b) {
  const issuing = await build((b) => b.status({ baseUrl: 'https://issuer.example/status' }));
  const site = { isUp: true, requests: 0 };
  const fetch = async (url) => {
    site.requests++;
    if (!site.isUp) return new Response(null, { status: 503 });
    const { body, mediaType } = await issuing.getStatusList(String(url)).getOrThrow();
    return new Response(body, { headers: { 'content-type': mediaType } });
  };
  const tw = await build((b) => configure(b.http({ fetch })));
  const [issuer, holder] = [(await issuing.createDid().getOrThrow()).did, (await tw.createDid().getOrThrow()).did];
  const wallet = await tw.wallet({ holder }).getOrThrow();
  const receive = async (n, request = {}) => {
    const subject = { id: holder, n, secret: 's' };
    const credential = await issuing
      .issue({ format: 'vc-jwt', issuer, type: 'Pass', subject, revocable: true, ...request })
      .getOrThrow();
    return { ...credential, recordId: await wallet.store(credential) };
  };
  return { issuing, tw, issuer, holder, wallet, site, receive };
}
const numbers = (page) => page.map(({ subject }) => subject.n);

describe('the provider inMemory', () => {
  test.each([
    ['the builder', (b) => b.wallets({ provider: 'inMemory' }), {}],
    ['the request', (b) => b, { provider: 'inMemory' }],
  ])('named in %s keeps nothing in the storage', async (_, configure, choice) => {
    const folder = mkdtempSync(join(tmpdir(), 'tw-wallet-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const stored = (b) => b.storage({ url: `sqlite:${join(folder, 'a.db')}` });
    const { holder, receive } = await parties();
    const tw = await build((b) => configure(stored(b)));
    const id = await (await tw.wallet({ holder, ...choice }).getOrThrow()).store(await receive(1));
    const again = await tw.wallet({ holder, provider: 'inMemory' }).getOrThrow();
    expect((await again.get(id)).subject.n).toBe(1);
    expect(await (await (await build(stored)).wallet({ holder }).getOrThrow()).query()).toEqual([]);
    await tw.close();
    await expect(again.get(id)).rejects.toThrow();
  });

  test('is the usual wallet of an instance with no storage', async () => {
    const { tw, holder, receive } = await parties();
    await receive(1);
    expect(numbers(await (await tw.wallet({ holder, provider: 'inMemory' }).getOrThrow()).query())).toEqual([1]);
    expect((await tw.wallet({ holder, provider: 'cloud' })).error.code).toBe('PROVIDER_NOT_FOUND');
  });
});

describe('presenting by id', () => {
  const audience = { challenge: 'c', domain: 'verifier.example' };

  test("takes the wallet's id or the issuer's, and hides what is not revealed", async () => {
    const { tw, wallet, holder, receive } = await parties();
    const [first, second] = [await receive(1, { format: 'sd-jwt-vc' }), await receive(2, { format: 'sd-jwt-vc' })];
    const credentialIds = [first.recordId, second.id];
    const shown = await tw.present({ wallet, credentialIds, reveal: ['n'], ...audience }).getOrThrow();
    const { credentials } = await tw.verifyPresentation(shown.encoded, audience);
    expect(credentials.map(({ subject }) => subject)).toEqual([
      { id: holder, n: 1 },
      { id: holder, n: 2 },
    ]);
  });

  test('refuses an id that is unknown or claimed twice, and a wallet that is only named', async () => {
    const { tw, wallet, holder, receive } = await parties();
    const { recordId } = await receive(1, { id: 'urn:example:1' });
    await receive(2, { id: 'urn:example:1' });
    const codeOf = async (request) => (await tw.present({ wallet, ...audience, ...request })).error?.code;
    expect(await codeOf({ credentialIds: [recordId] })).toBeUndefined();
    expect(await codeOf({ credentialIds: ['urn:example:2'] })).toBe('NOT_FOUND');
    expect(await codeOf({ credentialIds: ['urn:example:1'] })).toBe('INVALID_INPUT');
    expect(await codeOf({ credentialIds: [recordId], credentials: [] })).toBe('INVALID_INPUT');
    expect(await codeOf({ credentialIds: [recordId], revael: ['n'] })).toBe('INVALID_INPUT');
    expect(await codeOf({ credentialIds: [recordId], holder, wallet: { holder } })).toBe('INVALID_INPUT');
    expect(await codeOf({ credentialIds: Array(1001).fill(recordId) })).toBe('LIMIT_EXCEEDED');
  });
});

describe('notRevoked', () => {
  test.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'])(
    'leaves out a revoked or suspended %s, and fills the page',
    async (format) => {
      const { issuing, wallet, receive } = await parties();
      await issuing.revoke(await receive(1, { format }));
      await receive(2, { format });
      await issuing.suspend(await receive(3, { format }));
      await receive(4, { format, revocable: false });
      await receive(5, { format, validUntil: '2020-01-01T00:00:00Z' });
      const page = await wallet.query((q) => q.notRevoked().limit(2));
      expect([numbers(page), page.unchecked]).toEqual([[2, 4], []]);
      const rest = await wallet.query((q) => q.notRevoked().limit(2).after(page.next));
      expect([numbers(rest), rest.next]).toEqual([[5], undefined]);
      expect(numbers(await wallet.query((q) => q.valid()))).toEqual([1, 2, 3, 4]);
      expect(numbers(await wallet.query((q) => q.valid().notRevoked()))).toEqual([2, 4]);
    },
  );

  test('leaves out, and names, those whose list cannot be had', async () => {
    const { wallet, site, receive } = await parties();
    const { recordId } = await receive(1);
    await receive(2, { revocable: false });
    site.isUp = false;
    const page = await wallet.query((q) => q.notRevoked());
    expect([numbers(page), page.unchecked]).toEqual([[2], [recordId]]);
  });

  test('fetches nothing for a forged credential', async () => {
    const { wallet, site, receive } = await parties();
    const { encoded, recordId } = await receive(1, { format: 'vc-ld' });
    await wallet.delete(recordId);
    const forged = await wallet.store({ ...encoded, id: 'urn:example:forged' });
    const page = await wallet.query((q) => q.notRevoked());
    expect([page.length, page.unchecked, site.requests]).toEqual([0, [forged], 0]);
  });

  test('holds for a provider that has never heard of it', async () => {
    const held = [];
    const create = (_, { decode }) => ({
      open: async () =>
        Object.freeze({ store: async (input) => String(held.push(await decode(input))), query: async () => held }),
    });
    const { issuing, wallet, receive } = await parties((b) =>
      b.use({ kind: 'wallet', name: 'list', create }).wallets({ provider: 'list' }),
    );
    await issuing.revoke(await receive(1));
    await receive(2);
    expect(numbers(await wallet.query((q) => q.notRevoked()))).toEqual([2]);
  });
});
