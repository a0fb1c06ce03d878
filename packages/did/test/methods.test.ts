import { toBase64Url } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { publicKeyToBytes, thumbprint, toBase58, toMultikey } from '@trustweave/kms';
import { createInMemoryKeyStore, KEY_ALGORITHMS } from '@trustweave/kms/internal';
import { createStorage } from '@trustweave/storage/internal';
import { describe, expect, it } from 'vitest';
import { parseDid } from '../src/index.js';
import { createDid, DidKeys, DidResolver, didJwk, didKey, parseDidUrl, publicKeyOf } from '../src/internal.js';

const keys = createInMemoryKeyStore();
const context = { keys, storage: createStorage(), clock: () => new Date(), limits: DEFAULT_LIMITS };
const methods = new Map([
  ['key', await didKey.create({}, context)],
  ['jwk', await didJwk.create({}, context)],
]);
const resolver = new DidResolver(methods, context);
const didKeys = new DidKeys(resolver, keys, context.clock);
const { publicKey } = await keys.generate('Ed25519');
const jwkDid = (jwk: object) => `did:jwk:${toBase64Url(JSON.stringify(jwk))}`;

it('a DID URL splits into its parts', () => {
  expect(parseDidUrl('did:web:a%3A80:b/p?q=1#f')).toEqual({
    did: 'did:web:a%3A80:b',
    method: 'web',
    id: 'a%3A80:b',
    path: '/p',
    query: 'q=1',
    fragment: 'f',
  });
  expect(() => parseDidUrl('did:a:b#c#d')).toThrow(/not a DID URL/);
});

it.each(['did:a', 'did:a:', 'did:A:b', 'did:a:b:', 'did:a:%zz', 'did:a:b#c', 'did:a:b\n', 'did:a:é', null])(
  '%j is not a DID',
  (text) => expect(() => parseDid(text)).toThrow(/is not a DID/),
);

describe.each(['key', 'jwk'])('did:%s', (method) => {
  it.each(KEY_ALGORITHMS)('leads back to its %s key, for the purposes that the key can serve', async (algorithm) => {
    const { did, keyId } = await createDid({}, { defaults: { method, algorithm }, resolver, keys: context.keys });
    const signer = await didKeys.signer(did, algorithm === 'X25519' ? 'keyAgreement' : 'assertionMethod');
    expect(signer.id).toBe(keyId);
    expect(await keys.get(thumbprint(signer.publicKey))).toMatchObject({ algorithm });
    expect(await didKeys.authorised(did, 'authentication')).toHaveLength(algorithm === 'X25519' ? 0 : 1);
  });
});

it('did:key derives the agreement key that its specification shows', async () => {
  const did = 'did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2doK';
  const { document } = await resolver.resolve(did);
  expect(document.keyAgreement).toEqual([`${did}#z6LSj72tK8brWgZja8NLRwPigth2T9QRiG1uH9oKZuKjdh9p`]);
});

it('a did:jwk for encryption cannot assert', async () => {
  expect(await didKeys.authorised(jwkDid({ ...publicKey, use: 'enc' }), 'assertionMethod')).toEqual([]);
});

it.each([
  ['a cut key', 'did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2do'],
  ['no base58', 'did:key:z0OIl'],
  ['a huge key', `did:key:z${'2'.repeat(9000)}`],
  ['no JSON', 'did:jwk:abc'],
  ['a private key', jwkDid({ ...publicKey, d: 'A' })],
])('a DID with %s is invalid', async (_name, did) => {
  await expect(resolver.resolve(did)).rejects.toMatchObject({ code: 'INVALID_DID' });
});

describe('the key of a verification method', () => {
  const bytes = Buffer.from(publicKeyToBytes(publicKey));
  const read = (members: object) => publicKeyOf({ id: '#k', type: 'Ed25519VerificationKey2020', ...members });

  it('is read from each encoding', () => {
    for (const members of [
      { publicKeyJwk: publicKey },
      { publicKeyMultibase: toMultikey(publicKey) },
      { publicKeyMultibase: `z${toBase58(bytes)}` },
      { publicKeyBase58: toBase58(bytes) },
      { publicKeyHex: `0x${bytes.toString('hex')}` },
    ])
      expect(read(members)).toEqual(publicKey);
  });

  it('is refused when it is missing or malformed', () => {
    for (const members of [{}, { publicKeyBase58: '2' }, { publicKeyHex: `${bytes.toString('hex')}zz` }]) {
      expect(() => read(members)).toThrow(expect.objectContaining({ code: 'INVALID_DID_DOCUMENT' }));
    }
  });
});

it('a key is not used where another entry with its id says that it is revoked', async () => {
  const key = { id: '#a', type: 'Multikey', publicKeyMultibase: toMultikey(publicKey) };
  const withCopy = (copy) =>
    didKeys.authorisedIn({ id: 'did:t:1', verificationMethod: [copy], assertionMethod: [key] }, 'assertionMethod');
  expect(await withCopy({ ...key, id: 'did:t:1#a' })).toHaveLength(1);
  await expect(withCopy({ ...key, revoked: '2001-01-01T00:00:00Z' })).rejects.toMatchObject({
    code: 'INVALID_DID_DOCUMENT',
  });
});
