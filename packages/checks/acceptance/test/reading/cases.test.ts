// Single cases of the four rules of docs/architecture.md, with the value that must come back.
import { canonicalJson } from '@trustweave/core';
import { afterAll, describe, expect, it } from 'vitest';
import {
  DATA_INTEGRITY,
  expectRefused,
  expectValid,
  OPEN_BADGES,
  setUp,
  UNDEFINED_TERMS,
  V1,
  V2,
} from '../fixtures/parties.js';
import { RESPELLINGS, rewritten, TERM, take } from '../fixtures/respellings.js';
import { digest } from '../fixtures/tokens.js';
import { createVerifier, desk, issuer, JCS, proofBy, RDFC, stranger } from './signers.js';

const [A, B] = ['https://contexts.example/a', 'https://contexts.example/b'];
const [EX, XSD] = ['https://ex.example/v#', 'http://www.w3.org/2001/XMLSchema#'];
const HOLDER = 'did:example:holder';
const instances = [];
afterAll(() => Promise.all(instances.map((tw) => tw.close())));

const pinsOf = (terms) =>
  Object.fromEntries(Object.entries(terms).map(([url, context]) => [url, { '@context': context }]));
const verifierWith = async (terms = {}, configure = undefined) =>
  instances[instances.push(await createVerifier(pinsOf(terms), configure)) - 1];
const unsigned = (credentialSubject, contexts = [UNDEFINED_TERMS], more = {}) => ({
  '@context': [V2, ...contexts],
  id: 'urn:example:credential',
  type: ['VerifiableCredential'],
  issuer: issuer.did,
  credentialSubject,
  ...more,
});
const signed = async (document, terms = {}, fields = {}) => ({
  ...document,
  proof: await proofBy(issuer, RDFC, document, pinsOf(terms), fields),
});
const nonceFor = ({ credentialSubject = null }) => ({
  nonce: `subject-sha256:${digest(canonicalJson(credentialSubject))}`,
});
const doubtsOf = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'AMBIGUOUS_CLAIM').map(({ message }) => message);
const plain = await verifierWith();

describe('verify, then read', () => {
  it('reads a JCS proof as JSON, whatever proof a stranger puts before it', async () => {
    const document = unsigned({ leadPpm: 5e-7, scores: [1, 1, 9], permits: [] });
    const proof = [
      await proofBy(stranger, RDFC, document, {}, { created: '2020-01-01T00:00:00Z' }),
      await proofBy(issuer, JCS, document),
    ];
    const { credential } = expectValid(await plain.verify({ ...document, proof }));
    expect(credential).toMatchObject({ document, keyId: issuer.keyId('Ed25519') });
  });

  it('takes no claims from a key that has another purpose than the one demanded', async () => {
    const document = unsigned({ sanctioned: true, verified: false });
    const swapped = rewritten(document, RESPELLINGS['two terms swapped by an inline context']);
    const proof = [await proofBy(issuer, JCS, swapped), await proofBy(desk, RDFC, document)];
    const { credential } = expectValid(await plain.verify({ ...swapped, proof }, { purpose: 'authentication' }));
    expect(credential).toMatchObject({ subject: document.credentialSubject, keyId: desk.keyId('Ed25519') });
  });

  it("reads the issuer's oldest proof, and says where a later one differs", async () => {
    const document = unsigned({ tags: ['a'] });
    const proof = [
      await proofBy(issuer, JCS, document, {}, { created: '2030-02-01T00:00:00Z' }),
      await proofBy(issuer, RDFC, document),
    ];
    const result = expectValid(await plain.verify({ ...document, proof }));
    expect([result.credential.subject, doubtsOf(result)]).toEqual([
      { tags: 'a' },
      [expect.stringContaining('credentialSubject.tags')],
    ]);
  });
});

describe('two trusted contexts that name one claim', async () => {
  const terms = { [A]: { sanctioned: `${EX}flag` }, [B]: { featured: `${EX}flag` } };
  const tw = await verifierWith(terms);
  const honest = await signed(unsigned({ sanctioned: true }, [A]), terms);
  const swapped = { ...honest, '@context': [V2, B], credentialSubject: { featured: true } };

  it.each([honest, swapped])('give a warning with both names, which strict refuses', async (shown) => {
    const result = expectValid(await tw.verify(shown));
    expect(result.credential.subject).toEqual(shown.credentialSubject);
    expect(doubtsOf(result)).toEqual([expect.stringMatching(/(?=.*"sanctioned")(?=.*"featured")/)]);
    expect(await tw.verify(shown, { strict: true })).toMatchObject({
      outcome: 'indeterminate',
      errors: [{ code: 'AMBIGUOUS_CLAIM' }],
    });
  });

  it.each([honest, swapped])('leave the name as it is written where both are listed', async (shown) => {
    const { credential } = expectValid(await tw.verify({ ...shown, '@context': [V2, A, B] }));
    expect(credential.subject).toEqual(shown.credentialSubject);
  });

  it('are settled by the option, for a JCS proof too', async () => {
    for (const shown of [swapped, { ...swapped, proof: await proofBy(issuer, JCS, swapped) }]) {
      const { credential } = expectValid(await tw.verify(shown, { contexts: [V2, A], strict: true }));
      expect(credential.document).toMatchObject({ '@context': [V2, A], credentialSubject: { sanctioned: true } });
    }
    expectRefused(await tw.verify(honest, { contexts: ['https://contexts.example/unknown'] }), 'UNKNOWN_CONTEXT');
  });

  it('include one that is allowed to be fetched and cannot be had', async () => {
    const fetching = await verifierWith({ [B]: terms[B] }, (b) => b.fetchContexts([A]));
    const shown = { ...swapped, proof: { ...honest.proof, '@context': [V2] } };
    expect(doubtsOf(expectValid(await fetching.verify(shown)))).toEqual([expect.stringContaining(A)]);
    const unnamed = await (await verifierWith({}, (b) => b.fetchContexts([A]))).verify({
      ...shown,
      '@context': [V2],
      credentialSubject: { [`${EX}flag`]: true },
    });
    expectRefused(unnamed, 'UNKNOWN_CONTEXT');
  });

  it("cannot rename the data model's own words", async () => {
    const renaming = {
      [A]: { until: { '@id': 'https://www.w3.org/2018/credentials#validUntil', '@type': `${XSD}dateTime` } },
    };
    const shown = await signed(unsigned({ name: 'Ada' }, [A], { until: '2020-01-01T00:00:00Z' }), renaming);
    expectRefused(await (await verifierWith(renaming)).verify(shown), 'EXPIRED');
  });
});

it.each([`${EX}other/admin`, 'https://www.w3.org/ns/credentials/undefined-term#admin'])(
  'warns where only a context that is not listed has a name for %s',
  async (iri) => {
    const terms = { [A]: { admin: `${EX}admin` }, [B]: { admin: `${EX}other/admin` } };
    const tw = await verifierWith(terms);
    const shown = await signed(unsigned({ [iri]: true }, [A]), terms);
    expect(doubtsOf(expectValid(await tw.verify(shown)))).toEqual([expect.stringContaining('"admin"')]);
    expect((await tw.verify(shown, { strict: true })).outcome).toBe('indeterminate');
    const settled = expectValid(await tw.verify(shown, { contexts: [A], strict: true }));
    expect(settled.credential.subject).toEqual({ [iri]: true });
    const own = await signed(unsigned({ admin: true }, [A]), terms);
    expect(doubtsOf(expectValid(await tw.verify(own)))).toEqual([]);
  },
);

it.each([
  [{ '@type': `${XSD}integer` }, 'five', '5', 5],
  [{ '@type': `${XSD}boolean` }, 'yes', 'false', false],
  [{ '@type': '@vocab' }, `${EX}Low`, `${EX}High`, 'High'],
  [{}, 0.5, 0.1 + 0.2, 0.3],
  [{}, { id: 'urn:example:1', name: 'Ada' }, { id: issuer.did, name: 'Ada' }, { id: issuer.did, name: 'Ada' }],
])('reads a credential under %j by its own values, after one that had %j', async (term, first, second, expected) => {
  const terms = { [A]: { grade: { '@id': `${EX}grade`, ...term }, Top: `${EX}Top`, High: `${EX}High` } };
  const type = ['VerifiableCredential', 'Top'];
  const read = async (tw, grade) =>
    expectValid(await tw.verify(await signed(unsigned({ grade }, [A], { type }), terms))).credential.document;
  const tw = await verifierWith(terms);
  expect((await read(tw, first)).credentialSubject).toEqual({ grade: first });
  const document = await read(tw, second);
  expect(document.credentialSubject).toEqual({ grade: expected });
  expect(document).toEqual(await read(await verifierWith(terms), second));
});

describe('contexts that come with types or terms', async () => {
  const scoped = (name, terms) => ({ '@id': EX + name, '@context': terms });
  const terms = {
    [A]: {
      Customer: scoped('Customer', { status: `${EX}account`, accountStatus: `${EX}account`, flag: `${EX}listed` }),
      Screened: scoped('Screened', { status: `${EX}screening`, sanctioned: `${EX}listed` }),
      Old: scoped('Old', { '@vocab': `${EX}old/` }),
      Renewed: scoped('Renewed', { '@vocab': `${EX}new/` }),
      person: scoped('party', { cleared: `${EX}cleared` }),
      org: scoped('party', { cleared: `${EX}licensed` }),
    },
  };
  const tw = await verifierWith(terms);

  it.each([{}, { contexts: [A] }])('apply by name, whatever the order of the types, with %j', async (options) => {
    const claims = { status: 'sanctioned', accountStatus: 'ok', sanctioned: true };
    const { proof, ...document } = await signed(unsigned({ type: ['Customer', 'Screened'], ...claims }, [A]), terms);
    for (const type of [document.credentialSubject.type, ['Screened', 'Customer']]) {
      const shown = { ...document, credentialSubject: { type, ...claims }, proof };
      const { credential } = expectValid(await tw.verify(shown, { ...options, strict: true }));
      expect(credential.subject).toEqual({ type, ...claims });
    }
  });

  it.each([
    [{ type: ['VerifiableCredential', 'Customer', 'Screened'], status: 'sanctioned', accountStatus: 'ok' }],
    [{ type: ['VerifiableCredential', 'Old', 'Renewed'], exposed: true, [`${EX}old/exposed`]: false }],
  ])('hide the terms and the vocabulary of an earlier type: %j', async (members) => {
    const shown = await signed(unsigned({ id: HOLDER }, [A], members), terms);
    for (const options of [{}, { contexts: [V2, A] }])
      expect(expectValid(await tw.verify(shown, { ...options, strict: true })).credential.document).toMatchObject(
        members,
      );
  });

  it.each(['person', 'org'])('tell which of two terms for one IRI was meant: %s', async (name) => {
    const subject = { [name]: { cleared: false } };
    const { credential } = expectValid(await tw.verify(await signed(unsigned(subject, [A]), terms)));
    expect(credential.subject).toEqual(subject);
  });
});

describe('a scoped context that swaps two names', () => {
  const outer = { verified: `${EX}a`, checked: `${EX}b` };
  const swap = { verified: `${EX}b`, checked: `${EX}a` };
  const claims = { verified: false, checked: true };
  async function verdicts(context, subject) {
    const terms = { [A]: { '@version': 1.1, ...outer, part: `${EX}part`, ...context } };
    const [tw, shown] = [await verifierWith(terms), await signed(unsigned(subject, [A]), terms)];
    return Promise.all([{}, { contexts: [A] }].map((options) => tw.verify(shown, options)));
  }

  it.each([
    [
      "for its term's own value, though it does not propagate",
      { more: `${EX}more`, part: { '@id': `${EX}part`, '@context': { '@propagate': false, ...swap } } },
      { part: { ...claims, more: claims } },
    ],
    [
      'inside a map of ids',
      { Aa: { '@id': `${EX}Aa`, '@context': swap }, part: { '@id': `${EX}part`, '@container': '@id' } },
      { type: 'Aa', part: { 'urn:example:1': claims } },
    ],
  ])('holds %s', async (_, context, subject) => {
    for (const result of await verdicts(context, subject))
      expect(expectValid(result).credential.subject).toEqual(subject);
  });

  it.each([
    [
      'after another type',
      {
        Aa: { '@id': `${EX}Aa`, '@context': { x: `${EX}x` } },
        Bb: { '@id': `${EX}Bb`, '@context': { '@propagate': true, ...swap } },
      },
      { type: ['Aa', 'Bb'], part: claims },
    ],
    [
      'inside a map of types',
      {
        Aa: { '@id': `${EX}Aa`, '@context': swap },
        Bb: `${EX}Bb`,
        part: { '@id': `${EX}part`, '@container': '@type' },
      },
      { part: { Aa: claims, Bb: claims } },
    ],
  ])('gives no verdict where jsonld applies it in its own way: %s', async (_, context, subject) => {
    for (const result of await verdicts(context, subject))
      expect(result).toMatchObject({ outcome: 'indeterminate', errors: [{ code: 'AMBIGUOUS_CLAIM' }] });
  });
});

it("gives the name of a protected term to no vocabulary's word", async () => {
  const subject = { name: 'Real', [`${TERM}name`]: 'Other' };
  const shown = await signed(unsigned(subject));
  for (const options of [{}, { contexts: [UNDEFINED_TERMS] }])
    expect(expectValid(await plain.verify(shown, { ...options, strict: true })).credential.subject).toEqual(subject);
});

describe('a credential that somebody wrote inside the one that was signed', () => {
  const inner = {
    id: 'urn:example:inner',
    type: 'VerifiableCredential',
    issuer: issuer.did,
    credentialSubject: { passed: true },
  };

  it.each([stranger.did, issuer.keyId('Ed25519')])('is not read in place of that of %s', async (outer) => {
    const more = { issuer: outer, '@reverse': { about: inner } };
    expectRefused(await plain.verify(await signed(unsigned({ paid: 5 }, undefined, more))), 'INVALID_INPUT');
  });

  it.each([
    [stranger.did, { evidence: { id: inner.id, type: 'VerifiableCredential' } }],
    [issuer.keyId('Ed25519'), {}],
  ])('is in doubt when it is put on top of that of %s', async (outer, more) => {
    const { '@context': context, ...receipt } = unsigned({ paid: 5 }, undefined, { issuer: outer, ...more });
    const result = await plain.verify(await signed({ '@context': context, ...inner, about: receipt }));
    expect(doubtsOf(expectValid(result))).toEqual([expect.stringContaining('outer one')]);
  });
});

it.each([
  ['a name', { '@context': [V2, UNDEFINED_TERMS, { passed: `${TERM}news` }], credentialSubject: { passed: true } }, {}],
  [
    'an end',
    {
      'https://www.w3.org/2018/credentials#validUntil': { '@value': '2020-01-01T00:00:00Z', '@type': `${XSD}dateTime` },
    },
    { validUntil: '2020-01-01T00:00:00Z' },
  ],
])("a digest in the proof's id that the holder chose cannot change %s", async (_, respelt, more) => {
  const shown = { ...unsigned({ news: true }), ...respelt };
  const id = `urn:trustweave:json-sha256:${digest(canonicalJson({ ...shown, '@context': undefined }))}`;
  const { proof } = await signed(unsigned({ news: true }, undefined, more), {}, { id });
  expect((await plain.verify({ ...shown, proof }, { contexts: [UNDEFINED_TERMS] })).checks).toContainEqual(
    expect.objectContaining({ name: 'proof', status: 'passed' }),
  );
  expectRefused(await plain.verify({ ...shown, proof }), 'INVALID_PROOF');
});

it.each([RDFC, JCS])('the later of two contexts in the option has the name, in $name', async (suite) => {
  const terms = { [A]: { level: `${EX}game` }, [B]: { level: `${EX}kyc` } };
  const tw = await verifierWith(terms);
  for (const listed of [[A], [B, A]]) {
    const document = unsigned({ level: 3 }, listed);
    const shown = { ...document, proof: await proofBy(issuer, suite, document, pinsOf(terms)) };
    const { credential } = expectValid(await tw.verify(shown, { contexts: [A, B], strict: true }));
    expect(credential.subject).toEqual({ [`${EX}game`]: 3 });
  }
});

it("warns where a context that is not listed renames a vocabulary's word that has a slash", async () => {
  const terms = { [A]: { '@vocab': EX }, [B]: { tier: `${EX}kyc/level` } };
  const result = await (await verifierWith(terms)).verify(await signed(unsigned({ 'kyc/level': 2 }, [A]), terms));
  expect(doubtsOf(expectValid(result))).toEqual([expect.stringContaining('"tier"')]);
});

it('does not read two lists as one list of lists', async () => {
  const terms = { [A]: { steps: { '@id': `${EX}steps`, '@container': '@list' } } };
  const subject = { [`${EX}steps`]: [{ '@list': ['a'] }, { '@list': ['b', 'c'] }] };
  const result = await (await verifierWith(terms)).verify(await signed(unsigned(subject, [A]), terms));
  expect(expectValid(result).credential.subject).toEqual(subject);
});

it('warns where only a context that is not listed has a name for a value', async () => {
  const terms = { [A]: { state: { '@id': `${EX}state`, '@type': '@vocab' } }, [B]: { Approved: `${EX}s1` } };
  const result = await (await verifierWith(terms)).verify(await signed(unsigned({ state: `${EX}s1` }, [A]), terms));
  expect(doubtsOf(expectValid(result))).toEqual([expect.stringContaining('"Approved"')]);
});

it("warns where another's credential in the evidence speaks of the same subject", async () => {
  const inner = (id) => ({
    type: 'VerifiableCredential',
    issuer: stranger.did,
    credentialSubject: { id, admin: true },
  });
  const verify = async (id) =>
    plain.verify(await signed(unsigned({ id: HOLDER, name: 'Ada' }, undefined, { evidence: inner(id) })));
  expect(doubtsOf(await verify(HOLDER))).toEqual([expect.stringContaining('about the same subject')]);
  expect(doubtsOf(expectValid(await verify('did:example:other')))).toEqual([]);
});

it('reads a term that its own context defines again as it was written', async () => {
  const terms = {
    [A]: { fee: { '@id': `${EX}fee`, '@context': { fee: { '@id': `${EX}inner`, '@type': `${XSD}decimal` } } } },
  };
  const result = await (await verifierWith(terms)).verify(await signed(unsigned({ fee: '10.50' }, [A]), terms));
  expect(expectValid(result).credential.subject).toEqual({ fee: '10.50' });
});

it('keeps a name that only the scope of a replaced type would hide', async () => {
  const Admin = `${EX}Admin`;
  const terms = {
    [A]: { level: `${EX}level`, Admin: { '@id': Admin, '@context': { level: `${EX}other` } } },
    [B]: { Admin },
  };
  const subject = { type: 'Admin', level: 2 };
  const result = await (await verifierWith(terms)).verify(await signed(unsigned(subject, [A, B]), terms));
  expect(expectValid(result).credential.subject).toEqual(subject);
});

describe('an end of data model 1.1 in a 2.0 credential', () => {
  const expired = (contexts) => unsigned({ id: HOLDER }, contexts, { expirationDate: '2021-01-01T00:00:00Z' });

  it.each([RDFC, JCS])('counts when "contexts" gives it no name, in $name', async (suite) => {
    const document = expired([UNDEFINED_TERMS]);
    const shown = { ...document, proof: await proofBy(issuer, suite, document) };
    expectRefused(await plain.verify(shown, { contexts: [DATA_INTEGRITY] }), 'EXPIRED');
  });

  it('counts under the name of another trusted context', async () => {
    const terms = { [A]: { expirationDate: `${EX}until` }, [B]: { ends: `${EX}until` } };
    const { expirationDate: ends, ...rest } = await signed(expired([A]), terms);
    const verifier = await verifierWith(terms);
    expectRefused(await verifier.verify({ ...rest, '@context': [V2, B], ends }), 'EXPIRED');
    expectRefused(await verifier.verify({ ...rest, '@context': [V2, B], ends }, { contexts: [B] }), 'EXPIRED');
  });

  it('counts under an inline vocabulary', async () => {
    expectRefused(await plain.verify(await signed(expired([{ '@vocab': 'https://ex.example/vocab' }]))), 'EXPIRED');
  });

  it('is not issued under another name', async () => {
    const { did } = await plain.createDid().getOrThrow();
    const extra = { [`${EX}expirationDate`]: '2021-01-01T00:00:00Z' };
    expect((await plain.issue({ issuer: did, subject: { id: HOLDER }, extra })).error?.message).toContain(
      'expirationDate',
    );
  });
});

describe('what is issued and presented', async () => {
  const { did } = await plain.createDid().getOrThrow();

  it('gives back an array of one falsy value with no doubt', async () => {
    const subject = { id: HOLDER, answers: [false], grid: [[1, 2], [3]] };
    const issued = await plain.issue({ issuer: did, subject }).getOrThrow();
    expect(expectValid(await plain.verify(issued.encoded, { strict: true })).credential.subject).toEqual(subject);
  });

  it('has not the type of an envelope', async () => {
    const issued = await plain.issue({ issuer: did, type: 'EnvelopedVerifiableCredential', subject: { id: HOLDER } });
    expect(issued.error?.code).toBe('INVALID_INPUT');
  });

  it('shows a JSON claim whole or not at all', async () => {
    const tw = await verifierWith({ [A]: { data: { '@id': `${EX}data`, '@type': '@json' } } });
    const { did: holder } = await tw.createDid({ algorithm: 'P-256' }).getOrThrow();
    const request = { issuer: holder, contexts: [A], proof: { suite: 'ecdsa-sd-2023' } };
    const credentials = [await tw.issue({ ...request, subject: { id: holder, data: { p: 1, q: 2 } } }).getOrThrow()];
    const show = (path) => tw.present({ credentials, holder, challenge: 'c', reveal: [path] });
    expect((await show('data.p')).error?.code).toBe('DISCLOSURE_NOT_SUPPORTED');
    expect((await show('data')).ok).toBe(true);
  });

  it("is not signed with another subject's key, though the key store has it", async () => {
    const { did: guest } = await plain.createDid().getOrThrow();
    const subject = [
      { id: did, role: 'admin' },
      { id: guest, role: 'guest' },
    ];
    const request = { issuer: did, format: 'sd-jwt-vc', proof: { suite: 'vc+sd-jwt' }, subject };
    const credentials = [await plain.issue(request).getOrThrow()];
    const session = { challenge: 'c', domain: 'd' };
    const show = async (holder) =>
      plain.verifyPresentation(
        (await plain.present({ credentials, holder, ...session }).getOrThrow()).encoded,
        session,
      );
    expect((await show(did)).holder).toBe(did);
    expectRefused(await show(guest), 'HOLDER_MISMATCH');
  });
});

describe('a subject digest that the holder chose', () => {
  const subject = { id: HOLDER, sanctioned: true, verified: false };
  const withChosenNonce = async (change) => {
    const shown = rewritten(unsigned(subject), change);
    return plain.verify({ ...shown, proof: await proofBy(issuer, RDFC, unsigned(subject), {}, nonceFor(shown)) });
  };

  it.each(Object.entries(RESPELLINGS).filter(([name]) => !/arrays|empty|base/.test(name)))(
    'gives no other claims under %s',
    async (_name, respell) => {
      const result = await withChosenNonce(respell);
      if (result.valid) expect(result.credential.subjects).toEqual([subject]);
      else expectRefused(result, 'INVALID_PROOF');
    },
  );

  it('cannot move a claim out of the subject', async () => {
    const result = await withChosenNonce((c) =>
      Object.assign(c, { '@included': { id: HOLDER, [`${TERM}sanctioned`]: take(c.credentialSubject, 'sanctioned') } }),
    );
    expect(expectValid(result).credential.subject).toEqual(subject);
  });

  it.each([
    ['verified', [false]],
    ['verified', [false, false]],
    ['sanctioned', [[true]]],
  ])('cannot turn %s into %j unseen', async (name, value) => {
    const result = await withChosenNonce((c) => Object.assign(c.credentialSubject, { [name]: value }));
    expect(doubtsOf(result)).toEqual([expect.stringContaining(`"credentialSubject.${name}"`)]);
  });

  it('cannot add an empty claim unseen', async () => {
    const result = await withChosenNonce(RESPELLINGS['an empty claim added']);
    expect(doubtsOf(result)).toEqual([expect.stringContaining('"credentialSubject.admin"')]);
  });
});

describe('an honest credential reads as it was written', () => {
  const S = 'http://schema.org/';
  const people = Array.from({ length: 8 }, (_, at) => `did:example:${at}`);
  const knows = (id) => people.filter((other) => other !== id).map((other) => ({ id: other }));

  it.each([
    [
      'an id under a prefix',
      { '@vocab': S, schema: S, availability: { '@type': '@id' } },
      { availability: `${S}InStock` },
    ],
    [
      'a word of a vocabulary',
      { Open: `${EX}Open`, state: { '@id': `${EX}state`, '@type': '@vocab' } },
      { state: 'Open' },
    ],
    ['text in a language map', { title: { '@id': `${EX}title`, '@container': '@language' } }, { title: 'plain' }],
    [
      'a default language',
      { '@language': 'en', '@vocab': EX, code: { '@language': null } },
      { title: 'x', code: 'y', name: 'z' },
    ],
    ['decimals', { price: { '@id': `${EX}price`, '@type': `${XSD}decimal` } }, { price: ['10', '10.50'] }],
    ['a typed value', { '@vocab': EX }, { year: { '@value': '2020', '@type': `${XSD}gYear` }, wei: 1e18 }],
    [
      'nested lists',
      { route: { '@id': `${EX}route`, '@container': '@list' } },
      {
        route: [
          [1, 2],
          [2, 1],
        ],
      },
    ],
    ['a nest', { '@vocab': EX, more: '@nest', size: { '@nest': 'more' } }, { more: { size: 1 } }],
    ['a reverse term', { children: { '@reverse': `${EX}parent` } }, { id: HOLDER, children: { name: 'Ada' } }],
    ['a map by type', { '@vocab': EX, parts: { '@container': '@type' } }, { parts: { Wheel: { name: 'left' } } }],
    [
      'a map by a property',
      { '@vocab': EX, parts: { '@container': '@index', '@index': 'side' } },
      { parts: { left: { name: 'wheel' } } },
    ],
    [
      'a long array with a repeat elsewhere',
      { '@vocab': EX },
      { a: Array.from({ length: 400 }, (_, at) => 400 - at), b: { '@list': [] } },
    ],
    [
      'a node that stands twice',
      { '@vocab': EX },
      { home: { id: 'urn:example:1', a: 1 }, trip: { from: { id: 'urn:example:1', a: 1 } } },
    ],
    ['subjects who refer to each other', { '@vocab': EX }, people.map((id) => ({ id, knows: knows(id) }))],
    ['others who refer to each other', { '@vocab': EX }, { team: people.map((id) => ({ id, knows: knows(id) })) }],
  ])('with %s', async (_name, context, subject) => {
    const terms = { [A]: context };
    const result = await (await verifierWith(terms)).verify(await signed(unsigned(subject, [A]), terms));
    expect(expectValid(result).credential.document).toEqual(unsigned(subject, [A]));
  });

  it("with a term that builds on another context's prefix", async () => {
    const terms = { [A]: { ex: EX, xsd: XSD }, [B]: { born: { '@id': 'ex:born', '@type': 'xsd:date' } } };
    const result = await (await verifierWith(terms)).verify(
      await signed(unsigned({ born: '2000-01-01' }, [A, B]), terms),
      { strict: true },
    );
    expect(expectValid(result).credential.subject).toEqual({ born: '2000-01-01' });
  });

  it('beside pinned contexts that cannot be listed together', async () => {
    const own = (name) => ({ '@protected': true, [name]: S + name, level: `${EX}${name}` });
    const tw = await verifierWith({ [A]: own('alumniOf'), [B]: own('knowsAbout') });
    const subject = { alumniOf: 'one', knowsAbout: 'two' };
    const shown = await signed(unsigned(subject, [{ alumniOf: `${S}alumniOf`, knowsAbout: `${S}knowsAbout` }]));
    expect(expectValid(await tw.verify(shown)).credential.subject).toEqual(subject);
  });

  it('and says so where it is its own subject', async () => {
    const result = expectValid(
      await plain.verify(await signed(unsigned({ id: 'urn:example:credential', sanctioned: true }))),
    );
    expect([result.credential.subject.sanctioned, doubtsOf(result).length]).toEqual([true, 1]);
  });
});

describe('an Open Badge', async () => {
  const { issuer: school, verify } = await setUp();
  const image = { id: 'https://school.example/badge.png', type: 'Image', caption: 'Seal' };
  const achievement = {
    id: 'urn:example:1',
    type: 'Achievement',
    name: 'Welding',
    criteria: { narrative: 'Weld.' },
    image,
  };
  const identifier = [{ type: 'IdentityObject', identityHash: 'a@school.example', identityType: 'emailAddress' }];
  const credentialSubject = {
    type: 'AchievementSubject',
    identifier,
    achievement,
    result: [{ type: 'Result', value: 'B+' }],
  };
  const type = ['VerifiableCredential', 'OpenBadgeCredential'];
  // With no digest, signing succeeds only if the statements give the subject back.
  const sign = (document) =>
    school.tw
      .sign({ type, issuer: school.did, credentialSubject, ...document }, { proof: { subjectDigest: false } })
      .getOrThrow();

  it.each(['', '-3.0.1', '-3.0.2', '-3.0.3'])('reads as it was written under context%s.json', async (edition) => {
    const contexts = [V1, OPEN_BADGES.replace('-3.0.3', edition), DATA_INTEGRITY];
    const { encoded } = await sign({ '@context': contexts, issuanceDate: '2029-01-01T00:00:00Z' });
    const { credential } = expectValid(await verify(encoded, { strict: true }));
    expect(credential.subject).toEqual(credentialSubject);
    expect(credential.document['@context']).toEqual(contexts);
  });
});

it("tells a badge from another issuer's endorsement of it", async () => {
  const endorsement = {
    id: 'urn:example:2',
    type: 'VerifiableCredential',
    issuer: stranger.did,
    credentialSubject: { id: 'urn:example:credential' },
  };
  const document = unsigned({ id: HOLDER }, [UNDEFINED_TERMS], { endorsement });
  const { proof, '@context': context, endorsement: _, ...badge } = await signed(document);
  expect(expectValid(await plain.verify({ ...document, proof })).credential.document).toEqual(document);
  const turned = {
    '@context': context,
    ...endorsement,
    credentialSubject: { ...badge, endorsement: { id: endorsement.id } },
    proof,
  };
  expectRefused(await plain.verify(turned), 'ISSUER_MISMATCH');
});

describe('issuing', async () => {
  const terms = {
    blob: { '@id': `${EX}blob`, '@type': '@json' },
    graph: { '@id': `${EX}graph`, '@container': '@graph' },
    steps: { '@id': `${EX}steps`, '@container': '@list' },
  };
  const { issuer: bank, holder, verify } = await setUp({ configure: (b) => b.contexts(pinsOf({ [A]: terms })) });
  const { did } = await bank.tw.createDid({ algorithm: 'P-256' }).getOrThrow();
  const selective = { issuer: did, proof: { suite: 'ecdsa-sd-2023' }, contexts: [UNDEFINED_TERMS, A] };
  const id = 'https://bank.example/42';

  it.each([
    [
      {
        ...selective,
        subject: {
          route: [
            [1, 2],
            [2, 3],
          ],
        },
      },
      'credentialSubject.route',
    ],
    [{ ...selective, subject: { tags: ['a'] } }, 'credentialSubject.tags'],
    [{ ...selective, subject: { card: { exp: '1230' } } }, 'credentialSubject.card.exp'],
    [{ ...selective, subject: { steps: ['a', 'b'] } }, 'steps'],
    [{ ...selective, subject: { steps: [] } }, 'steps'],
    [{ ...selective, subject: { note: 'see <urn:bnid:x>' } }, 'urn:bnid:x'],
    [{ extra: { '@type': 'Admin' } }, '"type"'],
    [{ validUntil: '2040-01-01', extra: { expirationDate: '2039-01-01T00:00:00Z' } }, 'extra.expirationDate'],
    [{ validFrom: '2020-01-01', extra: { issuanceDate: '2021-01-01T00:00:00Z' } }, 'extra.issuanceDate'],
    [{ ...selective, subject: { blob: ['a'] } }, 'blob'],
    [{ ...selective, subject: { graph: { level: 1 } } }, 'graph'],
    [
      { ...selective, subject: { passed: false, profile: { id: holder.did, passed: true } } },
      'credentialSubject.profile',
    ],
    [{ id, subject: { profile: { id, type: 'Admin' } } }, 'credentialSubject.profile'],
    [{ id, subject: { profile: { '@reverse': { owner: { id } } } } }, 'credentialSubject.profile'],
    [{ id, subject: { profile: { '@id': id, '@type': 'Admin' } } }, 'credentialSubject.profile'],
  ])('refuses %j, naming %s', async (request, path) => {
    await expect(bank.issue(request)).rejects.toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringContaining(path),
    });
  });

  it('signs the JSON outside the subject where RDF would change it, and only there', async () => {
    const evidence = [
      {
        type: 'Trip',
        route: [
          [1, 2],
          [2, 3],
        ],
      },
    ];
    const { encoded } = await bank.issue({ evidence, subject: { none: [] } });
    const { credential } = expectValid(await verify(encoded, { strict: true }));
    expect([credential.document.evidence, credential.subject.none]).toEqual([evidence, []]);
    expectRefused(await verify(rewritten(encoded, (c) => c.evidence[0].route.reverse())), 'INVALID_PROOF');
    expect((await bank.issue({ subject: { tags: ['b', 'a', 'b'] } })).encoded.proof).not.toHaveProperty('id');
  });

  it('adds no proof that would break an earlier one', async () => {
    const { encoded } = await bank.issue();
    const refused = { error: { code: 'INVALID_INPUT', message: expect.stringContaining('earlier "proof"') } };
    expect(await bank.tw.sign(encoded, { revocable: true })).toMatchObject(refused);
    expect(await bank.tw.sign({ ...encoded, name: 'Changed' })).toMatchObject(refused);
  });
});
