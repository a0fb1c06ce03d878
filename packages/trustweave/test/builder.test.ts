import { expect, it, vi } from 'vitest';
import { type Builder, TrustWeave } from '../dist/index.js';

const closable = (close: () => void) => ({ kind: 'did', name: 'test', create: () => ({ close }) }) as const;

it.each<[RegExp, (builder: Builder) => unknown]>([
  [/"passphrase" is required/, (b) => b.keys({ provider: 'database' } as never)],
  [/"passphrase" is not a known option/, (b) => b.keys({ passphrase: 'secret' } as never)],
  [/"algorithm" must be/, (b) => b.keys({ algorithm: 'RSA' as never })],
  [/The storage options: "url" is required/, (b) => b.storage({ uri: 'sqlite::memory:' } as never)],
  [/"maxDepth"/, (b) => b.limits({ maxDepth: 0 })],
  [/"clock" must be/, (b) => b.clock(new Date() as never)],
  [/must be a provider/, (b) => b.use({} as never)],
  [/must return the builder/, () => undefined],
])('a bad option is refused with %s', async (message, configure) => {
  await expect(TrustWeave.build(configure as never)).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringMatching(message),
  });
});

it('an unknown provider gets the names on hand and the fix, and what was opened is closed', async () => {
  const close = vi.fn();
  await expect(
    TrustWeave.build((b) =>
      b
        .use(closable(close))
        .did('test')
        .did('kye' as never),
    ),
  ).rejects.toMatchObject({
    code: 'PROVIDER_NOT_FOUND',
    message: expect.stringMatching(/no did provider "kye"\. On hand: test, key, jwk.*Install the package/),
  });
  expect(close).toHaveBeenCalledTimes(1);
});

it('the first method and the algorithm become the defaults', async () => {
  const tw = await TrustWeave.build((b) => b.did('jwk').keys({ algorithm: 'P-256' }));
  const { document } = await tw.createDid().getOrThrow();
  expect(document.verificationMethod?.[0]?.publicKeyJwk).toMatchObject({ crv: 'P-256' });
});

it('an instance closes its providers once, then answers CLOSED', async () => {
  const close = vi.fn();
  const tw = await TrustWeave.build((b) => b.use(closable(close)).did('test'));
  await Promise.all([tw.close(), tw.close()]);
  expect(close).toHaveBeenCalledTimes(1);
  expect(await tw.createDid()).toMatchObject({ ok: false, error: { code: 'CLOSED' } });
});

it.each([
  'storage',
  'keys',
  'wallets',
  'trust',
  'status',
  'http',
  'limits',
  'contexts',
  'schemas',
  'issuerKeys',
  'openid4vc',
])('a missing setting given to .%s() is refused, and does not mean the default', async (name) => {
  await expect(TrustWeave.build((b) => b[name](undefined))).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

it.each(['vc-ld', 'vc-jwt', 'sd-jwt-vc'] as const)('a clock that fails makes no expired %s valid', async (format) => {
  let now: unknown = new Date('2030-01-01');
  const tw = await TrustWeave.build((b) => b.clock(() => now as Date));
  const { did } = await tw.createDid().getOrThrow();
  const request = { issuer: did, format, type: 'Pass', subject: { level: 1 }, expiresIn: { days: 1 } };
  const credential = await tw.issue(request).getOrThrow();
  for (now of [new Date(Number.NaN), Date.UTC(2031), undefined])
    expect(await tw.verify(credential)).toMatchObject({ valid: false, outcome: 'indeterminate' });
});
