// Proofs whose equations all hold, from a holder who does not follow the protocol.
import { expect, it } from 'vitest';
import { attributeTerms, Group } from '../src/cl/group.js';
import { checkProof, prove } from '../src/cl/proof.js';
import { sign } from '../src/cl/signature.js';
import { encodedValues, readCredential } from '../src/wire/issuance.js';
import { readDefinition } from '../src/wire/objects.js';
import { writePresentation } from '../src/wire/presentation.js';
import { codeOf, createIssuer, NONCE, receive, requestFor, testKey, VALUES, verify } from './parties.js';

const issuer = await createIssuer();
const { key } = readDefinition(issuer.definition.object);
const group = new Group(key.n);

async function statementOf(linkSecret, age) {
  const holder = { ...issuer, did: `did:example:${linkSecret}` };
  await issuer.api.importLinkSecret({ holder: holder.did, linkSecret: String(linkSecret) });
  const { signature, values } = readCredential((await receive(issuer, holder, { ...VALUES, age })).encoded);
  const all = encodedValues(values).set('master_secret', linkSecret);
  return { key, signature: signature.p_credential, values: all, revealed: new Set(), predicates: [] };
}

/** Shows that the holder has each credential, and proves its predicates. */
async function show(...statements) {
  const { c, proofs } = await prove(statements, BigInt(NONCE));
  const pointers = statements.map((_, sub_proof_index) => [`has${sub_proof_index}`, { sub_proof_index }]);
  const proved = statements[0].predicates.map(() => ['adult', { sub_proof_index: 0 }]);
  const request = requestFor(
    Object.fromEntries(pointers.map(([referent]) => [referent, { name: 'age', may_hide: true }])),
    Object.fromEntries(proved.map(([referent]) => [referent, { name: 'age', p_type: '>=', p_value: 18 }])),
  );
  const parts = proofs.map((proof) => ({ key, proof, schemaId: issuer.schema.id, definitionId: issuer.definition.id }));
  const replies = { unrevealed_attrs: new Map(pointers), predicates: new Map(proved) };
  return {
    checkEquations: () => checkProof(parts, c, BigInt(NONCE)),
    result: await verify(issuer, writePresentation({ c, parts, replies }), request),
  };
}

const [minor, adult] = [await statementOf(1111n, 17), await statementOf(2222n, 30)];
const predicates = [{ attr_name: 'age', p_type: 'GE', value: 18 }];

it('passes when the same steps are taken honestly', async () => {
  expect((await show({ ...adult, predicates }, adult)).result.valid).toBe(true);
});

it('cannot pool the credentials of two holders', async () => {
  expect(await codeOf((await show(adult, minor)).result)).toBe('HOLDER_MISMATCH');
});

it('cannot prove a predicate of a number other than the attribute', async () => {
  const values = new Map(minor.values);
  const lies = [30n];
  values.get = (name) => (name === 'age' && lies.pop()) || minor.values.get(name);
  const { result } = await show({ ...minor, values, predicates });
  expect(result.errors).toEqual([
    { code: 'INVALID_PROOF', message: expect.stringContaining('attribute that was signed') },
  ]);
});

it("cannot add the signature's exponent to an attribute", async () => {
  const a = await group.product([minor.signature.a, 1n], [key.r.get('age'), -1n]);
  const values = new Map(minor.values).set('age', 17n + minor.signature.e);
  const { checkEquations, result } = await show({ ...minor, values, signature: { ...minor.signature, a } });
  await checkEquations();
  expect(result.errors[0].message).toMatch(/m\.age" must have at most 594 bits/);
});

it('cannot sign for itself with an exponent of 1', async () => {
  const signed = await group.product([key.s, 5n], [key.rctxt, 5n], ...attributeTerms(key, adult.values));
  const signature = { a: await group.product([key.z, 1n], [signed, -1n]), e: 1n, v: 5n, m_2: 5n };
  const { checkEquations, result } = await show({ ...adult, signature, predicates });
  await checkEquations();
  expect(result.errors[0].message).toMatch(/eq_proof\.e" must have at most 457 bits/);
});

it('never gets a signature on a blinded secret that is no square', async () => {
  const secret = { p: BigInt(testKey.privateKey.p), q: BigInt(testKey.privateKey.q) };
  const signOn = (u) => sign(key, secret, new Map(), { u, entropy: 'a', nonce: 1n });
  await signOn(key.s);
  // Each signature has another exponent, and half of them have an odd inverse.
  for (let round = 0; round < 12; round++)
    await expect(signOn(key.n - key.s)).rejects.toMatchObject({ code: 'INVALID_PROOF' });
});
