import { sign } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { keyPair } from '@trustweave/real-components';
import { describe, expect, it } from 'vitest';
import {
  createMac0,
  createSign1,
  decodeCbor,
  encodeCbor,
  MAX_CBOR_ITEMS,
  parseCoseKey,
  parseMac0,
  parseSign1,
  toCoseKey,
} from '../src/cose/index.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const read = (text: string, limits = {}) => decodeCbor(hex(text), 'It', { ...DEFAULT_LIMITS, ...limits });
const coded = (code: string) => expect.objectContaining({ code });

describe('the CBOR reader', () => {
  it.each([
    ['a repeated key', 'bf 01 00 01 01 ff'],
    ['a key repeated in a longer form', 'bf 6161 00 780161 01 ff'],
    ['a repeated key of bytes', 'a2 4101 00 4101 01'],
    ['a float as a key', 'a1 f93c00 00'],
    ['bad UTF-8', '61 80'],
    ['an overlong character', '62 c080'],
    ['half a surrogate pair', '63 eda080'],
    ['a break in a counted array', '82 00 ff'],
    ['a break in place of a value', 'bf 00 ff'],
    ['a length past its end', '9b 001fffffffffffff 00'],
    ['a second item', '00 00'],
  ])('refuses %s', (_name, input) => expect(() => read(input)).toThrow(coded('INVALID_INPUT')));

  it('keeps a byte-order mark and a replacement character', () => {
    expect([read('64 efbbbf61'), read('63 efbfbd')]).toEqual(['\ufeffa', '\ufffd']);
  });

  it('reads longer and indefinite lengths, and writes a tag back as it came', () => {
    expect(read('bf 6161 9f 1801 ff ff')).toEqual(new Map([['a', [1]]]));
    expect(encodeCbor(read('9801 d90018 590001 a0'))).toEqual(hex('81 d90018 590001 a0'));
  });

  it.each(['81', 'a100', 'c1'])('nests %s as deep as the limit', (head) => {
    expect(() => read(`${head.repeat(64)}00`)).not.toThrow();
    expect(() => read(`${head.repeat(65)}00`)).toThrow(coded('LIMIT_EXCEEDED'));
  });

  it('bounds its size and its items', () => {
    expect(() => read('43 000000', { maxBytes: 3 })).toThrow(coded('LIMIT_EXCEEDED'));
    const listOf = (length: number) => encodeCbor(Array(length).fill(0)).toString('hex');
    expect(read(listOf(MAX_CBOR_ITEMS - 1))).toHaveLength(MAX_CBOR_ITEMS - 1);
    expect(() => read(listOf(MAX_CBOR_ITEMS))).toThrow(coded('LIMIT_EXCEEDED'));
  });
});

const { publicJwk, privateKey } = keyPair('ec', { namedCurve: 'P-256' });
const signer = {
  publicKey: publicJwk,
  sign: async (data) => sign('sha256', data, { key: privateKey, dsaEncoding: 'ieee-p1363' }),
};
const secret = Buffer.alloc(32, 1);
const [payload, other] = [Buffer.from('one'), Buffer.from('two')];

describe.each([
  ['COSE_Sign1', (content) => createSign1(signer, content), parseSign1, publicJwk],
  ['COSE_Mac0', async (content) => createMac0(secret, content), parseMac0, secret],
])('%s', (_name, create, parse, key) => {
  const open = (message) => parse(decodeCbor(encodeCbor(message), 'It', DEFAULT_LIMITS), 'It', DEFAULT_LIMITS);

  it('covers its payload, protected header and outside data', async () => {
    const message = await create({ payload, externalAad: other });
    expect(open(message).verify(key, { externalAad: other })).toBe(true);
    expect(open(message).verify(key)).toBe(false);
    const header = encodeCbor(new Map([...open(message).protectedHeader, [3, 0]]));
    for (const changed of [message.with(0, header), message.with(2, other), message.with(3, message[3].subarray(0, 8))])
      expect(open(changed).verify(key, { externalAad: other })).toBe(false);
  });

  it('needs exactly one payload', async () => {
    const detached = open(await create({ payload, detached: true }));
    expect([detached.verify(key, { detachedPayload: payload }), detached.verify(key)]).toEqual([true, false]);
    expect(open(await create({ payload })).verify(key, { detachedPayload: other })).toBe(false);
  });

  it('puts a protected parameter before an unprotected one, and refuses a critical one', async () => {
    const headers = { protectedHeader: new Map([[3, 'signed']]), unprotectedHeader: new Map([[3, 'added']]) };
    expect(open(await create({ payload, ...headers })).header(3)).toBe('signed');
    const critical = await create({ payload, protectedHeader: new Map([[2, [99]]]) });
    expect(() => open(critical)).toThrow(coded('INVALID_PROOF'));
  });
});

describe('a COSE key', () => {
  const changed = (label, value) => new Map(toCoseKey(publicJwk)).set(label, value);

  it('is read whole or compressed', () => {
    const isOdd = Buffer.from(publicJwk.y, 'base64url')[31] % 2 === 1;
    for (const key of [toCoseKey(publicJwk), changed(-3, isOdd)]) expect(parseCoseKey(key, 'It')).toEqual(publicJwk);
  });

  it('is refused with a private part, a short coordinate, or a type that does not fit its curve', () => {
    for (const key of [changed(-4, secret), changed(-2, secret.subarray(1)), changed(1, 1)])
      expect(() => parseCoseKey(key, 'It')).toThrow(coded('INVALID_INPUT'));
  });
});
