import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectRefused, expectValid, setUp } from './fixtures/parties.js';
import { createSigner, digest, disclosure, TOKENS } from './fixtures/tokens.js';

const { issuer, holder, verifier, verify } = await setUp();
const signer = createSigner();

const name = fc.constantFrom('a', 'b', 'a.b', '0', '1', 'length', 'constructor', 'toString', 'id', 'é ~/', 'exp');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.nat(9), fc.boolean(), fc.constant(null), fc.string({ unit: 'grapheme', maxLength: 2 })),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const choices = fc.infiniteStream(fc.noBias(fc.nat(99)));
const isContainer = (item) => typeof item === 'object' && item !== null;
const rebuild = (like, entries) =>
  Array.isArray(like) ? entries.map(([, item]) => item) : Object.fromEntries(entries);

/** Issues and presents in one go, by RFC 9901: each member is plain, disclosed or withheld. */
function conceal(claims, choose, sent) {
  if (!isContainer(claims)) return { packed: claims, shown: claims };
  const [plain, digests, shown] = [[], [], []];
  for (const [key, member] of Object.entries(claims)) {
    const fate = ['plain', 'disclosed', 'disclosed', 'withheld'][choose() % 4];
    const inner = conceal(member, choose, fate === 'withheld' ? [] : sent);
    const text = Array.isArray(claims) ? disclosure(inner.packed) : disclosure(key, inner.packed);
    if (fate === 'plain') plain.push([key, inner.packed]);
    else if (Array.isArray(claims)) plain.push([key, { '...': digest(text) }]);
    else digests.push(digest(text));
    if (fate === 'disclosed') sent.splice(choose() % (sent.length + 1), 0, text);
    if (fate !== 'withheld') shown.push([key, inner.shown]);
  }
  return {
    packed: rebuild(claims, digests.length > 0 ? [...plain, ['_sd', digests]] : plain),
    shown: rebuild(claims, shown),
  };
}

const tokenOf = (claims, sent) => TOKENS['dc+sd-jwt'](signer, { claims }) + sent.map((text) => `${text}~`).join('');

it("gives exactly the plain and the disclosed claims of another issuer's SD-JWT, and refuses a stray disclosure", async () => {
  const property = fc.asyncProperty(value, choices, async (data, stream) => {
    const choose = () => stream.next().value;
    const sent = [];
    const { packed, shown } = conceal({ data }, choose, sent);
    const { subject } = expectValid(await verify(tokenOf(packed, sent))).credential;
    expect(JSON.parse(JSON.stringify(subject))).toEqual({ level: 1, ...shown });
    const stray = [...sent, disclosure('data', data), disclosure(data)][choose() % (sent.length + 2)];
    expectRefused(await verify(tokenOf(packed, [...sent, stray])), 'INVALID_PROOF');
  });
  await fc.assert(property);
});

it('lets no digest or reserved name through to the claims, wherever an issuer puts them', async () => {
  const sent = [disclosure('a', 1), disclosure(2)];
  const marker = fc.constantFrom(...sent.map(digest), 'constructor', 7, null);
  const { odd } = fc.letrec((tie) => ({
    odd: fc.oneof(
      { maxDepth: 3 },
      marker,
      fc.array(tie('odd'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('_sd', '_sd', '...', '...', '_sd_alg', 'a'), tie('odd'), { maxKeys: 2 }),
    ),
  }));
  const property = fc.asyncProperty(odd, fc.subarray(sent), async (data, some) => {
    const result = await verify(tokenOf({ data }, some));
    if (!result.valid) return expectRefused(result, 'INVALID_PROOF');
    expect(JSON.stringify(result.credential.subject)).not.toMatch(/"(_sd|_sd_alg|\.\.\.)":/);
  });
  await fc.assert(property);
});

const pathsIn = (claims) =>
  isContainer(claims)
    ? Object.entries(claims).flatMap(([key, member]) => [[key], ...pathsIn(member).map((path) => [key, ...path])])
    : [];

function project(claims, paths) {
  if (paths.some((path) => path.length === 0)) return claims;
  const tails = (key) => paths.filter(([head]) => head === key).map(([, ...tail]) => tail);
  const kept = Object.entries(claims).filter(([key]) => tails(key).length > 0);
  return rebuild(
    claims,
    kept.map(([key, member]) => [key, project(member, tails(key))]),
  );
}

it('shows what the claim paths name and no more, and refuses a path that names nothing', async () => {
  const suite = fc.constantFrom('dc+sd-jwt', 'vc+sd-jwt');
  const property = fc.asyncProperty(value, value, suite, choices, async (one, two, suite, stream) => {
    const subject = { one, two };
    const all = pathsIn(subject);
    const pick = (count) =>
      Array.from({ length: stream.next().value % count }, () => all[stream.next().value % all.length]);
    const [always, reveal] = [pick(2), pick(4)];
    const spell = (path) =>
      path.some((step) => step.includes('.')) || stream.next().value % 2 ? path : path.join('.');
    const credential = await issuer.issue({
      format: 'sd-jwt-vc',
      proof: { suite },
      subject,
      alwaysDisclosed: always.map(spell),
    });

    const shown = await holder.present([credential], { reveal: reveal.map(spell) });
    const { id, ...claims } = expectValid(await verifier.check(shown)).credentials[0].subject;
    expect([id, JSON.parse(JSON.stringify(claims))]).toEqual([holder.did, project(subject, [...always, ...reveal])]);

    const step = ['length', 'constructor', '3', '-1', '00', ''][stream.next().value % 6];
    const missing = [...(reveal[0] ?? ['one']), step];
    if (all.some((path) => JSON.stringify(path) === JSON.stringify(missing))) return;
    await expect(holder.present([credential], { reveal: [missing] })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });
});
