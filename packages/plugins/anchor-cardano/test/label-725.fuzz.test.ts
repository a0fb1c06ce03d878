import { sign } from 'node:crypto';
import CSL from '@emurgo/cardano-serialization-lib-nodejs';
import { keyPair } from '@trustweave/real-components';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readEntry, writeLabel } from '../src/identity/label-725.js';

const limits = { maxBytes: 2 ** 20, maxDepth: 32, maxItems: 100 };
const { privateKey, publicKey } = keyPair('ed25519');
const signer = {
  id: '#1',
  publicKey: publicKey.export({ format: 'jwk' }),
  sign: async (data) => sign(null, data, privateKey),
};
const policyId = 'ab'.repeat(28);
const text = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'a0x/"\\ é€😀'), minLength: 1, maxLength, size: 'max' });
const statements = fc.record({
  chainId: fc.constant('cip34:0-1'),
  policyId: fc.constant(policyId),
  collection: fc.oneof(text(16), fc.constantFrom('constructor', 'version', '1', '0x00')),
  credentialDigest: fc.constant('cd'.repeat(32)),
  credentialUrl: text(100),
  did: text(100),
});

function signedIn(label, statement) {
  try {
    const found = readEntry(label, statement, limits);
    return found.jwt.verify(signer.publicKey) ? found.statement : undefined;
  } catch (error) {
    expect(['INVALID_INPUT', 'INVALID_PROOF', 'ANCHOR_MISMATCH']).toContain(error.code);
    return undefined;
  }
}

it("a label comes back whole from the ledger's encoding, which refuses a text over 64 bytes", () =>
  fc.assert(
    fc.asyncProperty(statements, async (statement) => {
      const schema = CSL.MetadataJsonSchema.NoConversions;
      const encoded = CSL.encode_json_str_to_metadatum(JSON.stringify(await writeLabel(statement, signer)), schema);
      const decoded = CSL.decode_metadatum_to_json_str(CSL.TransactionMetadatum.from_bytes(encoded.to_bytes()), schema);
      expect(signedIn(JSON.parse(decoded), statement)).toEqual(statement);
    }),
  ));

/** Every member below `parent`, and a new one in each object and list. */
function placesIn(parent) {
  if (typeof parent !== 'object') return [];
  const names = [...Object.keys(parent), Array.isArray(parent) ? parent.length : 'added'];
  return names.flatMap((name) => [[parent, name], ...placesIn(parent[name])]);
}

it('nothing under the policy can be changed, added or left out', () => {
  const changes = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }).map((value) => () => value),
    fc.constantFrom(
      () => undefined,
      (old) => [old],
      (old) => `${old}A`,
      (old) => String(old).slice(1),
      (old) => [old].flat().join(''),
    ),
  );
  return fc.assert(
    fc.asyncProperty(statements, fc.nat(), changes, async (statement, place, change) => {
      const label = await writeLabel(statement, signer);
      const before = JSON.stringify(label);
      const places = [[label, policyId], ...placesIn(label[policyId])];
      const [parent, name] = places[place % places.length];
      parent[name] = change(parent[name]);
      const after = JSON.stringify(label);
      expect(signedIn(JSON.parse(after), statement)).toEqual(after === before ? statement : undefined);
    }),
  );
});
