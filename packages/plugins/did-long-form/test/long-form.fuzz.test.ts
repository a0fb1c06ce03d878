import { createHash } from 'node:crypto';
import { canonicalJson } from '@trustweave/core';
import { publicKeyToBytes } from '@trustweave/kms';
import fc from 'fast-check';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';
import { FAULT, whileBroken } from '../../../kms/test/broken-crypto.js';
import providers from '../src/index.js';

const tw = await TrustWeave.build((b) => b.use(providers).did('ion').did('prism'));
afterAll(() => tw.close());
const keys = await Promise.all(['secp256k1', 'Ed25519', 'X25519'].map((algorithm) => tw.keys.generate(algorithm)));
const sha256 = (data) => createHash('sha256').update(data).digest();

// Protobuf written by hand, so that the reader is not checked against its own library.
const varint = (number) => (number < 128 ? [number] : [(number % 128) + 128, ...varint(Math.floor(number / 128))]);
const field = (number, ...parts) => {
  const bytes = parts.flatMap((part) => [...Buffer.from(part)]);
  return [number * 8 + 2, ...varint(bytes.length), ...bytes];
};
const keyField = ({ algorithm, publicKey }, usage, id) =>
  field(2, field(1, id), [16, ...varint(usage)], field(9, field(1, algorithm), field(2, publicKeyToBytes(publicKey))));
const stateOf = (entries) =>
  field(1, field(1, keyField(keys[0], 1, 'm'), ...entries.map(([key, usage], at) => keyField(key, usage, `k${at}`))));
const resolvePrism = (state) =>
  tw.resolveDid(`did:prism:${sha256(Buffer.from(state)).toString('hex')}:${Buffer.from(state).toString('base64url')}`);
const entriesWith = (usage) => fc.array(fc.tuple(fc.constantFrom(...keys), usage), { maxLength: 3 });
const issuing = ({ verificationMethod, assertionMethod = [] }) =>
  assertionMethod.map((id) => verificationMethod.find((method) => method.id === id).publicKeyJwk);

it('a did:prism issues with the keys of that usage, and is refused with an unknown usage', async () => {
  const usage = fc.oneof({ weight: 8, arbitrary: fc.nat(8) }, fc.constantFrom(130, 258));
  await fc.assert(
    fc.asyncProperty(entriesWith(usage), async (entries) => {
      const { value, error } = await resolvePrism(stateOf(entries));
      if (entries.some(([, usage]) => usage < 1 || usage > 7)) return void expect(error?.code).toBe('INVALID_DID');
      expect(issuing(value.document)).toEqual(entries.flatMap(([key, usage]) => (usage === 2 ? key.publicKey : [])));
    }),
  );
});

it('a did:prism with damaged bytes under a right hash is refused, or issues only with keys that those bytes hold', async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.array(fc.nat(255), { maxLength: 1 }));
  await fc.assert(
    fc.asyncProperty(entriesWith(fc.integer({ min: 1, max: 4 })), edit, async (entries, [at, cut, put]) => {
      const state = stateOf(entries);
      state.splice(at % state.length, cut, ...put);
      const { value, error } = await resolvePrism(state);
      if (error) return void expect(error.code).toBe('INVALID_DID');
      for (const key of issuing(value.document)) expect(Buffer.from(state).includes(publicKeyToBytes(key))).toBe(true);
    }),
  );
});

it('a did:ion has the keys that its patches leave, and is refused with a patch that is malformed', async () => {
  const id = fc.constantFrom('a', 'b', 'c');
  const key = fc.record({
    id,
    type: fc.constant('JsonWebKey2020'),
    publicKeyJwk: fc.constantFrom(...keys.map(({ publicKey }) => publicKey)),
    purposes: fc.subarray(['assertionMethod', 'authentication']),
  });
  const publicKeys = fc.uniqueArray(key, { selector: ({ id }) => id, maxLength: 3 });
  const patch = fc.oneof(
    fc.record({ action: fc.constant('replace'), document: fc.record({ publicKeys }) }),
    fc.record({ action: fc.constant('add-public-keys'), publicKeys }),
    fc.record({ action: fc.constant('remove-public-keys'), ids: fc.array(id, { maxLength: 2 }) }),
  );
  const broken = fc.option(
    fc.tuple(patch, fc.constantFrom('action', 'ids', 'extra'), fc.constantFrom(null, 1, [1], {})),
    { freq: 2 },
  );
  const hashOf = (value) => Buffer.concat([Buffer.of(0x12, 32), sha256(canonicalJson(value))]).toString('base64url');
  await fc.assert(
    fc.asyncProperty(fc.array(patch, { maxLength: 4 }), broken, async (good, bad) => {
      const patches = bad ? [...good, { ...bad[0], [bad[1]]: bad[2] }] : good;
      const delta = { patches, updateCommitment: hashOf(1) };
      const suffixData = { deltaHash: hashOf(delta), recoveryCommitment: hashOf(2) };
      const state = Buffer.from(canonicalJson({ delta, suffixData })).toString('base64url');
      const { value, error } = await tw.resolveDid(`did:ion:${hashOf(suffixData)}:${state}`);
      if (bad) return void expect(error?.code).toBe('INVALID_DID');
      const left = new Map();
      for (const { document, publicKeys = document?.publicKeys ?? [], ids = [] } of good) {
        if (document) left.clear();
        for (const key of publicKeys) left.set(key.id, key);
        for (const id of ids) left.delete(id);
      }
      expect(issuing(value.document)).toEqual(
        [...left.values()].flatMap(({ purposes, publicKeyJwk }) =>
          purposes.includes('assertionMethod') ? publicKeyJwk : [],
        ),
      );
    }),
  );
});

it('a did:prism is invalid when it is no protobuf, and not when the platform throws', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom([], [8], [10]), fc.uint8Array({ minLength: 1 }), async (start, bytes) => {
      expect((await resolvePrism([...start, ...bytes])).error?.code).toBe('INVALID_DID');
    }),
  );
  const state = stateOf(Array(4).fill([keys[0], 2]));
  expect((await whileBroken('ECDH.convertKey', () => resolvePrism(state))).error).toMatchObject(FAULT);
});
