// What `issue` and `sign` hand out as a token verifies to what was asked for. Anything else is refused, by its name.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectValid, STATUS, setUp, V1, V2 } from './fixtures/parties.js';

const { issuer, holder, verify } = await setUp();

const RESERVED = ['_sd', '_sd_alg', '...', '', 'iss', 'sub', 'jti', 'iat', 'nbf', 'exp', 'aud', 'nonce', 'vc', 'vp']
  .concat(['cnf', 'vct', 'vct#integrity', 'aka_vcts', 'status', 'credentialStatus', 'credentialSubject', '@context'])
  .concat(['id', 'validFrom', 'validUntil', 'issuanceDate', 'expirationDate', '__proto__']);
const HARMLESS = [
  'a',
  'b',
  'a.b',
  '0',
  'length',
  'constructor',
  'toString',
  'toJSON',
  'é ~/',
  'type',
  'encoded',
  'payload',
];
const DATE_NAMES = ['validFrom', 'issuanceDate', 'validUntil', 'expirationDate'];
const mostly = (usual, odd, weight = 5) => fc.oneof({ arbitrary: usual, weight }, odd);
const rarely = (odd, weight = 5) => mostly(fc.constant(undefined), odd, weight);
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));

const name = mostly(oneOf(...HARMLESS), fc.oneof(oneOf(...RESERVED), oneOf('_sd', '...', ...DATE_NAMES)));
const leaf = fc.oneof(
  oneOf(
    null,
    true,
    0,
    1e21,
    1e-7,
    0.1 + 0.2,
    '',
    'urn:a:b',
    '2029-06-01T00:00:00Z',
    '2031-01-01T00:00:00.5Z',
    '1-01-01Tea',
  ),
  fc.string({ unit: 'grapheme', maxLength: 3 }),
);
const objectOf = (member, minKeys = 0) => fc.dictionary(name, member, { minKeys, maxKeys: 3, noNullPrototype: true });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, leaf, leaf, fc.array(tie('value'), { maxLength: 3 }), objectOf(tie('value'))),
}));
const subject = fc
  .tuple(oneOf({}, { id: holder.did }, { id: 'urn:thing:1' }), objectOf(value, 1))
  .map(([id, claims]) => ({ ...id, ...claims }));
const time = (...seconds) =>
  fc
    .tuple(oneOf(...seconds), fc.oneof(fc.constant(0), fc.nat(999)))
    .map(([text, ms]) => new Date(Date.parse(text) + ms));
const requests = fc.record({
  subject: mostly(subject, fc.array(subject, { minLength: 1, maxLength: 3 })),
  type: mostly(
    fc.array(oneOf('A', 'B', 'https://t.example/é #1', ' ', '0', 'constructor', 'VerifiableCredential'), {
      minLength: 1,
      maxLength: 3,
    }),
    oneOf([], ['VerifiablePresentation'], ['EnvelopedVerifiableCredential']),
    12,
  ),
  validFrom: time('2030-01-01T00:00:00Z', '1970-01-01T00:00:00Z', '1969-12-31T23:59:59Z', '0001-01-01T00:00:00Z'),
  validUntil: fc.option(time('2030-01-01T00:00:01Z', '2038-01-19T03:14:08Z', '9999-12-31T23:59:59Z'), {
    nil: undefined,
  }),
  extra: rarely(objectOf(value, 1), 3),
  entry: rarely(objectOf(value)),
  inClear: fc.boolean(),
});

const namesIn = (item) =>
  typeof item === 'object' && item !== null
    ? Object.entries(item).flatMap(([key, member]) => [key, ...namesIn(member)])
    : [];
const json = (item) => JSON.stringify(item, (_, member) => (member?.constructor === Date ? member : sorted(member)));
const sorted = (item) =>
  typeof item === 'object' && item !== null && !Array.isArray(item)
    ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
    : item;

/** The latest start and the earliest end, under the names of either data model. */
function periodOf(document) {
  const [starts, ends] = [DATE_NAMES.slice(0, 2), DATE_NAMES.slice(2)].map((names) =>
    names.flatMap((field) =>
      document[field] === undefined ? [] : Date.parse(document[field].replace(/^\d{5}/, '+0$&')),
    ),
  );
  return [
    starts.length ? new Date(Math.max(...starts)) : undefined,
    ends.length ? new Date(Math.min(...ends)) : undefined,
  ];
}

describe.each([
  { format: 'vc-jwt', dataModel: '2.0' },
  { format: 'vc-jwt', dataModel: '1.1' },
  { format: 'sd-jwt-vc', dataModel: '2.0', suite: 'dc+sd-jwt' },
  { format: 'sd-jwt-vc', dataModel: '1.1', suite: 'dc+sd-jwt' },
  { format: 'sd-jwt-vc', dataModel: '2.0', suite: 'vc+sd-jwt' },
  { format: 'sd-jwt-vc', dataModel: '1.1', suite: 'vc+sd-jwt' },
])('$format $dataModel $suite', ({ format, dataModel, suite }) => {
  const isFlat = suite === 'dc+sd-jwt';
  const [start, end] = dataModel === '2.0' ? ['validFrom', 'validUntil'] : ['issuanceDate', 'expirationDate'];

  const toDocument = ({ subject, type, validFrom, validUntil, extra, entry }) => ({
    '@context': [dataModel === '2.0' ? V2 : V1],
    id: 'urn:credential:1',
    type: [...new Set(['VerifiableCredential', ...type])],
    issuer: issuer.did,
    [start]: validFrom.toISOString().replace('.000', ''),
    [end]: validUntil?.toISOString().replace('.000', ''),
    credentialSubject: subject,
    credentialStatus: entry && { ...entry, ...STATUS },
    ...extra,
  });
  const optionsOf = ({ subject, inClear }) => ({
    format,
    proof: { suite },
    alwaysDisclosed: inClear ? Object.keys([subject].flat()[0]).map((claim) => [claim]) : [],
  });

  /** What a refusal may be about. With nothing here, the request must be served. */
  function oddities(document, extra) {
    const { credentialSubject, credentialStatus, type } = document;
    const nested = namesIn([credentialSubject, extra, { ...credentialStatus, id: undefined }]);
    const own = [credentialSubject].flat().flatMap((one) => Object.entries(one ?? {}));
    const names = [
      ...nested.filter((key) => key === '__proto__' || (suite && ['_sd', '_sd_alg', '...', ''].includes(key))),
      ...own
        .filter(([key, claim]) =>
          key === 'id' ? typeof claim !== 'string' || !/^(did|urn):/.test(claim) : isFlat && RESERVED.includes(key),
        )
        .map(([key]) => key),
      ...Object.keys(extra ?? {}).filter((key) => isFlat || key === 'type' || RESERVED.includes(key)),
    ];
    return [
      ...names.map((key) => key || '""'),
      ...(names.some((key) => DATE_NAMES.includes(key)) ? ['before it starts'] : []),
      ...([type].flat().some((one) => /Presentation|Enveloped/.test(json(one))) ? ['presentation', 'Enveloped'] : []),
      ...(isFlat && type?.length === 1 ? ['"type"'] : []),
      ...(isFlat && [credentialSubject].flat().length > 1 ? ['one subject'] : []),
      ...(isFlat && document.issuer?.name ? ['an id alone'] : []),
      ...(/^"\d{5}/.test(json(document[end])) ? ['9999'] : []),
    ];
  }

  async function check(made, document, extra) {
    if (!made.ok) {
      const { code, message } = made.error;
      expect(code, message).toBe('INVALID_INPUT');
      return expect(
        oddities(document, extra).some((odd) => message.includes(odd)),
        message,
      ).toBe(true);
    }
    const [validFrom, validUntil] = periodOf(document);
    const { credential } = expectValid(await verify(made.value.encoded, { at: validFrom, checkStatus: false }));
    const subjects = [document.credentialSubject].flat().map((one) => (typeof one === 'string' ? { id: one } : one));
    expect(json(credential.subjects)).toBe(json(subjects));
    expect(credential).toMatchObject({ id: document.id, issuer: issuer.did, validFrom, validUntil });
    expect(new Set(credential.types)).toEqual(new Set([document.type].flat()));
    const mapped = ['@context', 'type', 'credentialSubject', ...(isFlat ? ['id', 'issuer', ...DATE_NAMES] : [])];
    for (const [key, member] of Object.entries(document))
      if (member !== undefined && !mapped.includes(key)) expect(json(credential.document[key]), key).toBe(json(member));
    expect(json(made.value)).toBe(json(credential));
  }

  it('issues what was asked for, or says what it cannot', async () => {
    const property = fc.asyncProperty(requests, async (asked) => {
      const { entry, inClear, ...request } = asked;
      const credentialStatus = entry && { ...entry, ...STATUS };
      const made = await issuer.tw.issue({
        ...request,
        ...optionsOf(asked),
        id: 'urn:credential:1',
        issuer: issuer.did,
        dataModel,
        credentialStatus,
      });
      await check(made, toDocument(asked), asked.extra);
    });
    await fc.assert(property);
  });

  it('signs a whole document as it is, or says what it cannot', async () => {
    const changes = oneOf(
      {},
      { id: undefined },
      { [start]: undefined },
      { [start]: '2030-01-01T05:30:00.001+05:30' },
      { [end]: '12030-01-01T00:00:00Z' },
      { type: ['B', 'VerifiableCredential', 'A', 'B'] },
      { credentialSubject: holder.did },
      { issuer: { id: issuer.did, name: 'Test Issuer' } },
    );
    const property = fc.asyncProperty(requests, changes, async (asked, change) => {
      const document = { ...toDocument(asked), ...change };
      const options = optionsOf({ ...asked, inClear: asked.inClear && document.credentialSubject === asked.subject });
      await check(await issuer.tw.sign(document, options), document, asked.extra);
    });
    await fc.assert(property);
  });
});

it.each(['dc+sd-jwt', 'vc+sd-jwt'])('names the path of a claim that %s reserves', async (suite) => {
  const subject = { sites: [{ gauge: { _sd: 1 } }] };
  await expect(issuer.issue({ format: 'sd-jwt-vc', proof: { suite }, subject })).rejects.toThrow(
    /sites\.0\.gauge\._sd.*Rename/,
  );
});

it('issues no SD-JWT whose paths are longer than a verifier follows', async () => {
  const subject = { ['a'.repeat(30_000)]: Array(900).fill(1) };
  await expect(issuer.issue({ format: 'sd-jwt-vc', subject })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});
