// Input that is as costly as the default limits allow, or just past them.
import { hash } from 'node:crypto';

type Claims = Record<string, unknown>;

/** What to do to a credential after it was signed, or claims to sign as they are. */
export type HardInput =
  | { readonly edit: (credential: Claims & { '@context': unknown[]; proof: Claims }) => unknown }
  | { readonly subject: () => Claims; readonly contexts?: string[] };

const OPEN_BADGES = 'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json';
const UNDEFINED_TERMS = 'https://www.w3.org/ns/credentials/undefined-terms/v2';

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, at) => make(at));
const named = (length: number, make: (index: number) => unknown) =>
  Object.fromEntries(times(length, (index) => [`n${index}`, make(index)]));
const encode = (value: unknown) => Buffer.from(JSON.stringify(value)).toString('base64url');

const withSubject = (subject: () => Claims, ...contexts: unknown[]): HardInput => ({
  edit: (credential) => ({
    ...credential,
    '@context': [...credential['@context'], ...contexts],
    credentialSubject: subject(),
  }),
});

const clique = (size: number) =>
  times(size, (own) => ({ id: `_:n${own}`, knows: times(size, (other) => ({ id: `_:n${other}` })) }));

function sdJwt(disclosures: string[], wrap: (digests: Claims) => Claims): string {
  const claims = wrap({ _sd: disclosures.map((text) => hash('sha256', text, 'base64url')) });
  const token = [{ alg: 'EdDSA', typ: 'dc+sd-jwt' }, { iss: 'urn:example:issuer', vct: 'A', ...claims }, ''].map(
    encode,
  );
  return `${[token.join('.'), ...disclosures].join('~')}~`;
}

const disclosures = (length: number) => times(length, (index) => encode(['', `n${index}`, 0]));
const nest = (depth: number, inner: Claims): Claims => (depth === 0 ? inner : { a: nest(depth - 1, inner) });

export const HARD_INPUTS: Readonly<Record<string, HardInput>> = {
  'an honest array of 9,500 numbers': { subject: () => ({ list: times(9500, (index) => index) }) },
  'an honest array of 9,500 numbers, one of them twice': { subject: () => ({ list: [0, ...times(9499, (at) => at)] }) },
  'an honest transcript of 1,000 courses': {
    contexts: [OPEN_BADGES, UNDEFINED_TERMS],
    subject: () => ({
      type: 'AchievementSubject',
      result: times(1000, (index) => ({ type: 'Result', value: String(index), status: 'Completed' })),
    }),
  },
  'an honest list of 1,200 payments with equal parts': {
    subject: () => ({ payments: times(1200, (day) => ({ day, amount: { value: 5, unit: { code: 'EUR' } } })) }),
  },
  'an array of 10,001 numbers': withSubject(() => ({ list: times(10_001, (index) => index) })),
  '5 MB of empty objects': { edit: (credential) => JSON.stringify({ ...credential, list: times(1.7e6, () => ({})) }) },
  '9,500 equal objects': withSubject(() => ({ list: times(9500, () => ({})) })),
  '3,200 descriptions of one node': withSubject(() => ({ list: times(3200, (at) => ({ id: 'urn:a', value: at })) })),
  'a list of 9,500 equal values': withSubject(() => ({ list: { '@list': times(9500, () => 0) } })),
  'a list of 300 equal values': withSubject(() => ({ list: { '@list': times(300, () => 0) } })),
  ...Object.fromEntries(
    [8, 20, 65].map((size): [string, HardInput] => [
      `a clique of ${size}`,
      { edit: (credential) => ({ ...credential, proof: { ...credential.proof, clique: clique(size) } }) },
    ]),
  ),
  '100 proofs, each with a clique of 5': {
    edit: (credential) => ({ ...credential, proof: times(100, () => ({ ...credential.proof, clique: clique(5) })) }),
  },
  '100 proofs, each with 9,000 values': {
    edit: (credential) => ({
      ...credential,
      proof: times(100, () => ({ ...credential.proof, list: [0, ...times(9000, (at) => at)] })),
    }),
  },
  '100 proofs over 9,000 values': {
    edit: (credential) => ({ ...credential, list: times(9000, (at) => at), proof: times(100, () => credential.proof) }),
  },
  'an id of 2 MB with 9,000 claims': withSubject(() => ({ id: `urn:${'a'.repeat(2e6)}`, ...named(9000, () => 0) })),
  'a vocabulary of 2 MB with 9,000 claims': withSubject(() => named(9000, () => 0), {
    '@vocab': `urn:${'a'.repeat(2e6)}`,
  }),
  'a text of 2 MB that 4,000 claims refer to': withSubject(() => ({
    first: { id: 'urn:a', text: 'a'.repeat(2e6) },
    ...named(4000, () => ({ id: 'urn:a' })),
  })),
  'a type 9,000 times': withSubject(() => ({ type: times(9000, () => 'Achievement') }), OPEN_BADGES),
  '4,500 typed objects': withSubject(
    () => ({ type: 'Profile', list: [0, 0, ...times(4500, () => ({ type: 'Achievement' }))] }),
    OPEN_BADGES,
  ),
  '400 nested contexts': withSubject(() => ({
    list: times(400, () => ({ '@context': OPEN_BADGES })).map((inner) => ({ inner })),
  })),
  'a type of 1,000 inline terms, 3,000 times': withSubject(() => ({ type: times(3000, () => 'T') }), {
    T: { '@id': 'urn:T', '@context': named(1000, (index) => `urn:${index}`) },
  }),
  'an SD-JWT of 50,000 disclosures': { edit: () => sdJwt(disclosures(50_000), (digests) => digests) },
  'the same, 60 levels down': { edit: () => sdJwt(disclosures(50_000), (digests) => nest(60, digests)) },
  'an SD-JWT of 20,000 disclosures under a name of 1 MB': {
    edit: () => sdJwt(disclosures(20_000), (digests) => ({ ['a'.repeat(1e6)]: digests })),
  },
  'an SD-JWT of 160,000 empty objects': { edit: () => sdJwt([], () => ({ list: times(16e4, () => ({})) })) },
  'an SD-JWT of 1,800,000 numbers': { edit: () => sdJwt([], () => ({ list: times(18e5, () => 0) })) },
  'an SD-JWT of 1,200,000 empty objects': { edit: () => sdJwt([], () => ({ list: times(1.2e6, () => ({})) })) },
};
