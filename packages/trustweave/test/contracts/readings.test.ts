// The bearer of a reading changes all that its signature lets it.
import { createHash, sign } from 'node:crypto';
import { keyPair } from '@trustweave/real-components';
import { expect, it } from 'vitest';
import { codeOf, START, scheduled, setUp } from './set-up.js';

const GAUGE = 'urn:gauge:7';
const V2 = 'https://www.w3.org/ns/credentials/v2';
const UNDEFINED_TERMS = 'https://www.w3.org/ns/credentials/undefined-terms/v2';
const PREFIXES = 'https://oracle.example/prefixes';
const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const without = (token: string, name: string) =>
  token
    .split('~')
    .filter((part, at) => at === 0 || !Buffer.from(part, 'base64url').includes(`"${name}"`))
    .join('~');

async function setUpOracle(algorithm = 'P-256', privateKey?: string) {
  const trial = await setUp(undefined, (b) =>
    b.contexts({ [PREFIXES]: { '@context': { ex: 'https://oracle.example/' } } }),
  );
  const { tw, contracts, time } = trial;
  const { did: oracle, keyId } = await tw.createDid({ algorithm, privateKey }).getOrThrow();
  const hourly = () =>
    trial.active({ ...scheduled('0 * * * *'), terms: { oracles: [{ did: oracle, subjectId: GAUGE }] } });
  const [a, b] = [await hourly(), await hourly()];
  time.now = new Date('2030-01-01T09:00:00Z');
  const read = async (request: object, claims = {}) =>
    (
      await tw
        .issue({ issuer: oracle, type: 'Reading', subject: { id: GAUGE, depth: 75, ...claims }, ...request })
        .getOrThrow()
    ).encoded;
  /** Every copy is a valid credential, so a refusal is the contract's. */
  async function execute(id: string, triggerData) {
    expect((await tw.verify(triggerData)).errors).toEqual([]);
    return codeOf(contracts.executeContract(id, { triggerData }));
  }
  async function derive(credential, reveal: string[]) {
    const request = { credentials: [credential], holder: trial.farmer, challenge: 'c', domain: 'd', reveal };
    return [(await tw.present(request).getOrThrow()).encoded.verifiableCredential].flat()[0];
  }
  return { ...trial, oracle, keyId, a, b, read, execute, derive };
}

it.each([
  ['dc+sd-jwt', 'sd-jwt-vc', 'P-256'],
  ['vc+sd-jwt', 'sd-jwt-vc', 'P-256'],
  ['ecdsa-sd-2023', 'vc-ld', 'P-256'],
  ['bbs-2023', 'vc-ld', 'Bls12381G2'],
])('a reading in %s pays its own contract once, and no other', async (suite, format, algorithm) => {
  const { contracts, a, b, read, execute, derive } = await setUpOracle(algorithm);
  const whole = await read({ format, proof: { suite } }, { contractId: a, note: 'n' });
  const hide = (name: string) =>
    format === 'vc-ld'
      ? derive(
          whole,
          ['depth', 'contractId', 'note'].filter((other) => other !== name),
        )
      : without(whole, name);
  expect(await execute(b, whole)).toBe('CONTRACT_MISMATCH');
  expect(await execute(b, await hide('contractId'))).toBe('CONTRACT_MISMATCH');
  expect(await execute(a, await hide('note'))).toBe('ok');
  expect(await execute(a, whole)).toBe('ALREADY_EXISTS');
  expect(await contracts.verifyContract(a).getOrThrow()).toBe(true);
});

it("an issuer's own ecdsa-sd-2023 proof must name the contract too", async () => {
  const { a, read, execute } = await setUpOracle();
  expect(await execute(a, await read({ proof: { suite: 'ecdsa-sd-2023' } }))).toBe('CONTRACT_MISMATCH');
});

it.each([
  [{ format: 'vc-jwt' }],
  [{ format: 'vc-ld' }],
  [{ proof: { suite: 'ecdsa-jcs-2019' } }],
  [{ proof: { suite: 'bbs-2023' } }, 'Bls12381G2'],
  [{ format: 'sd-jwt-vc', alwaysDisclosed: ['depth'] }],
  [{ format: 'sd-jwt-vc', alwaysDisclosed: ['depth'], proof: { suite: 'vc+sd-jwt' } }],
])('a reading that hides nothing serves each contract on its gauge once: %o', async (request, algorithm = 'P-256') => {
  const { a, b, read, execute } = await setUpOracle(algorithm);
  const reading = await read(request);
  expect([await execute(a, reading), await execute(b, reading)]).toEqual(['ok', 'ok']);
  expect([await execute(a, reading), await execute(a, await read(request))]).toEqual(['ALREADY_EXISTS', 'ok']);
});

it('a JSON-LD reading that holds the id of another contract under any name is refused', async () => {
  const { a, b, read, execute } = await setUpOracle();
  const reading = await read({}, { 'https://oracle.example/policy': a });
  expect([await execute(b, reading), await execute(a, reading)]).toEqual(['CONTRACT_MISMATCH', 'ok']);
  expect(await execute(b, await read({}, { contractId: b, previous: a }))).toBe('ok');
});

it('a JSON-LD reading is the same under a prefix, and another is not taken for it', async () => {
  const { a, b, read, execute } = await setUpOracle();
  const reading = await read({ id: 'https://oracle.example/7', proof: { subjectDigest: false } });
  const prefixed = { ...reading, '@context': [V2, UNDEFINED_TERMS, PREFIXES], id: 'ex:7' };
  expect([await execute(a, reading), await execute(a, prefixed)]).toEqual(['ok', 'ALREADY_EXISTS']);
  expect([await execute(b, prefixed), await execute(b, reading)]).toEqual(['ok', 'ALREADY_EXISTS']);
  expect(await execute(a, await read({ id: 'reading:7', validFrom: START }))).toBe('ok');
});

it('an SD-JWT is the same with its id withheld, its signature mirrored, or as JSON', async () => {
  const privateKey = keyPair('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
  const { oracle, keyId, a, execute } = await setUpOracle('P-256', privateKey);
  const id = encode(['salt', 'id', 'urn:reading:1']);
  const header = encode({ alg: 'ES256', typ: 'vc+sd-jwt', kid: keyId });
  const payload = encode({
    '@context': [V2],
    type: ['VerifiableCredential'],
    issuer: oracle,
    validFrom: START,
    jti: 'urn:token:1',
    credentialSubject: { id: GAUGE, contractId: a, depth: 75 },
    _sd: [createHash('sha256').update(id).digest('base64url')],
  });
  const bytes = sign('sha256', Buffer.from(`${header}.${payload}`), { key: privateKey, dsaEncoding: 'ieee-p1363' });
  const order = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
  const otherS = (order - BigInt(`0x${bytes.toString('hex', 32)}`)).toString(16).padStart(64, '0');
  const signature = Buffer.from(bytes.toString('hex', 0, 32) + otherS, 'hex').toString('base64url');
  const token = `${header}.${payload}.${bytes.toString('base64url')}~`;
  expect(await execute(a, `${token}${id}~`)).toBe('ok');
  for (const copy of [token, `${header}.${payload}.${signature}~`, { protected: header, payload, signature }])
    expect(await execute(a, copy)).toBe('ALREADY_EXISTS');
});
