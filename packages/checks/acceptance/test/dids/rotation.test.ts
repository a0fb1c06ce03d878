import { extensionContext } from 'trustweave';
import { describe, expect, it } from 'vitest';
import { FORMATS, verdict } from '../status/issuer.js';
import { codeOf, newDatabase, open } from './instances.js';

const audience = { challenge: 'once', domain: 'verifier.example' };

describe.each(FORMATS)('rotation, with %s credentials', (format) => {
  async function setUp(configure?) {
    const tw = await open(configure);
    const { did, keyId } = await tw.createDid().getOrThrow();
    const issue = (more = {}) =>
      tw.issue({ issuer: did, type: 'Badge', subject: { a: 1 }, format, ...more }).getOrThrow();
    return { tw, did, keyId, issue, older: await issue() };
  }

  it('keeps older ones valid until the old key is retired', async () => {
    const { tw, did, keyId, issue, older } = await setUp();
    const rotated = await tw.rotateKey({ did }).getOrThrow();
    expect([rotated.previousKeyId, rotated.document.authentication]).toEqual([keyId, [rotated.keyId]]);
    const newer = await issue();
    expect(await codeOf(tw.retireKey({ did, keyId: rotated.keyId }))).toBe('INVALID_INPUT');
    expect(await verdict(tw, older)).toBe('valid');
    await tw.retireKey({ did, keyId }).getOrThrow();
    expect([await verdict(tw, older), await verdict(tw, newer)]).toEqual(['INVALID_PROOF', 'valid']);
    expect(await codeOf(tw.retireKey({ did, keyId: rotated.keyId }))).toBe('INVALID_INPUT');
  });

  it('shows a compromise and a deactivation at once on a second instance', async () => {
    const database = newDatabase();
    const { tw, did, issue, older } = await setUp((b) => b.storage(database));
    const second = await open((b) => b.storage(database));
    expect(await verdict(second, older)).toBe('valid');
    await tw.rotateKey({ did, compromised: true, algorithm: 'P-256' }).getOrThrow();
    const newer = await issue();
    expect([await verdict(second, older), await verdict(second, newer)]).toEqual(['INVALID_PROOF', 'valid']);
    await tw.deactivateDid({ did });
    expect(await verdict(second, newer)).toBe('DID_DEACTIVATED');
    await expect(issue()).rejects.toMatchObject({ code: 'DID_DEACTIVATED' });
  });

  it('keeps status lists working, also once the key that began them is gone', async () => {
    const { tw, did, keyId, issue } = await setUp();
    const older = await issue({ revocable: true });
    expect(await verdict(tw, older)).toBe('valid');
    await tw.rotateKey({ did }).getOrThrow();
    const newer = await issue({ revocable: true });
    await tw.revoke(older);
    expect(await verdict(tw, older)).toBe('REVOKED');
    await tw.retireKey({ did, keyId }).getOrThrow();
    expect(await verdict(tw, newer)).toBe('valid');
    await tw.revoke(newer);
    expect(await verdict(tw, newer)).toBe('REVOKED');
  });

  it('lets a holder present after rotating, and not after deactivating', async () => {
    const { tw, issue } = await setUp();
    const { did: holder } = await tw.createDid({ options: { path: 'holder' } }).getOrThrow();
    const credentials = [await issue({ subject: { id: holder, a: 1 } })];
    await tw.rotateKey({ did: holder }).getOrThrow();
    const shown = await tw.present({ holder, credentials, ...audience }).getOrThrow();
    expect((await tw.verifyPresentation(shown, audience)).errors).toEqual([]);
    await tw.deactivateDid({ did: holder });
    expect((await tw.verifyPresentation(shown, audience)).valid).toBe(false);
  });
});

describe('a rotation', () => {
  it('that fails after the new key is made leaves the old one working', async () => {
    const tw = await open();
    const { did, document } = await tw.createDid().getOrThrow();
    // The database now refuses a second version's row, after the DID's own row has been counted up.
    const oneVersion = (db) =>
      db.schema.createIndex('tw_one').on('tw_web_did_versions').column('location').unique().execute();
    await extensionContext(tw).storage.open({ name: 'test', migrations: [oneVersion] });
    expect(await codeOf(tw.rotateKey({ did, compromised: true }))).toBe('STORAGE_ERROR');
    expect(await tw.resolveDid(did).getOrThrow()).toMatchObject({ document, metadata: { versionId: '1' } });
    const credential = await tw.issue({ issuer: did, type: 'Badge', subject: { a: 1 }, format: 'vc-jwt' }).getOrThrow();
    expect(await verdict(tw, credential)).toBe('valid');
  });

  it('of a did:key says why it cannot be', async () => {
    const tw = await open();
    const { did } = await tw.createDid({ method: 'key' }).getOrThrow();
    const { error } = await tw.rotateKey({ did });
    expect([error.code, error.message]).toEqual([
      'UNSUPPORTED_OPERATION',
      expect.stringContaining('made from its keys'),
    ]);
  });

  it.each(['Ed25519', 'P-256', 'secp256k1'])('of %s that races others leaves one key in charge', async (algorithm) => {
    const tw = await open();
    const { did } = await tw.createDid({ algorithm }).getOrThrow();
    const results = await Promise.all([1, 2, 3].map(() => tw.rotateKey({ did })));
    expect(results.map(({ error }) => error?.code).sort()).toEqual(['CONFLICT', 'CONFLICT', undefined]);
    const { keyId } = results.find(({ ok }) => ok).getOrThrow();
    expect((await tw.resolveDid(did).getOrThrow()).document.authentication).toEqual([keyId]);
  });

  it.each(['Ed25519', 'P-256'])(
    'for a compromise of %s wins over a routine one that came just before',
    async (algorithm) => {
      const tw = await open();
      const { did, keyId } = await tw.createDid({ algorithm }).getOrThrow();
      await Promise.all([tw.rotateKey({ did }), tw.rotateKey({ did, compromised: true }).getOrThrow()]);
      expect((await tw.resolveDid(did).getOrThrow()).document.assertionMethod).not.toContain(keyId);
    },
  );
});
