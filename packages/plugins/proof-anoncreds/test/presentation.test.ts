import { describe, expect, it } from 'vitest';
import { fourSquares } from '../src/cl/predicate.js';
import { createNonce } from '../src/index.js';
import {
  ADULT,
  codeOf,
  createAgent,
  createIssuer,
  edited,
  receive,
  registryOf,
  requestFor,
  VALUES,
  verify,
  withEachNumberChanged,
} from './parties.js';

const [state, bank] = [await createIssuer(), await createIssuer()];
const registry = registryOf(state, bank);
const [holder, verifier] = [await createAgent({ registry }), await createAgent({ registry })];
await receive(bank, holder, { ...VALUES, balance: 2 ** 31 - 1 });
const identity = await receive(state, holder);
const present = (request, more = {}) => holder.api.present({ holder: holder.did, request, ...more });
const { encoded: adult } = await present(ADULT).getOrThrow();
const AGE = requestFor({ age: { name: 'age' } });
const { encoded: age } = await present(AGE).getOrThrow();

describe('a presentation', () => {
  it('gives what was revealed and proved, and nothing else', async () => {
    const result = await verify(verifier, JSON.stringify(adult), ADULT, { trustedIssuers: [state.did] });
    expect(result).toMatchObject({ valid: true, credentials: [{ format: 'anoncreds', issuer: state.did }] });
    expect(result.credentials[0].subject).toEqual({ 'Full Name': 'Test Holder' });
    expect(result.credentials[0].document.predicates).toEqual({ adult: { attr_name: 'age', p_type: 'GE', value: 18 } });
  });

  it('spans credentials, with groups, hidden attributes and a predicate on a revealed one', async () => {
    const [fromState, fromBank] = [{ issuer_id: state.did }, [{ cred_def_id: bank.definition.id }]];
    const request = requestFor(
      {
        who: { names: ['fullname', 'balance'], restrictions: fromState },
        client: { name: 'age', may_hide: true, restrictions: fromBank },
      },
      {
        rich: { name: 'balance', p_type: '>', p_value: -(2 ** 31), restrictions: fromBank },
        owes: { name: 'balance', p_type: '<', p_value: 0, restrictions: fromState },
      },
    );
    request.nonce = createNonce();
    const result = await verify(verifier, await present(request, { hide: ['client'] }).getOrThrow(), request);
    expect(result.credentials.map(({ issuer, subject }) => [issuer, subject])).toEqual([
      [state.did, { 'Full Name': 'Test Holder', balance: '-5' }],
      [bank.did, {}],
      [state.did, {}],
    ]);
    expect(result.credentials[1].document.hidden).toEqual(['client']);
  });

  it('fails where it hides an attribute without leave', async () => {
    const hiding = await present(AGE, { hide: ['age'] }).getOrThrow();
    expect((await verify(verifier, hiding, AGE)).errors).toEqual([
      { code: 'INVALID_PROOF', message: expect.stringContaining('"age" hidden') },
    ]);
  });

  it.each([
    ['>=', 30, 31],
    ['>', 29, 30],
    ['<=', 30, 29],
    ['<', 31, 30],
  ])('proves that 30 %s %i, and not %i', async (p_type, met, unmet) => {
    const [good, bad] = [met, unmet].map((p_value) => requestFor({}, { age: { name: 'age', p_type, p_value } }));
    const { encoded } = await present(good).getOrThrow();
    expect((await verify(verifier, encoded, good)).valid).toBe(true);
    expect(await codeOf(present(bad))).toBe('NOT_FOUND');
    const relabelled = edited(encoded, (copy) =>
      Object.assign(copy.proof.proofs[0].primary_proof.ge_proofs[0].predicate, { value: unmet }),
    );
    expect(await codeOf(verify(verifier, relabelled, bad))).toBe('INVALID_PROOF');
  });

  it('fails once any one of its numbers is changed', { timeout: 120_000 }, async () => {
    const changes = [...withEachNumberChanged(adult)];
    expect(changes.length).toBeGreaterThan(1500);
    for (const [path, changed] of changes)
      expect((await verify(verifier, changed, ADULT)).outcome, path).toBe('invalid');
  });

  it.each([
    ['another nonce', (request) => Object.assign(request, { nonce: '1' })],
    ['another bound', (request) => Object.assign(request.requested_predicates.adult, { p_value: 21 })],
    ['another attribute', (request) => Object.assign(request.requested_attributes.name, { name: 'balance' })],
    [
      'a second name',
      (request) => Object.assign(request.requested_attributes, { name: { names: ['Full Name', 'age'] } }),
    ],
    [
      'a referent named constructor',
      (request) => Object.assign(request.requested_attributes, { constructor: { name: 'age' } }),
    ],
    ['no predicate', (request) => Object.assign(request, { requested_predicates: {} })],
    [
      'a restricted predicate',
      (request) => Object.assign(request.requested_predicates.adult, { restrictions: { issuer_did: bank.did } }),
    ],
  ])('does not answer a request with %s', async (_, edit) => {
    expect(await codeOf(verify(verifier, adult, edited(ADULT, edit)))).toBe('INVALID_PROOF');
  });

  it.each([
    [
      'another name',
      (copy) => Object.assign(copy.requested_proof.revealed_attrs.name, { raw: 'Other' }),
      'INVALID_PROOF',
    ],
    [
      'a self-attested name',
      (copy) => Object.assign(copy.requested_proof, { revealed_attrs: {}, self_attested_attrs: { name: 'Other' } }),
      'INVALID_PROOF',
    ],
    ['another schema', (copy) => Object.assign(copy.identifiers[0], { schema_id: bank.schema.id }), 'INVALID_INPUT'],
    [
      'a huge number',
      (copy) => Object.assign(copy.proof.proofs[0].primary_proof.eq_proof, { v: '9'.repeat(1e6) }),
      'INVALID_INPUT',
    ],
    [
      'an unknown definition',
      (copy) => Object.assign(copy.identifiers[0], { cred_def_id: 'did:example:a/b' }),
      'NOT_FOUND',
    ],
  ])('fails with %s', async (_, edit, code) => {
    expect(await codeOf(verify(verifier, edited(adult, edit), ADULT))).toBe(code);
  });

  it('gives a number as it was signed, however the holder spells it', async () => {
    const padded = edited(age, (copy) => Object.assign(copy.requested_proof.revealed_attrs.age, { raw: '+0030' }));
    expect((await verify(verifier, padded, AGE)).credentials[0].subject).toEqual({ age: '30' });
  });

  it.each([
    [null, undefined],
    [[], 'INVALID_INPUT'],
    [[{ schema_name: 'Other' }, { schema_name: 'Person', schema_version: '1.0', issuer_did: null }], undefined],
    [{ $and: [{ 'attr::Age::value': '30' }, { 'attr::balance::marker': '1' }] }, undefined],
    [{ schema_name: { $in: ['Person'] }, schema_version: { $neq: '2.0' } }, undefined],
    [{ schema_name: 'Person', schema_version: '2.0' }, 'INVALID_PROOF'],
    [{ 'attr::age::value': '31' }, 'INVALID_PROOF'],
    [{ 'attr::balance::value': '-5' }, 'INVALID_PROOF'],
    [{ $not: { 'attr::balance::value': '-5' } }, 'INVALID_PROOF'],
    [{ issuer: 'did:example:a' }, 'INVALID_INPUT'],
    [{ $or: [] }, 'INVALID_INPUT'],
    [{ cred_def_id: undefined }, 'INVALID_INPUT'],
    [{ schema_name: 'Person', issuer_id: undefined }, 'INVALID_INPUT'],
    [{ schema_name: 'Person', cred_def_id: null }, 'INVALID_INPUT'],
    [[{ schema_name: 'Other' }, { issuer_did: null }], 'INVALID_INPUT'],
    [{ $or: [{ schema_name: 'Other' }, {}] }, 'INVALID_INPUT'],
  ])('under the restrictions %j gives the error %s', async (restrictions, code) => {
    expect(await codeOf(verify(verifier, age, requestFor({ age: { name: 'age', restrictions } })))).toBe(code);
  });

  it("is made past a blank restriction of another agent's, which does not widen the rest", async () => {
    const under = (restrictions) => present(requestFor({ age: { name: 'age', restrictions } }));
    for (const blank of [{}, [], [{ issuer_did: null }]]) expect((await under(blank)).ok).toBe(true);
    expect(await codeOf(under([{ schema_name: 'Other' }, {}]))).toBe('NOT_FOUND');
  });

  it("is held to the verifier's challenge and trust policy", async () => {
    expect(await codeOf(verify(verifier, age, AGE, { challenge: '1' }))).toBe('CHALLENGE_MISMATCH');
    expect(await codeOf(verify(verifier, age, AGE, { trustedIssuers: [bank.did] }))).toBe('UNTRUSTED_ISSUER');
    const strict = await createAgent({ registry });
    await strict.tw.trust.addAnchor({ issuer: bank.did });
    expect(await codeOf(verify(strict, age, AGE))).toBe('UNTRUSTED_ISSUER');
    await strict.tw.trust.addAnchor({ issuer: state.did, types: [state.schema.id] });
    expect((await verify(strict, age, AGE)).valid).toBe(true);
  });

  it('fails under a definition that names an issuer who did not publish it', async () => {
    const planted = registryOf(state);
    planted.objects.set('did:example:forger/definition', state.definition.object);
    const forged = edited(age, (copy) =>
      Object.assign(copy.identifiers[0], { cred_def_id: 'did:example:forger/definition' }),
    );
    expect(await codeOf(verify(await createAgent({ registry: planted }), forged, AGE))).toBe('ISSUER_MISMATCH');
  });

  it('never passes for non-revocation', async () => {
    const non_revoked = { to: 1 };
    for (const request of [{ ...AGE, non_revoked }, requestFor({ age: { name: 'age', non_revoked } })]) {
      expect(await codeOf(present(request))).toBe('UNSUPPORTED_OPERATION');
      expect(await codeOf(verify(verifier, age, request))).toBe('UNSUPPORTED_OPERATION');
    }
    const revocable = registryOf(state);
    revocable.objects.set(
      state.definition.id,
      edited(state.definition.object, (copy) => Object.assign(copy.value, { revocation: {} })),
    );
    const wary = await createAgent({ registry: revocable });
    expect(await codeOf(verify(wary, age, AGE))).toBe('STATUS_UNAVAILABLE');
    expect((await verify(wary, age, AGE, { checkStatus: false })).valid).toBe(true);
  });

  it("is not made from another holder's credential", async () => {
    await holder.api.importLinkSecret({ holder: 'did:example:other', linkSecret: '5' });
    expect(await codeOf(present(AGE, { holder: 'did:example:other', credentials: [identity] }))).toBe(
      'HOLDER_MISMATCH',
    );
  });
});

it('writes any distance as four squares', () => {
  const totals = [...Array(500).keys()].flatMap((step) => [step, 2 ** 32 - 1 - step, 7 * 4 ** (step % 15)]);
  for (const total of totals) expect(fourSquares(total).reduce((sum, root) => sum + root * root, 0)).toBe(total);
});
