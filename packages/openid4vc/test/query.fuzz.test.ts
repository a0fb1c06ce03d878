// Claims and sets are matched by our own code, so `dcql`, which has its own, is the oracle.
import { parseLimits } from '@trustweave/core/internal';
import { DcqlQuery } from 'dcql';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matchCredential } from '../src/query/match.js';
import { chooseQueries, readQuery } from '../src/query/query.js';
import { readOwnQuery } from '../src/verifier/own-query.js';

const limits = parseLimits({});
const name = fc.constantFrom('a', 'b');
const leaf = fc.constantFrom(1, 2, '1', true, false, '');
const some = (item, maxLength = 2) => fc.array(item, { minLength: 1, maxLength });
const object = (member) => fc.dictionary(name, member, { noNullPrototype: true, minKeys: 1 });
const nested = (inner) => fc.oneof(leaf, fc.constant(null), object(inner), some(inner));
const subject = object(nested(nested(leaf)));
const path = fc
  .tuple(name, fc.array(fc.oneof(name, fc.constantFrom(null, 0, 1)), { maxLength: 2 }))
  .map((p) => p.flat());
const claim = fc.record({ path, values: some(leaf, 4) }, { requiredKeys: ['path'], noNullPrototype: true });
const KIND = { format: 'jwt_vc_json', meta: { type_values: [['T']] } };
const asCredential = (document) => ({ format: 'vc-jwt', types: ['T'], document });
const described = (claims, type = ['T']) => ({
  credential_format: 'jwt_vc_json',
  type,
  claims,
  cryptographic_holder_binding: true,
});

it('finds a claim where dcql does, and tells where it stands', () => {
  fc.assert(
    fc.property(subject, claim, (document, asked) => {
      const query = readQuery({ credentials: [{ id: 'q', ...KIND, claims: [asked] }] }, limits);
      const locations = matchCredential(query.credentials[0], asCredential(document), []);
      expect(locations !== undefined).toBe(DcqlQuery.query(query, [described(document)]).can_be_satisfied);
      for (const location of locations ?? []) {
        const value = location.reduce((parent, step) => parent[step], document);
        expect(asked.values ?? [value ?? 'some value']).toContain(value);
      }
    }),
  );
});

it('is satisfied by the same credentials as dcql', () => {
  const ids = ['x', 'y', 'z'];
  const set = fc.record({ options: some(fc.subarray(ids, { minLength: 1 })), required: fc.boolean() });
  fc.assert(
    fc.property(fc.option(some(set, 3)), fc.subarray(ids, { minLength: 1 }), (sets, held) => {
      const credentials = ids.map((id) => ({ ...KIND, id, meta: { type_values: [[id]] } }));
      const query = readQuery({ credentials, ...(sets && { credential_sets: sets }) }, limits);
      const chosen = chooseQueries(query, (id) => held.includes(id));
      const wallet = held.map((id) => described({}, [id]));
      expect(chosen !== undefined).toBe(DcqlQuery.query(query, wallet).can_be_satisfied);
      expect(held).toEqual(expect.arrayContaining(chosen ?? []));
    }),
  );
});

it("refuses a back end's query with a code, or else keeps each demand and can come to enforce it", () => {
  const often = (usual) => fc.oneof({ weight: 30, arbitrary: usual }, { weight: 1, arbitrary: fc.jsonValue() });
  const id = fc.constantFrom('a', 'b', 'constructor');
  const parts = {
    id: often(id),
    format: often(fc.constant(KIND.format)),
    meta: often(fc.constant(KIND.meta)),
    claims: often(some(fc.record({ id, path: often(path), values: often(some(leaf)) }, { requiredKeys: ['path'] }))),
    claim_sets: often(some(some(id))),
  };
  const credentials = some(fc.record(parts, { requiredKeys: ['id', 'format', 'meta', 'claims'] }));
  const credential_sets = often(some(fc.record({ options: some(some(id)) })));
  fc.assert(
    fc.property(fc.record({ credentials, credential_sets }, { requiredKeys: ['credentials'] }), (given) => {
      let query: ReturnType<typeof readOwnQuery>;
      try {
        query = readOwnQuery(given, limits);
      } catch (error) {
        return void expect(error.code).toBe('INVALID_INPUT');
      }
      expect(query).toMatchObject(given);
      for (const { id, claims = [], claim_sets } of query.credentials) {
        if (query.credential_sets) expect(query.credential_sets.flatMap(({ options }) => options.flat())).toContain(id);
        if (claim_sets) expect(claim_sets.flat()).toEqual(expect.arrayContaining(claims.map((one) => one.id)));
      }
    }),
  );
});

it('refuses more alternatives than a wallet should try', () => {
  const claims = [{ id: 'a', path: ['a'] }];
  const credentials = [{ id: 'q', ...KIND, claims, claim_sets: Array(limits.maxItems).fill(['a']) }];
  expect(() => readQuery({ credentials }, limits)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});
