import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createComparison } from '../src/plain/compare.js';

const RUNS = Math.ceil(fc.readConfigureGlobal().numRuns * 3.5);
const [V1, V2] = ['https://www.w3.org/2018/credentials/v1', 'https://www.w3.org/ns/credentials/v2'];
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const UNDEFINED = 'https://www.w3.org/ns/credentials/undefined-terms/v2';
const ex = (name, more) => (more ? { '@id': `https://ex.example/${name}`, ...more } : `https://ex.example/${name}`);

const PINNED = {
  'urn:context:terms': {
    '@context': {
      ex: 'https://ex.example/',
      plain: ex('plain'),
      twin: ex('pair'),
      twin2: ex('pair'),
      link: ex('link', { '@type': '@id' }),
      word: ex('word', { '@type': '@vocab' }),
      set: ex('set', { '@container': '@set' }),
      links: ex('links', { '@container': '@set', '@type': '@id' }),
      list: ex('list', { '@container': '@list' }),
      json: ex('json', { '@type': '@json' }),
      day: ex('day', { '@type': `${XSD}date` }),
      whole: ex('whole', { '@type': `${XSD}integer` }),
      real: ex('real', { '@type': `${XSD}double` }),
      text: ex('text', { '@type': `${XSD}string` }),
      flag: ex('flag', { '@type': `${XSD}boolean` }),
      french: ex('french', { '@language': 'fr' }),
      back: { '@reverse': 'https://ex.example/back' },
      gone: null,
      ends: 'https://www.w3.org/2018/credentials#expirationDate',
      scoped: ex('scoped', { '@context': { plain: ex('other'), inner: ex('inner', { '@type': '@id' }) } }),
      cleared: ex('cleared', { '@context': null }),
      Typed: ex('Typed', { '@context': { plain: ex('typedPlain'), only: ex('only'), value: '@value' } }),
      Wide: ex('Wide', {
        '@context': { '@propagate': true, only: ex('wide', { '@type': '@id' }), '@vocab': 'https://wide.example/' },
      }),
      Other: ex('Other', {
        '@context': {
          plain: ex('otherPlain', { '@container': '@set' }),
          scoped: ex('scoped2', { '@context': { only: ex('deep') } }),
        },
      }),
    },
  },
  'urn:context:language': { '@context': { '@language': 'de' } },
  'urn:context:direction': { '@context': { '@direction': 'rtl' } },
  'urn:context:base': { '@context': { '@base': 'https://base.example/', '@vocab': 'https://ex.example/' } },
  'urn:context:aliases': { '@context': { uri: '@id', kind: '@type', nest: '@nest' } },
};
const compare = createComparison(PINNED);

const mostly = (usual, ...rare) =>
  fc.oneof({ weight: 14, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...rare) });
const iri = mostly(
  fc.nat(40).map((number) => `did:example:${number}`),
  'https://ex.example/thing',
  'https://ex.example/plain',
  'ex:thing',
  'relative',
  '_:b0',
  'urn:a b',
  'urn:a<b>"',
  '',
  '@id',
  'xsd:string',
  'did:example:issuer',
  'http://www.w3.org/1999/02/22-rdf-syntax-ns#nil',
);
const scalar = mostly(
  fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    iri,
    fc.integer(),
    fc.boolean(),
    fc.constantFrom('1', 'true', '1.5E0', 'a\n"\\', 'plain', 2.5, 7),
  ),
  null,
  1e21,
  1e-7,
  -1e-7,
  0.1 + 0.2,
  2 ** 60,
  -0,
  [],
  [[1]],
  [1, 1],
  ['1', 1],
  { '@value': 'x', '@language': 'en' },
);
const name = mostly(
  fc.constantFrom(
    ...'a b c name description plain link set links day whole text flag only inner scoped achievement criteria image email tag constructor'.split(
      ' ',
    ),
  ),
  ...'twin word list json real french back gone ends cleared value uri kind nest ex:a https://ex.example/plain @index @graph @context issuer proof'.split(
    ' ',
  ),
  '',
  'a b',
);
const typeName = mostly(
  fc.constantFrom('Thing', 'Typed', 'Other', 'Wide', 'Achievement', 'AchievementSubject', 'Profile', 'JsonSchema'),
  'ex:Thing',
  'a b',
  'link',
  'gone',
  'VerifiableCredential',
  '@json',
  5,
);
const oneOrMany = (item) =>
  fc.oneof({ weight: 3, arbitrary: item }, { weight: 1, arbitrary: fc.array(item, { minLength: 1, maxLength: 3 }) });
const { node } = fc.letrec((tie) => ({
  node: fc
    .tuple(
      fc.record({ id: iri, type: oneOrMany(typeName) }, { requiredKeys: [] }),
      fc.array(fc.tuple(name, oneOrMany(fc.oneof({ maxDepth: 3 }, scalar, scalar, tie('node')))), { maxLength: 3 }),
    )
    .map(([head, members]) => ({ ...head, ...Object.fromEntries(members) })),
}));
const credential = fc.record(
  {
    '@context': fc
      .tuple(
        fc.constantFrom(V2, V2, V1),
        fc.shuffledSubarray(['urn:context:terms', 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json']),
        mostly(
          fc.constant([UNDEFINED]),
          [],
          [UNDEFINED, UNDEFINED],
          ['urn:context:base'],
          [UNDEFINED, 'urn:context:language'],
          [UNDEFINED, 'urn:context:direction'],
          [UNDEFINED, 'urn:context:aliases'],
        ),
      )
      .map((parts) => parts.flat()),
    id: iri,
    type: fc.array(typeName, { maxLength: 1 }).map((types) => ['VerifiableCredential', ...types]),
    issuer: mostly(
      fc.constant('did:example:issuer'),
      { id: 'did:example:issuer' },
      { id: 'did:example:issuer', name: 'Issuer' },
      'did:example:1',
    ),
    validFrom: mostly(fc.constant('2030-01-01T00:00:00Z'), ['2030-01-01T00:00:00Z'], 5),
    credentialSubject: oneOrMany(node),
  },
  { requiredKeys: ['@context', 'type', 'issuer', 'credentialSubject'] },
);

it('gives the same N-Quads as jsonld, or leaves the document to it', async () => {
  const reached = { refused: 0, jsonld: 0, plain: 0 };
  await fc.assert(
    fc.asyncProperty(
      credential,
      async (document) => void reached[await compare(JSON.parse(JSON.stringify(document)))]++,
    ),
    { numRuns: RUNS },
  );
  // A reader that gave up on everything would agree too.
  for (const count of Object.values(reached)) expect(count).toBeGreaterThan(RUNS / 20);
});

it('drops the same repeats from a long array as jsonld', async () => {
  const item = fc.oneof(
    fc.nat(60),
    fc.nat(60).map(String),
    fc.nat(20).map((number) => ({ id: `did:example:${number}`, a: number % 2 })),
    fc
      .nat(20)
      .map((number) => ({ '@value': String(number), '@language': 'en', '@direction': number % 3 ? 'ltr' : 'rtl' })),
    fc.nat(20).map((number) => ({ '@value': String(number), '@language': 'en' })),
    fc.constantFrom({}, { '@list': [] }, { '@list': [1] }),
  );
  const subject = fc.array(item, { minLength: 40, maxLength: 90 }).map((a) => ({ id: 'did:example:1', a }));
  const property = fc.asyncProperty(fc.array(subject, { minLength: 1, maxLength: 2 }), async (credentialSubject) => {
    const document = { '@context': [V2, UNDEFINED], type: 'VerifiableCredential', credentialSubject };
    expect(await compare(JSON.parse(JSON.stringify(document)))).not.toBe('refused');
  });
  await fc.assert(property, { numRuns: Math.ceil(RUNS / 35) });
});

it.each([V2, V1])('takes a usual credential, also one about its own issuer, under %s', async (base) => {
  for (const id of ['did:example:holder', 'did:example:issuer']) {
    const credentialSubject = {
      id,
      identity: { fullName: 'Test Holder', nationalities: ['US', 'DE'] },
      score: 7.5,
      isAdult: true,
    };
    const document = {
      '@context': [base, UNDEFINED],
      id: 'urn:uuid:1',
      type: ['VerifiableCredential', 'KYCCredential'],
      issuer: 'did:example:issuer',
      credentialSubject,
    };
    expect(await compare(document)).toBe('plain');
  }
});
