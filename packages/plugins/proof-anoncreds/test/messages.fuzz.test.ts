import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encode, signedText } from '../src/wire/attributes.js';
import { readRestrictions } from '../src/wire/restrictions.js';
import { createIssuer, edited, exchange, requestFor, VALUES, verify } from './parties.js';

const slow = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10) };
const agent = await createIssuer();
const { api, did: holder } = agent;
const { offer, request: blinded, metadata, credential } = await exchange(agent, agent);
const credentials = [await api.process({ holder, credential, metadata }).getOrThrow()];
const restrictions = [{ cred_def_id: agent.definition.id }];
const request = requestFor(
  { name: { name: 'Full Name', restrictions }, group: { names: ['balance'] } },
  { adult: { name: 'age', p_type: '>=', p_value: 18 } },
);
const { encoded: shown } = await api.present({ holder, request, credentials }).getOrThrow();

/** The paths of a message's members. Bytes and the numbers of predicates are too many, so a few stand for them. */
function pathsIn(value, at = []) {
  const members = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return members
    .slice(0, Array.isArray(value) || '0' in Object(value) ? 2 : undefined)
    .flatMap(([name, member]) => [[...at, name], ...pathsIn(member, [...at, name])]);
}

const ODD = [undefined, null, '', '0', '1', '-1', '01', '1e3', '9'.repeat(1300), 0, -1, 0.5, [], {}, { toString: 1 }];

/** The message with one member replaced or left out, and that member's path. */
const spoilt = (message) =>
  fc
    .tuple(fc.constantFrom(...pathsIn(message)), fc.oneof(fc.constantFrom(...ODD), fc.jsonValue({ maxDepth: 2 })))
    .map(([path, value]) => {
      const put = (copy) =>
        Object.assign(
          path.slice(0, -1).reduce((parent, name) => parent[name], copy),
          { [path.at(-1)]: value },
        );
      return { at: path.join('.'), changed: JSON.parse(JSON.stringify(edited(message, put))) };
    })
    .filter(({ changed }) => JSON.stringify(changed) !== JSON.stringify(message));

const CODED = /^(?!INTERNAL_ERROR)[A-Z_]+$/;

it('verifies no presentation with a member changed, but for an empty part left out', async () => {
  await fc.assert(
    fc.asyncProperty(spoilt(shown), async ({ at, changed }) => {
      const result = await verify(agent, changed, request);
      if (result.valid) expect(at).toMatch(/^requested_proof\.(self_attested|unrevealed)_attrs$/);
      else expect(result.errors[0].code).toMatch(CODED);
    }),
  );
});

it('holds a presentation to a changed request, unless the change asks nothing new', async () => {
  await fc.assert(
    fc.asyncProperty(spoilt(request), async ({ at, changed }) => {
      const result = await verify(agent, shown, changed, { challenge: null });
      if (!result.valid) return void expect(result.errors[0].code).toMatch(CODED);
      if (!['name', 'version'].includes(at)) expect(changed.requested_attributes.name.restrictions ?? null).toBeNull();
    }),
    { numRuns: slow.numRuns * 3 },
  );
});

it.each([
  ['offer', offer, (offer) => api.createRequest({ holder, offer }), /^nonce$/],
  [
    'credential request',
    blinded,
    (request) => api.issue({ offer, request, values: VALUES }),
    /^(nonce|entropy)$|committed_attributes|r_caps/,
  ],
  ['credential', credential, (credential) => api.process({ holder, credential, metadata }), /^$/],
])('takes no %s with a change to what its proof covers', async (_, message, step, uncovered) => {
  await fc.assert(
    fc.asyncProperty(spoilt(message), async ({ at, changed }) => {
      const result = await step(changed);
      if (result.ok) expect(at).toMatch(uncovered);
      else expect(result.error.code).toMatch(CODED);
    }),
    slow,
  );
});

it('meets a restriction only if it holds whatever the hidden attribute is', () => {
  const text = fc.constantFrom('1', '2');
  const operand = fc.oneof(text, fc.record({ $neq: text }), fc.record({ $in: fc.array(text, { minLength: 1 }) }));
  const property = fc.constantFrom('schema_version', 'attr::shown::value', 'attr::hidden::value');
  const { query } = fc.letrec((tie) => ({
    list: fc.array(tie('query'), { minLength: 1, maxLength: 3 }),
    query: fc.oneof(
      { maxDepth: 3 },
      fc.dictionary(property, operand, { minKeys: 1 }),
      ...[{ $not: tie('query') }, { $and: tie('list') }, { $or: tie('list') }].map((shape) => fc.record(shape)),
    ),
  }));
  const holds = (asked, known) =>
    Object.entries(asked).every(([name, given]) => {
      if (name === '$not') return !holds(given, known);
      if (name === '$and' || name === '$or')
        return given[name === '$or' ? 'some' : 'every']((one) => holds(one, known));
      return given.$neq ? given.$neq !== known[name] : (given.$in ?? [given]).includes(known[name]);
    });
  fc.assert(
    fc.property(query, (asked) => {
      const facts = { schema: { version: '1' }, revealed: new Map([['shown', 2n]]) };
      const verdict = readRestrictions(asked, 'verifier')(facts);
      const known = { schema_version: '1', 'attr::shown::value': '2' };
      const truths = ['1', '2', '3'].map((hidden) => holds(asked, { ...known, 'attr::hidden::value': hidden }));
      if (verdict === undefined) expect(JSON.stringify(asked)).toContain('hidden');
      else expect(truths).toEqual([verdict, verdict, verdict]);
    }),
  );
});

it('gives one text for each signed number', () => {
  const text = fc.string({ unit: fc.constantFrom('0', '7', '+', '-', '\ufffd', '\ud800'), maxLength: 3 });
  const texts = new Map();
  fc.assert(
    fc.property(text, (raw) => {
      const encoded = encode(raw);
      let given: string;
      try {
        given = signedText('a', { raw, encoded });
      } catch (error) {
        return void expect([error.code, raw.isWellFormed()]).toEqual(['INVALID_PROOF', false]);
      }
      expect(texts.get(encoded) ?? given).toBe(given);
      texts.set(encoded, given);
    }),
  );
});
