import { createHash } from 'node:crypto';
import { TrustWeave } from 'trustweave';
import { describe, expect, it } from 'vitest';
import providers from '../src/index.js';
import { writeState } from '../src/prism-state.js';

const build = () => TrustWeave.build((b) => b.use(providers).did('ion').did('prism'));
const tw = await build();
const codeOf = async (call) => (await call).error?.code;

describe.each(['ion', 'prism'])('did:%s', (method) => {
  const create = async (more = {}) => (await tw.createDid({ method, ...more }).getOrThrow()).did;

  it.each(['Ed25519', 'secp256k1'])('issues with %s what a stranger verifies', async (algorithm) => {
    const issuer = await create({ algorithm });
    const credential = await tw.issue({ format: 'vc-jwt', issuer, type: 'Badge', subject: { a: 1 } }).getOrThrow();
    expect((await (await build()).verify(credential)).valid).toBe(true);
  });

  it.each(['vc-jwt', 'sd-jwt-vc'])(
    'warns that the key of an issuer or holder of a %s may be revoked',
    async (format) => {
      const [long, plain] = [await create(), await create({ method: 'key' })];
      const audience = { challenge: 'once', domain: 'verifier.example' };
      async function warns(issuer, holder) {
        const credential = await tw
          .issue({ format, issuer, type: 'Badge', subject: { id: holder, a: 1 } })
          .getOrThrow();
        const shown = await tw.present({ holder, credentials: [credential], ...audience }).getOrThrow();
        const results = [await tw.verify(credential), await tw.verifyPresentation(shown, audience)];
        return results.map(
          ({ valid, warnings }) => valid && warnings.filter(({ code }) => code === 'DID_MAY_BE_STALE').length,
        );
      }
      expect(await warns(long, plain)).toEqual([1, 1]);
      expect(await warns(plain, long)).toEqual([0, 1]);
      expect(await warns(plain, plain)).toEqual([0, 0]);
    },
  );

  it('says that the ledger was not read, and leaves a short form open', async () => {
    const did = await create();
    const short = did.slice(0, did.lastIndexOf(':'));
    const { metadata } = await tw.resolveDid(did).getOrThrow();
    expect(metadata).toMatchObject({ ledgerChecked: false, equivalentId: [short] });
    expect(await codeOf(tw.resolveDid(short))).toBe('UNSUPPORTED_OPERATION');
  });

  it("refuses another DID's state, a cut one and garbage", async () => {
    const [did, other] = [await create(), await create()];
    const short = did.slice(0, did.lastIndexOf(':'));
    for (const bad of [`${short}:${other.split(':')[3]}`, did.slice(0, -8), `${short}:AAAA`, `did:${method}:x`])
      expect(await codeOf(tw.resolveDid(bad))).toBe('INVALID_DID');
  });

  it('gives the same DID for a seed, and another with a control key', async () => {
    const seed = '07'.repeat(32);
    const options = async (algorithm) => ({
      [method === 'ion' ? 'updateKey' : 'masterKey']: (await tw.keys.generate(algorithm)).publicKey,
    });
    expect(await create({ seed })).toBe(await create({ seed }));
    expect(await create({ seed, options: await options('secp256k1') })).not.toBe(await create({ seed }));
    expect(await codeOf(tw.createDid({ method, options: await options('P-256') }))).toBe('INVALID_INPUT');
  });
});

it('refuses a did:ion whose keys were swapped under the same suffix data', async () => {
  const parts = async () => (await tw.createDid({ method: 'ion' }).getOrThrow()).did.split(':');
  const read = (encoded) => JSON.parse(Buffer.from(encoded, 'base64url').toString());
  const [ours, theirs] = [await parts(), await parts()];
  const state = Buffer.from(JSON.stringify({ delta: read(theirs[3]).delta, suffixData: read(ours[3]).suffixData }));
  const { error } = await tw.resolveDid(`did:ion:${ours[2]}:${state.toString('base64url')}`);
  expect(error.message).toContain('not the hash');
});

it('refuses a did:prism with the right hash of a malformed state', async () => {
  const master = { id: 'm', usage: 'master', publicKey: (await tw.keys.generate('secp256k1')).publicKey };
  const resolve = (state) =>
    tw.resolveDid(
      `did:prism:${createHash('sha256').update(state).digest('hex')}:${Buffer.from(state).toString('base64url')}`,
    );
  const good = writeState([master]);
  expect((await resolve(good).getOrThrow()).document.verificationMethod).toEqual([]);
  for (const state of [writeState([]), writeState([master, master]), good.subarray(0, -1), Buffer.concat([good, good])])
    expect(await codeOf(resolve(state))).toBe('INVALID_DID');
});
