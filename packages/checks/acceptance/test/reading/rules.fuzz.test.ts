// The four rules of docs/architecture.md, over generated contexts, credentials, pins, proofs and suites.
import { canonicalJson } from '@trustweave/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UNDEFINED_TERMS, V2 } from '../fixtures/parties.js';
import { digest } from '../fixtures/tokens.js';
import { createVerifier, desk, issuer, proofBy, RDFC, SUITES, stranger } from './signers.js';
import { createContexts, createCredential, dice, only, pickSuite, respell, URLS } from './worlds.js';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const viewOf = ({ credential: { encoded: _asItCame, ...view } }) => view;
const nonceFor = ({ credentialSubject = null }) => ({
  nonce: `subject-sha256:${digest(canonicalJson(credentialSubject))}`,
});

function sorted(value) {
  if (Array.isArray(value)) return value.map(sorted).sort((a, b) => (canonicalJson(a) < canonicalJson(b) ? -1 : 1));
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, sorted(member)]));
}

function leavesOf(value, path = '') {
  if (typeof value !== 'object' || value === null) return [`${path} ${JSON.stringify(value)}`];
  const leaves = Object.entries(value).flatMap(([name, member]) =>
    leavesOf(member, Array.isArray(value) ? path : `${path}.${name}`),
  );
  // An array is truthy, whatever it holds.
  return Array.isArray(value) && !value.some(Boolean) ? [...leaves, `${path} truthy`] : leaves;
}

/** The order of types means nothing. */
const withSortedTypes = (view) =>
  JSON.parse(
    JSON.stringify(view, (name, value) => (name === 'type' && Array.isArray(value) ? value.toSorted() : value)),
  );

function expectSame(one, other) {
  const isOrdered = ![one, other].some((result) => codesOf(result).includes('UNSIGNED_ORDER'));
  const [first, second] = [one, other].map((result) => (isOrdered ? withSortedTypes : sorted)(viewOf(result)));
  expect(second).toEqual(first);
}

/** Runs a property that names what each run reached, so that it cannot pass by refusing everything. */
async function check(shares, property) {
  const reached = new Map();
  await fc.assert(
    fc.asyncProperty(dice, async (d) => {
      const instances = [];
      const verifier = async (...settings) => instances[instances.push(await createVerifier(...settings)) - 1];
      try {
        const outcome = await property(d, verifier);
        reached.set(outcome, (reached.get(outcome) ?? 0) + 1);
      } finally {
        await Promise.all(instances.map((tw) => tw.close()));
      }
    }),
    { endOnFailure: true },
  );
  for (const [outcome, share] of Object.entries(shares))
    expect(reached.get(outcome) ?? 0, outcome).toBeGreaterThan(share * fc.readConfigureGlobal().numRuns);
}

it('1: content comes through the proof that passed, and an added proof changes nothing', () =>
  check({ valid: 0.4 }, async (d, verifier) => {
    const suite = pickSuite(d);
    const contexts = createContexts(d, { suite });
    const document = createCredential(d, contexts, { isPlain: suite.isSelective });
    // What RDF loses shows which proof was read.
    if (suite.isJson) Object.assign(document.credentialSubject, { name: ['twice', 'twice'], description: [] });
    const proof = await proofBy(
      issuer,
      suite,
      document,
      contexts,
      suite.isSelective || d.chance(0.5) ? {} : nonceFor(document),
    );
    const shown = suite.isJson || d.chance(0.4) ? document : await respell(d, document, contexts);
    const tw = await verifier(contexts);
    const before = await tw.verify({ ...shown, proof });

    const party = d.pick([stranger, desk, issuer]);
    const fields = {
      created: party === issuer ? '2030-02-01T00:00:00Z' : d.pick(['2029-01-01T00:00:00Z', '2030-02-01T00:00:00Z']),
      ...(d.chance(0.5) && nonceFor(shown)),
    };
    const added = await proofBy(party, d.pick(SUITES), shown, contexts, fields).catch(() => undefined);
    if (!added) return 'unsigned';
    const after = await tw.verify({ ...shown, proof: d.shuffled([proof, added]) });
    if (before.valid && party !== issuer && shown === document) expect(after.errors).toEqual([]);
    if (!after.valid) return 'refused';
    expect(before.errors).toEqual([]);
    expect(viewOf(after)).toEqual(viewOf(before));
    return 'valid';
  }));

it('2: two documents with one proof give one credential, or one is refused or warned of', () =>
  check({ same: 0.15, ambiguous: 0.05 }, async (d, verifier) => {
    const suite = d.pick([pickSuite(d), pickSuite(d)].filter(({ isJson }) => !isJson)) ?? RDFC;
    const contexts = createContexts(d, { suite, twins: d.chance(0.3) });
    const document = createCredential(d, contexts, { isPlain: suite.isSelective });
    const other = await respell(d, document, contexts);
    // The holder may have chosen the nonce.
    const nonce = d.pick([{}, {}, nonceFor(document), nonceFor(other)]);
    const proof = await proofBy(issuer, suite, document, contexts, nonce);
    const listed = [...document['@context'], ...other['@context']];
    const tw = await verifier(only(contexts, [...listed, ...d.some(URLS, 0, 1)]));
    const both = (options) => Promise.all([document, other].map((shown) => tw.verify({ ...shown, proof }, options)));

    const named = await both({ contexts: document['@context'].filter((entry) => typeof entry === 'string') });
    if (named.every(({ valid }) => valid)) expectSame(...named);
    const [first, second] = await both();
    const strictly = await both({ strict: true });
    for (const [at, result] of [first, second].entries())
      expect(strictly[at].valid).toBe(result.valid && !codesOf(result).includes('AMBIGUOUS_CLAIM'));

    if (strictly[1].valid && nonce.nonce) {
      // A digest gives order and repeats, and no name or value.
      const bare = await tw.verify({ ...document, proof: await proofBy(issuer, suite, document, contexts) });
      expect(new Set(leavesOf(second.credential.subject))).toEqual(new Set(leavesOf(bare.credential.subject)));
    }
    if (!first.valid || !second.valid) return 'refused';
    if (strictly.every(({ valid }) => !valid)) return 'ambiguous';
    expectSame(first, second);
    return 'same';
  }));

it('3: an honest credential reads as it was written, whatever else is pinned or listed', () =>
  check({ certain: 0.3, ambiguous: 0.05 }, async (d, verifier) => {
    const suite = pickSuite(d);
    const contexts = createContexts(d, { suite });
    const document = createCredential(d, contexts, { isPlain: suite.isSelective });
    const signed = { ...document, proof: await proofBy(issuer, suite, document, contexts) };
    if (signed.proof.cryptosuite && !suite.isJson) delete signed.proof['@context'];
    const listed = document['@context'].filter((entry) => typeof entry === 'string');
    const unused = { 'https://contexts.example/unused': { '@context': { other: 'https://c.example/other' } } };
    const [few, all] = [await verifier(only(contexts, listed)), await verifier({ ...contexts, ...unused })];
    const settled = await all.verify(signed, { contexts: listed, strict: true });
    const results = [await few.verify(signed), await all.verify(signed), settled];
    const withUnused = await all.verify({ ...signed, '@context': [...signed['@context'], ...Object.keys(unused)] });
    // Where two contexts that it lists have names for one IRI, RDF cannot tell which the issuer used.
    const overRdf = suite.isJson
      ? await few.verify({ ...document, proof: await proofBy(issuer, RDFC, document, contexts) })
      : results[0];
    const hasTwins = codesOf(overRdf).includes('AMBIGUOUS_CLAIM');
    expect(results[1].credential?.subjects).toEqual(results[0].credential?.subjects);
    for (const result of [...results, withUnused]) {
      expect(result.errors).toEqual([]);
      if (hasTwins && (!suite.isJson || result === settled)) continue;
      expect(codesOf(result)).not.toContain('UNPINNED_TERMS');
      const { '@context': _named, ...read } = result.credential.document;
      expect({ ...read, '@context': document['@context'] }).toEqual(document);
      expect(result.credential.keyId).toBe(issuer.keyId(suite.keyType));
    }
    expect([viewOf(withUnused), withUnused.warnings]).toEqual([viewOf(results[1]), results[1].warnings]);
    return codesOf(results[1]).includes('AMBIGUOUS_CLAIM') ? 'ambiguous' : 'certain';
  }));

const OTHER_VALUES = {
  string: [
    ...['5', '05', 'true', '1.5E0', 'text', 'Admin', 'level', '2020-01-01T00:00:00Z', 'did:example:holder'],
    ...['urn:example:credential', 'https://a.example/v#T0', 'https://c.example/Top', issuer.did],
  ],
  number: [0, 7, -3, 0.1 + 0.2, 2.5, 1e-7, 1e18, 2 ** 53 - 1],
  boolean: [true, false],
};

function withOtherValues(d, value, name) {
  if (Array.isArray(value)) return value.map((item) => withOtherValues(d, item, name));
  if (value && typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withOtherValues(d, member, key)]));
  return name !== 'type' && value !== null && d.chance(0.3) ? d.pick(OTHER_VALUES[typeof value]) : value;
}

it('2: what an instance has read before changes nothing', () =>
  check({ valid: 0.5 }, async (d, verifier) => {
    const contexts = createContexts(d);
    const type = d.pick(['@vocab', '@id', `${XSD}integer`, `${XSD}boolean`, `${XSD}date`]);
    const own = {
      '@context': { grade: { '@id': 'https://c.example/grade', '@type': type }, Top: 'https://c.example/Top' },
    };
    const base = createCredential(d, contexts, { isPlain: true });
    base['@context'].push('https://contexts.example/own');
    contexts['https://contexts.example/own'] = own;
    const simple = { id: 'did:example:holder', name: { id: 'did:example:other', name: 'text' } };
    if (d.chance(0.5)) base.credentialSubject = simple;
    base.credentialSubject.grade = d.pick(['text', 'https://c.example/Low']);
    const used = await verifier(contexts);
    let outcome = 'refused';
    for (let round = 0; round < 5; round++) {
      const document = d.note({ ...base, credentialSubject: withOtherValues(d, base.credentialSubject) });
      const proof = await proofBy(issuer, RDFC, document, contexts).catch(() => undefined);
      if (!proof) continue;
      const result = await used.verify({ ...document, proof });
      expect(result).toEqual(await (await verifier(contexts)).verify({ ...document, proof }));
      if (result.valid) outcome = 'valid';
    }
    return outcome;
  }));

const ISSUING = [
  ...Array(4).fill(['Ed25519', 'eddsa-rdfc-2022']),
  ['Ed25519', 'Ed25519Signature2020'],
  ['Ed25519', 'eddsa-jcs-2022'],
  ['P-256', 'ecdsa-rdfc-2019'],
  ['P-256', 'ecdsa-jcs-2019'],
];
const ODD_VALUES = [
  [],
  ['one'],
  [2, 1, 2],
  [
    [1, 2],
    [2, 3],
  ],
  0.1 + 0.2,
  1e-7,
  1e18,
  1e21,
  '10',
  10,
  'true',
  {},
  { exp: '1230' },
  { '@value': 'x' },
  { '@value': 'x', '@language': 'en-GB' },
  { '@list': [2, 1] },
  { 'https://schema.org/name': 'x' },
  { 'a:p1': 'x' },
  { id: 'did:example:holder' },
  { id: 'did:example:holder', nested: true },
  { id: 'urn:example:credential', type: 'Admin' },
  { '@id': 'urn:example:credential', '@type': 'Admin' },
  [
    { id: 'urn:example:1', level: 1 },
    { id: 'urn:example:1', level: 2 },
  ],
  { '@reverse': { owner: { id: 'urn:example:2' } } },
];

it('4: what is issued verifies to exactly what was asked for, or is refused with its path', () =>
  check({ issued: 0.4, refused: 0.1 }, async (d, verifier) => {
    const contexts = createContexts(d, { twins: d.chance(0.3) });
    const selective = d.pick([
      ['P-256', 'ecdsa-sd-2023'],
      ['P-256', 'ecdsa-sd-2023'],
      ['Bls12381G2', 'bbs-2023'],
    ]);
    const [algorithm, suite] = d.chance(0.03) ? selective : d.pick(ISSUING);
    const tw = await verifier(contexts);
    const { did, keyId } = await tw.createDid({ algorithm }).getOrThrow();
    const { '@context': listed, id, type, credentialSubject: subject } = createCredential(d, contexts);
    for (const name of d.some(['odd', 'level', 'tags'], 0, 2)) subject[name] = d.pick(ODD_VALUES);
    const evidence = d.chance(0.3) ? { type: 'Check', odd: d.pick(ODD_VALUES.slice(2)) } : undefined;
    const period = { validFrom: new Date('2030-01-01T00:00:00.250Z'), validUntil: new Date('2031-01-01') };
    const proof = { suite, subjectDigest: !d.chance(0.3) };
    const named = [...new Set([UNDEFINED_TERMS, ...listed.filter((url) => URLS.includes(url))])];
    const issued = await tw.issue({ issuer: did, id, type, subject, evidence, contexts: named, proof, ...period });
    if (!issued.ok) {
      expect(issued.error).toMatchObject({ code: 'INVALID_INPUT', message: expect.stringMatching(/"[^"]+"|JSON-LD/) });
      return 'refused';
    }
    const result = await tw.verify(JSON.stringify(issued.value.encoded));
    expect(result.errors).toEqual([]);
    const { types, subjects, validFrom, validUntil, document } = result.credential;
    expect({ types, subjects, validFrom, validUntil }).toEqual({ types: type, subjects: [subject], ...period });
    expect([document.evidence, document['@context'][0], result.credential.keyId]).toEqual([evidence, V2, keyId]);
    expect(issued.value).toEqual(result.credential);
    if (!suite.includes('jcs')) {
      // Other verifiers have only the statements, which must give the credential and its subject nothing more.
      const { proof: _own, ...unsecured } = { ...issued.value.encoded, issuer: issuer.did };
      const { credential } = await tw.verify({ ...unsecured, proof: await proofBy(issuer, RDFC, unsecured, contexts) });
      expect([credential.types.length, credential.subject.nested]).toEqual([type.length, undefined]);
    }
    return 'issued';
  }));
