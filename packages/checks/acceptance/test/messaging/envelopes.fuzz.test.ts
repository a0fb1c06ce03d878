import fc from 'fast-check';
import { TrustWeave } from 'trustweave';
import { afterAll, expect, it } from 'vitest';

const tw = await TrustWeave.quickStart();
afterAll(() => tw.close());
const [alice, bob, carol] = await Promise.all([1, 2, 3].map(() => tw.createDid().getOrThrow()));
const draft = { id: '1', type: 'ping', from: alice.did, to: [bob.did], body: { text: 'hello' } };
const modes = [
  {},
  { sign: true, encryption: 'A256GCM' },
  { protectSender: true },
  { mode: 'anoncrypt', encryption: 'XC20P' },
];
const pack = (message, mode) => (mode ? tw.messaging.encrypt(message, mode) : tw.messaging.sign(message));
const read = (envelope, mode) => tw.messaging[mode ? 'decrypt' : 'verify'](envelope, { recipient: bob.did });

const REFUSALS = [
  ...['INVALID_INPUT', 'UNSUPPORTED_FORMAT', 'INVALID_PROOF', 'DECRYPTION_FAILED', 'KEY_NOT_FOUND'],
  ...['SENDER_MISMATCH', 'RECIPIENT_MISMATCH', 'INVALID_DID', 'METHOD_NOT_REGISTERED', 'UNSUPPORTED_SUITE'],
];
const replacement = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom(
    undefined,
    '',
    [],
    {},
    'none',
    'ECDH-ES+A256KW',
    'A256GCM',
    carol.keyId,
    carol.document.keyAgreement[0],
  ),
);

/** Replaces or edits the value that `route` leads to, also inside an encoded header or payload. */
function change(value, [turn, ...route], by, name?) {
  if (turn === undefined) return by;
  if (['protected', 'payload'].includes(name) && turn % 4 > 0) {
    const inner = change(JSON.parse(Buffer.from(value, 'base64url').toString()), route, by);
    return Buffer.from(JSON.stringify(inner ?? null)).toString('base64url');
  }
  if (typeof value === 'string' && turn % 2 === 0)
    return `${value.slice(0, turn % value.length)}A${value.slice((turn % value.length) + 1)}`;
  if (typeof value !== 'object') return by;
  const names = Array.isArray(value) ? [0, 1] : [...Object.keys(value), 'aad'];
  const next = names[turn % names.length];
  return Object.assign(structuredClone(value), { [next]: change(value[next], route, by, next) });
}

it('a changed envelope is refused with a code, or says just what it said', async () => {
  const sent = [];
  for (const mode of [undefined, ...modes]) {
    const { encoded } = await pack(draft, mode).getOrThrow();
    sent.push({ mode, envelope: JSON.parse(encoded), said: await read(encoded, mode).getOrThrow() });
  }
  const route = fc.array(fc.noBias(fc.nat(1000)), { minLength: 2, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...sent), route, replacement, async ({ mode, envelope, said }, route, by) => {
      const { value, error } = await read(JSON.stringify(change(envelope, route, by)), mode);
      if (error) expect(REFUSALS).toContain(error.code);
      else expect(value).toEqual(said);
    }),
  );
});

it('any body and further header come out as they went in', async () => {
  const json = fc.jsonValue({ maxDepth: 2, stringUnit: 'grapheme' }).map((value) => JSON.parse(JSON.stringify(value)));
  await fc.assert(
    fc.asyncProperty(json, json, fc.constantFrom(undefined, ...modes), async (value, lang, mode) => {
      const packed = await pack({ ...draft, body: { value }, lang }, mode);
      if (packed.error) return void expect(JSON.stringify([value, lang])).toContain('__proto__');
      const { message } = await read(packed.value.encoded, mode).getOrThrow();
      expect([message.body.value, message.lang]).toEqual([value, lang]);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10) },
  );
});
