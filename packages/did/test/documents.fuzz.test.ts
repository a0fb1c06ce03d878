import { createPublicKey } from 'node:crypto';
import { toBase64Url } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { toBase58, toMultikey } from '@trustweave/kms';
import { createInMemoryKeyStore } from '@trustweave/kms/internal';
import { keyPair } from '@trustweave/real-components';
import { createStorage } from '@trustweave/storage/internal';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { PROOF_PURPOSES } from '../src/index.js';
import { DidKeys, DidResolver, didJwk, didKey, didPeer, publicKeyOf } from '../src/internal.js';
import { multihashOf } from '../src/peer/multihash.js';

const context = {
  keys: createInMemoryKeyStore(),
  storage: createStorage(),
  clock: () => new Date(),
  limits: DEFAULT_LIMITS,
};
afterAll(() => context.storage.close());
const methods = new Map();
for (const provider of [didKey, didJwk, didPeer]) methods.set(provider.name, await provider.create({}, context));
const resolver = new DidResolver(methods, context);
const didKeys = new DidKeys(resolver, context.keys, context.clock);
const orCode = (work) => work.catch((error) => error.code);
/** An edit can make a key malformed, or of a type that is not known. */
const REFUSALS = ['INVALID_DID', 'UNSUPPORTED_SUITE'];

const jwks = ['ed25519', 'x25519', 'P-256', 'P-384', 'secp256k1'].map(
  (curve) => keyPair(curve.endsWith('25519') ? curve : 'ec', { namedCurve: curve }).publicJwk,
);
const jwk = fc.constantFrom(...jwks);
const junk = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(undefined, [], {}, [{}], { toString: 1 }));
const mostly = (arbitrary) => fc.oneof({ weight: 15, arbitrary }, junk);
const edited = (text) =>
  fc
    .tuple(text, fc.nat(), fc.nat(2), fc.constantFrom('', '1', 'z', 'A', '0', '.', ':', '-', '.S', '.V'))
    .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));

it('a did:key is refused, or is the one spelling of a key that OpenSSL reads', async () => {
  await fc.assert(
    fc.asyncProperty(edited(jwk.map(toMultikey)), async (id) => {
      const resolved = await orCode(resolver.resolve(`did:key:${id}`));
      if (REFUSALS.includes(resolved)) return void expect(jwks.map(toMultikey)).not.toContain(id);
      const key = publicKeyOf(resolved.document.verificationMethod[0]);
      expect(toMultikey(createPublicKey({ key, format: 'jwk' }).export({ format: 'jwk' }))).toBe(id);
    }),
  );
});

it('a did:jwk is refused, or signs with its own public key and only where "use" allows', async () => {
  const name = fc.constantFrom('use', 'use', 'kid', 'd', 'x', 'y', 'crv', 'kty', 'alg');
  const changes = fc.dictionary(name, fc.oneof(fc.constantFrom('sig', 'enc', jwks[2].x, 'P-256'), junk), {
    maxKeys: 2,
  });
  await fc.assert(
    fc.asyncProperty(jwk, changes, async (key, change) => {
      const given = JSON.parse(JSON.stringify({ ...key, ...change }));
      const keys = await orCode(didKeys.authorised(`did:jwk:${toBase64Url(JSON.stringify(given))}`, 'assertionMethod'));
      if (REFUSALS.includes(keys)) return void expect(given).not.toEqual(key);
      expect(given).not.toHaveProperty('d');
      expect(keys).toHaveLength(given.use === 'enc' || given.crv === 'X25519' ? 0 : 1);
      for (const { publicKey } of keys) expect(given).toMatchObject(publicKey);
    }),
  );
});

const CODES = { A: 'assertionMethod', V: 'authentication', E: 'keyAgreement' };
const service = fc.record({
  t: mostly(fc.constant('dm')),
  s: mostly(fc.constant({ uri: 'https://a.example', a: ['x'] })),
});
const peer2 = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(CODES)), jwk), { minLength: 1, maxLength: 3 }),
    fc.array(mostly(service), { maxLength: 2 }),
  )
  .map(([keys, services]) => [
    ...keys.map(([code, key]) => `.${code}${toMultikey(key)}`),
    ...services.map((entry) => `.S${toBase64Url(JSON.stringify(entry ?? null))}`),
  ])
  .map((elements) => elements.join(''));

it('a did:peer:2 is refused, or gives each key the purpose of its letter, also under its short form', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(peer2, edited(peer2)), async (id) => {
      const resolved = await orCode(resolver.resolve(`did:peer:2${id}`));
      if (REFUSALS.includes(resolved)) return;
      const elements = id.split('.').filter((element) => /^[^S]/.test(element));
      for (const did of [resolved.document.id, resolved.document.alsoKnownAs[0]])
        for (const [code, purpose] of Object.entries(CODES))
          expect((await didKeys.authorised(did, purpose)).map(({ publicKey }) => code + toMultikey(publicKey))).toEqual(
            elements.filter((element) => element.startsWith(code)),
          );
    }),
  );
});

const fragment = fc.constantFrom('#a', '#b', '#c');
const method = fc.record(
  {
    id: mostly(fragment),
    type: mostly(fc.constant('Multikey')),
    publicKeyMultibase: mostly(fc.constantFrom(...jwks.slice(0, 3).map(toMultikey))),
    revoked: mostly(fc.constantFrom('2001-01-01T00:00:00Z', '2999-01-01T00:00:00Z')),
  },
  { requiredKeys: ['id', 'type', 'publicKeyMultibase'] },
);
const listOf = (item) => mostly(fc.array(mostly(item), { maxLength: 3 }));
const content = fc
  .record({
    verificationMethod: listOf(method),
    assertionMethod: listOf(fc.oneof(fragment, fragment, method)),
    authentication: listOf(fragment),
  })
  .map((value) => JSON.parse(JSON.stringify(value)));

/** A key counts only where the purpose lists its id, and all that the document says of that id agrees. */
async function checkKeysOf(did, given) {
  for (const purpose of PROOF_PURPOSES.slice(0, 2)) {
    const keys = await orCode(didKeys.authorised(did, purpose));
    if (typeof keys === 'string') expect(['INVALID_DID', 'INVALID_DID_DOCUMENT']).toContain(keys);
    else
      for (const { id, publicKey } of keys) {
        const isIt = (entry) => [id, id.slice(did.length), id.slice(did.length + 1)].includes(entry.id ?? entry);
        expect(given[purpose].some(isIt)).toBe(true);
        const entries = [given.verificationMethod, given.assertionMethod]
          .flat()
          .filter((entry) => entry?.type !== undefined);
        expect(entries.filter(isIt)).not.toEqual([]);
        for (const { publicKeyMultibase, revoked = '2999' } of entries.filter(isIt))
          expect([publicKeyMultibase, revoked.slice(0, 4)]).toEqual([toMultikey(publicKey), '2999']);
      }
  }
}

it('a document is refused, or authorises only the keys that it lists and has not revoked', async () => {
  let document: object;
  methods.set('test', { resolve: async () => ({ document, noCache: true }) });
  await fc.assert(
    fc.asyncProperty(content, async (given) => {
      document = { ...given, id: 'did:test:1' };
      await checkKeysOf('did:test:1', given);
    }),
  );
});

it('so is the document in a did:peer:4, which no edit of the DID survives', async () => {
  await fc.assert(
    fc.asyncProperty(content, fc.gen(), async (given, draw) => {
      const encoded = `z${toBase58(Buffer.concat([Buffer.of(0x80, 0x04), Buffer.from(JSON.stringify(given))]))}`;
      const id = `${multihashOf(encoded)}:${encoded}`;
      await checkKeysOf(`did:peer:4${id}`, given);
      const changed = draw(() => edited(fc.constant(id)));
      if (changed !== id) expect(await orCode(resolver.resolve(`did:peer:4${changed}`))).toBe('INVALID_DID');
    }),
  );
});
