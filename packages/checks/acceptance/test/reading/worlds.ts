// Generated contexts, and honest credentials under them. Few names and IRIs are shared among all, so they collide.
import fc from 'fast-check';
import jsonld from 'jsonld';
import { DATA_INTEGRITY, UNDEFINED_TERMS, V1, V2 } from '../fixtures/parties.js';
import { issuer, loaderFor, SELECTIVE_SUITES, SUITES } from './signers.js';

const XSD = 'http://www.w3.org/2001/XMLSchema#';
const NAMES = ['level', 'rank', 'mayPay', 'mayRead', 'title', 'owner', 'tags', 'image'];
const TYPES = ['Member', 'Admin', 'Device'];
const NAMESPACES = ['https://a.example/v#', 'https://b.example/v/'];
export const URLS = ['a', 'b', 'c'].map((name) => `https://contexts.example/${name}`);

/** A run's choices. What it gives to `note` is shown if the run fails. */
export const dice = fc.infiniteStream(fc.noBias(fc.nat(9999))).map((stream) => {
  const below = (count) => stream.next().value % count;
  const shuffled = (items) =>
    items
      .map((item) => [below(1000), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const notes = [];
  return {
    [fc.toStringMethod]: () => notes.join('\n'),
    note: (value) => notes.push(JSON.stringify(value)) && value,
    below,
    shuffled,
    chance: (share) => below(1000) >= 1000 * (1 - share),
    pick: (items) => items[below(items.length)],
    some: (items, least, most) => shuffled(items).slice(0, least + below(most - least + 1)),
  };
});

export const pickSuite = (d) => (d.chance(0.02) ? d.pick([SELECTIVE_SUITES[0], ...SELECTIVE_SUITES]) : d.pick(SUITES));

const SHAPES = [
  ...Array(5).fill({}),
  { '@type': '@id' },
  { '@type': `${XSD}date` },
  { '@type': `${XSD}decimal` },
  { '@type': `${XSD}integer` },
  { '@type': '@json' },
  { '@container': '@set' },
  { '@container': '@list' },
  { '@container': '@language' },
  { '@container': '@id' },
  { '@container': '@graph' },
  { '@language': 'fr' },
  { '@language': null },
];

/** Unless it may have `twins`, a context has one name for each IRI. */
export function createContext(d, { twins = false, suite = undefined } = {}) {
  const iris = d.shuffled(
    NAMESPACES.flatMap((namespace) => Array.from({ length: 9 }, (_, at) => `${namespace}p${at}`)),
  );
  const hasPrefix = d.chance(0.4);
  const spell = (iri) => (hasPrefix ? iri.replace(NAMESPACES[0], 'a:') : iri);
  // The stock library cannot sign every shape of a term that its own scope defines again.
  function terms(depth, names = NAMES) {
    const define = (name) => ({
      '@id': spell(twins ? d.pick(iris.slice(0, 5)) : iris.pop()),
      ...(depth === 0 && d.chance(0.15)
        ? {
            '@context': terms(
              1,
              NAMES.filter((other) => other !== name),
            ),
          }
        : d.pick(SHAPES)),
    });
    return Object.fromEntries(d.some(names, 1, depth === 0 ? 4 : 2).map((name) => [name, define(name)]));
  }
  const typeIris = d.shuffled(NAMESPACES.flatMap((namespace) => ['T0', 'T1'].map((name) => namespace + name)));
  const types = d.some(TYPES, 0, 2).map((name) => [
    name,
    {
      '@id': spell(typeIris.pop()),
      ...(d.chance(0.6) && { '@context': { ...(d.chance(0.15) && { '@vocab': d.pick(NAMESPACES) }), ...terms(1) } }),
    },
  ]);
  return {
    ...(hasPrefix && { a: NAMESPACES[0] }),
    ...(d.chance(0.3) && { '@vocab': d.pick(NAMESPACES) }),
    ...(d.chance(0.1) && { '@language': 'de' }),
    // The stock selective suites cannot sign under a second alias.
    ...(d.chance(0.1) && !suite?.isSelective && { uri: '@id', kind: '@type' }),
    ...terms(0),
    ...Object.fromEntries(types),
  };
}

export const createContexts = (d, options) =>
  d.note(Object.fromEntries(URLS.map((url) => [url, { '@context': createContext(d, options) }])));

export const only = (contexts, urls) =>
  Object.fromEntries(Object.entries(contexts).filter(([url]) => urls.includes(url)));

/** A credential in the spelling that the manual says comes back, so it must come back as it is. */
export function createCredential(d, contexts, { isPlain = false } = {}) {
  const listed = [...(d.chance(0.3) ? [UNDEFINED_TERMS] : []), ...d.some(URLS, 1, 2)];
  const top = Object.assign({}, ...listed.map((url) => contexts[url]?.['@context'] ?? { '@vocab': 'undefined' }));
  let ids = 0;
  const newId = () => `${d.pick([...NAMESPACES, 'did:example:'])}n${ids++}`;
  const text = () => `text ${ids++}`;
  const many = (make) => (d.chance(0.3) ? [make(), make()] : make());

  function valueFor({ '@type': type, '@container': container, '@context': scoped, ...rest }, terms, depth) {
    const nested = () => node({ ...terms, ...scoped }, depth + 1);
    if (type === '@id') return many(newId);
    if (type === '@json') return isPlain ? undefined : { b: [2, 1, 1], a: null };
    if (type) return { date: '2030-01-02', decimal: d.pick(['10', '10.50']), integer: 7 }[type.slice(XSD.length)];
    if (container === '@set') return d.some([text(), 5], 1, 2);
    if (container === '@list') return isPlain ? undefined : d.pick([[2, 1, 2], ['b', 'a'], []]);
    if (container === '@language') return d.chance(0.3) ? text() : { en: text(), fr: many(text) };
    if (container === '@id') return isPlain ? undefined : { [newId()]: { name: text() } };
    if (container === '@graph') return isPlain ? undefined : { name: text() };
    if ('@language' in rest) return many(text);
    if (depth < 2 && (scoped || d.chance(0.25))) return many(nested);
    return d.pick([() => many(text), () => d.chance(0.5), () => d.pick([1, 2.5, 1e18]), () => ({ id: newId() })])();
  }

  function node(outer, depth) {
    const types = d.some(
      TYPES.filter((name) => name in outer),
      0,
      d.chance(0.7) ? 2 : 0,
    );
    const type = types.length > 1 ? types : types[0];
    const terms = Object.assign({ ...outer }, ...types.toSorted().map((name) => outer[name]['@context']));
    const usable = NAMES.filter((name) => name in terms || '@vocab' in terms);
    const claims = d.some(usable, 1, 3).map((name) => [name, valueFor(terms[name] ?? {}, outer, depth)]);
    return { ...(d.chance(0.5) && { id: newId() }), type, name: text(), ...Object.fromEntries(claims) };
  }

  const isOld = d.chance(0.2);
  const document = {
    '@context': isOld ? [V1, { name: 'https://schema.org/name' }, ...listed, DATA_INTEGRITY] : [V2, ...listed],
    id: 'urn:example:credential',
    type: [
      'VerifiableCredential',
      ...d.some(
        TYPES.filter((name) => name in top),
        0,
        1,
      ),
    ],
    issuer: issuer.did,
    [isOld ? 'issuanceDate' : 'validFrom']: '2030-01-01T00:00:00Z',
    [isOld ? 'expirationDate' : 'validUntil']: '2031-01-01T00:00:00Z',
    credentialSubject: { ...node(top, 0), id: 'did:example:holder' },
  };
  return d.note(JSON.parse(JSON.stringify(document)));
}

/** The same statements as jsonld writes them under other contexts, some of them the presenter's own. */
export async function respell(d, { proof, ...document }, contexts) {
  const extras = d.some([...URLS, UNDEFINED_TERMS, createContext(d, { twins: true })], 0, 3);
  const context = [d.chance(0.2) ? V1 : V2, ...extras];
  const options = { documentLoader: loaderFor(contexts), base: null };
  const expanded = await jsonld.expand(document, options);
  const compacted = await jsonld.compact(d.chance(0.3) ? reversed(expanded) : expanded, context, options);
  return d.note({ ...compacted, '@context': context, proof });
}

function reversed(value, key) {
  if (typeof value !== 'object' || key === '@value') return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, reversed(member, name)]));
  const items = value.map((item) => reversed(item));
  return key === '@list' ? items : items.reverse();
}
