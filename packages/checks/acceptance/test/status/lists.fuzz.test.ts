// Lists are written here as text of zeros and ones, which is how the two specifications draw them.
import { deflateSync, gzipSync } from 'node:zlib';
import { StatusList } from '@sd-jwt/jwt-status-list';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { setUp } from '../fixtures/parties.js';
import { createSigner, NOW, TOKENS } from '../fixtures/tokens.js';
import { verdict } from './issuer.js';

const LIST = 'https://status.example/list';
const { verifier, fetch } = await setUp();
const signer = createSigner();

const valuesOf = (bits) =>
  fc.array(
    fc.oneof(fc.constant(0), fc.nat(2), fc.nat(2 ** bits - 1)).map((value) => value % 2 ** bits),
    { minLength: 8, maxLength: 8 },
  );
const listOf = (sizes) =>
  fc.constantFrom(...sizes).chain((bits) =>
    fc.record({
      bits: fc.constant(bits),
      values: fc.array(valuesOf(bits), { minLength: 1, maxLength: 4 }).map((groups) => groups.flat()),
      index: fc.nat(34),
      level: fc.nat(9),
    }),
  );

const toBitstring = ({ bits, values }) =>
  Buffer.from(
    values
      .map((value) => value.toString(2).padStart(bits, '0'))
      .join('')
      .match(/.{8}/g)
      .map((byte) => Number.parseInt(byte, 2)),
  );

function askW3c(encodedList, entry, kind = 'BitstringStatusList') {
  const credentialSubject = { type: kind, statusPurpose: entry.statusPurpose, encodedList };
  const type = ['VerifiableCredential', `${kind}Credential`];
  fetch.route(LIST, TOKENS['vc+jwt'](signer, { properties: { id: LIST, type, credentialSubject } }));
  const credentialStatus = { type: `${kind}Entry`, statusListCredential: LIST, ...entry };
  return verdict(verifier.tw, TOKENS['vc+jwt'](signer, { properties: { credentialStatus } }));
}

function askToken(bits, lst, idx) {
  fetch.route(LIST, signer.jwt({ typ: 'statuslist+jwt' }, { sub: LIST, iat: NOW, status_list: { bits, lst } }));
  return verdict(verifier.tw, TOKENS['dc+sd-jwt'](signer, { claims: { status: { status_list: { idx, uri: LIST } } } }));
}

it('a W3C list counts from the high bit, whatever its size, prefix, padding and spelling of the index', async () => {
  const spelling = fc.record({
    prefix: fc.constantFrom('', 'u'),
    alphabet: fc.constantFrom('base64url', 'base64'),
    spell: fc.constantFrom(String, Number, (index) => `00${index}`),
    kind: fc.constantFrom('BitstringStatusList', 'StatusList2021'),
    statusPurpose: fc.constantFrom('revocation', 'suspension'),
  });
  const property = fc.asyncProperty(listOf([1, 1, 2, 3, 8, 13]), spelling, async (list, { statusPurpose, ...how }) => {
    const text = how.prefix + gzipSync(toBitstring(list), { level: list.level }).toString(how.alphabet);
    const entry = { statusPurpose, statusListIndex: how.spell(list.index), statusSize: list.bits };
    const value = list.values[list.index];
    const marked = statusPurpose === 'revocation' ? 'REVOKED' : 'SUSPENDED';
    expect(await askW3c(text, entry, how.kind)).toBe(
      value === undefined ? 'STATUS_UNAVAILABLE' : value ? marked : 'valid',
    );
  });
  await fc.assert(property);
});

it('a token list says what @sd-jwt/jwt-status-list wrote into it', async () => {
  const property = fc.asyncProperty(listOf([1, 2, 4, 8]), async ({ bits, values, index }) => {
    const lst = new StatusList(values, bits).compressStatusList();
    expect(await askToken(bits, lst, index)).toBe(
      ['valid', 'REVOKED', 'SUSPENDED'][values[index]] ?? 'STATUS_UNAVAILABLE',
    );
  });
  await fc.assert(property);
});

it('no damage to a list of revocations, or to an index, makes a credential valid', async () => {
  const damage = fc.oneof(
    fc.nat().map((at) => (bytes) => bytes.subarray(0, at % bytes.length)),
    fc.tuple(fc.nat(), fc.nat(255)).map(
      ([at, value]) =>
        (bytes) =>
          bytes.with(at % bytes.length, value),
    ),
    fc.uint8Array({ maxLength: 4 }).map((tail) => (bytes) => Buffer.concat([bytes, tail])),
    fc.constant((bytes) => bytes),
  );
  const index = fc.oneof(
    fc.nat(70),
    fc.double(),
    fc.stringMatching(/^[-+ 0x]?\d{0,17}[.e ]?\d?$/),
    fc.constantFrom(null, [], [0], {}, true, 2 ** 32, 2 ** 53, -1),
  );
  const compress = fc.constantFrom(gzipSync, deflateSync, (bytes) => bytes);
  const property = fc.asyncProperty(compress, damage, index, fc.boolean(), async (pack, spoil, at, isToken) => {
    const text = Buffer.from(spoil(pack(Buffer.alloc(8, 0xff)))).toString('base64url');
    const answer = isToken ? askToken(1, text, at) : askW3c(text, { statusPurpose: 'revocation', statusListIndex: at });
    expect(['REVOKED', 'STATUS_UNAVAILABLE', 'INVALID_INPUT']).toContain(await answer);
  });
  await fc.assert(property);
});
