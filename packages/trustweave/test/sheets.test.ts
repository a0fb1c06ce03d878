import { Readable } from 'node:stream';
import { afterAll, describe, expect, it } from 'vitest';
import { TrustWeave } from '../src/index.js';

const SCHEMA = 'https://college.example/diploma.json';
const schema = { type: 'object', properties: { gpa: { type: 'number', maximum: 4 } } };
const tw = await TrustWeave.build((b) => b.schemas({ [SCHEMA]: schema }));
afterAll(() => tw.close());
const { did: issuer } = await tw.createDid().getOrThrow();
const { did: holder } = await tw.createDid().getOrThrow();

async function run(csv: string, options = {}, instance = tw) {
  const events = [];
  let error: unknown;
  try {
    for await (const step of instance.issueSheet({ file: Buffer.from(csv), issuer, type: 'Diploma', ...options }))
      events.push(step);
  } catch (thrown) {
    error = thrown;
  }
  const all = (name: string) => events.filter(({ event }) => event === name);
  const credentials = all('issued').map(({ credential }) => credential);
  return {
    error,
    all,
    credentials,
    subjects: credentials.map(({ subject }) => subject),
    notes: all('note').map(({ message }) => message),
  };
}
const rows = (count: number) => `name,gpa\n${'Ada,3\n'.repeat(count)}`;

describe('the names of claims', () => {
  it('change only where they could not be signed, and are said once', async () => {
    const csv =
      'Student ID,Matric No.,No. of credits,D.O.B.,Home Address.Post Code,Email,e-mail\n1,2,3,4,5,6,7\n1,2,3,4,5,6,7';
    const { subjects, notes } = await run(csv);
    const abbreviated = { matricNo: '2', noOfCredits: '3', dob: '4', Email: '6', 'e-mail': '7' };
    expect(subjects[1]).toEqual({ ...abbreviated, studentId: '1', homeAddress: { postCode: '5' } });
    expect(notes).toEqual([
      expect.stringContaining('"Student ID" becomes "studentId"; "Matric No." becomes "matricNo"'),
    ]);
    const token = await run(csv, { format: 'vc-jwt' });
    expect(token.subjects[0]).toEqual({ ...abbreviated, 'Student ID': '1', 'Home Address': { 'Post Code': '5' } });
  });

  it.each([
    ['id,name\nS001,Ada', { localId: 'S001', name: 'Ada' }],
    ['course.id,name\nL1,Ada', { course: { localId: 'L1' }, name: 'Ada' }],
    ['ID,name\nS001,Ada', { ID: 'S001', name: 'Ada' }],
    [`ID,name\n${holder},Ada`, { id: holder, name: 'Ada' }],
    [`id,ID\n${holder},did:example:other`, { id: holder, ID: 'did:example:other' }],
  ])('of %j tell an id from a number', async (csv, subject) => {
    expect((await run(csv)).subjects).toEqual([subject]);
  });

  it('do not hide a mistyped DID among good ones', async () => {
    const { all, credentials } = await run(`ID,name\n${holder},Ada\nz6MkBo,Bo`);
    expect([credentials, all('fault')]).toMatchObject([
      [],
      [{ lines: [3], message: expect.stringContaining('must be a URI') }],
    ]);
  });

  it("take a schema's spelling, so that no value escapes it", async () => {
    expect((await run('name,GPA\nAda,3.5', { schema: SCHEMA })).subjects).toEqual([{ name: 'Ada', gpa: 3.5 }]);
    expect((await run('name,GPA\nAda,7', { schema: SCHEMA })).error.code).toBe('SCHEMA_VIOLATION');
  });

  it('come from "map", which may leave a column out', async () => {
    const map = { wallet: 'id', 'first name': 'person.given', constructor: null };
    const { subjects, all } = await run(`Wallet,First Name,constructor\n${holder},Ada,#REF!`, { map });
    expect(subjects).toEqual([{ id: holder, person: { given: 'Ada' } }]);
    expect(all('columns')[0].columns.map(({ claim }) => claim)).toEqual(['id', 'person.given', null]);
  });

  it.each([
    ['a,b\n1,2', { c: 'd' }, /no column "c".*"a", "b"/],
    ['a,b\n1,2', { a: 'b' }, /"b" is "b", as is "a"/],
    ['a,b\n1,2', { a: '__proto__.x' }, /cannot be the claim/],
    ['First Name,firstName\n1,2', {}, /"firstName", as is "First Name"/],
  ])('of %j under %j are refused', async (csv, map, message) => {
    expect((await run(csv, { map })).error.message).toMatch(message);
  });
});

it('each kind of fault is told once with its count, and nothing is issued or announced', async () => {
  const announced = [];
  const stop = tw.on('issued', (event) => announced.push(event));
  const bad = Array.from({ length: 100 }, (_, index) => `n${index},x${index}\nn${index},${index + 5}`).join('\n');
  const { error, all, credentials } = await run(`${rows(40)}${bad}`, { schema: SCHEMA });
  stop();
  expect(all('fault')).toMatchObject([
    { code: 'INVALID_INPUT', count: 100, message: expect.stringContaining('"x0" in cell B42') },
    { code: 'SCHEMA_VIOLATION', count: 100, lines: [43, 45, 47, 49, 51, 53, 55, 57, 59, 61] },
  ]);
  expect([error.message, credentials, announced]).toEqual([expect.stringContaining('200 of the 240 rows'), [], []]);
});

it.each([
  [{ revokable: true }, /"revokable" is not a known option/],
  [{ id: 'urn:example:1' }, /"id" cannot be the same/],
  [{ file: 'graduates.csv' }, /must be bytes/],
  [{ file: Readable.from(['text']) }, /must give bytes/],
  [{ format: 'mdoc' }, /mdoc/],
  [{ encoding: 'klingon' }, /encoding/],
  [{ maxRows: 1 }, /over 1 rows/],
])('a request with %o blames no row', async (options, message) => {
  const { error, all } = await run(rows(2), options);
  expect([error.message, all('checked')]).toEqual([expect.stringMatching(message), []]);
});

it('a schema is named unless it is omitted', async () => {
  const named = async (omitSchema) =>
    (await run(rows(1), { schema: SCHEMA, omitSchema })).credentials[0].document.credentialSchema?.id;
  expect([await named(false), await named(true)]).toEqual([SCHEMA, undefined]);
});

it('an abort tells of every credential that was issued, and each sheet is a batch of its own', async () => {
  const office = await TrustWeave.build((b) => b.issued({ index: ['email'] }).clock(() => new Date('2030-01-01')));
  const { did } = await office.createDid().getOrThrow();
  const stop = new AbortController();
  office.on('issued', () => stop.abort());
  const stopped = await run(rows(100), { issuer: did, signal: stop.signal }, office);
  expect([stopped.error.code, stopped.credentials.length, stopped.notes]).toEqual([
    'ABORTED',
    32,
    [expect.stringContaining('indexed claim "email"')],
  ]);
  const whole = await run('name,E-Mail\nAda,ada@example.org', { issuer: did }, office);
  const count = (query) => office.issued.count(query).getOrThrow();
  const counts = [stopped, whole].map(({ all }) => count({ batch: all('columns')[0].batch }));
  expect(await Promise.all([...counts, count({ claim: { email: 'ada@example.org' } })])).toEqual([32, 1, 1]);
  await office.close();
});

describe('an Open Badge', () => {
  const CONTEXTS = [
    'https://www.w3.org/ns/credentials/v2',
    'https://purl.imsglobal.org/spec/ob/v3p0/context-3.0.3.json',
  ];
  const achievement = { id: 'https://college.example/knots', name: 'Knots', description: 'Six knots' };
  const badge = (columns: object, options = {}) => {
    const cells = {
      ...Object.fromEntries(Object.entries(achievement).map(([name, value]) => [`achievement.${name}`, value])),
      'achievement.criteria': 'Ties them',
      ...columns,
    };
    return run(`${Object.keys(cells)}\n${Object.values(cells)}`, { type: 'OpenBadgeCredential', ...options });
  };

  it.each(['vc-ld', 'vc-jwt'])(
    'as %s has its context second, and the types and lists of the standard',
    async (format) => {
      const columns = {
        'identifier.identityHash': 'ada@example.org',
        'identifier.hashed': 'false',
        creditsEarned: '7.5',
        result: 'A',
        'achievement.image': 'https://college.example/knots.png',
      };
      const { credentials } = await badge(columns, { format, issuer: { id: issuer, name: 'Example College' } });
      const { credential } = await tw.verify(credentials[0].encoded, { strict: true, contexts: CONTEXTS.slice(1) });
      expect(credentials[0].document).toMatchObject({
        '@context': CONTEXTS,
        name: 'Knots',
        issuer: { id: issuer, type: ['Profile'], name: 'Example College' },
      });
      expect(credential.subject).toEqual({
        type: ['AchievementSubject'],
        identifier: [
          { type: 'IdentityObject', identityType: 'emailAddress', identityHash: 'ada@example.org', hashed: false },
        ],
        creditsEarned: 7.5,
        result: [{ type: ['Result'], value: 'A' }],
        achievement: {
          ...achievement,
          type: ['Achievement'],
          criteria: { narrative: 'Ties them' },
          image: { id: columns['achievement.image'], type: 'Image' },
        },
      });
    },
  );

  it.each(['vc-ld', 'vc-jwt'])('as %s has one status entry, so it is revoked and not suspended', async (format) => {
    const [credential] = (await badge({ id: holder }, { format, revocable: true })).credentials;
    expect(credential.document.credentialStatus).toMatchObject({ statusPurpose: 'revocation' });
    await expect(tw.suspend(credential)).rejects.toMatchObject({ code: 'UNSUPPORTED_OPERATION' });
    expect((await tw.verify(credential.encoded)).valid).toBe(true);
    await tw.revoke(credential.id);
    expect((await tw.verify(credential.encoded)).errors).toMatchObject([{ code: 'REVOKED' }]);

    const [other] = (await badge({ id: holder }, { format, revocable: true, suspendable: true })).credentials;
    await tw.suspend(other);
    expect((await tw.verify(other.encoded)).errors).toMatchObject([{ code: 'SUSPENDED' }]);
  });

  it('takes its recipient from an email column, and a name and claims of your own', async () => {
    const { credentials } = await badge({ Email: 'ada@example.org' }, { name: 'Sailing' });
    expect(credentials[0].document).toMatchObject({
      '@context': [...CONTEXTS, 'https://www.w3.org/ns/credentials/undefined-terms/v2'],
      name: 'Sailing',
      credentialSubject: { Email: 'ada@example.org', identifier: [{ identityHash: 'ada@example.org' }] },
    });
  });

  it.each([
    [{ name: 'Ada' }, /needs a column "id"/],
    [{ id: holder, 'achievement.description': '' }, /needs "achievement.description"/],
    [{ id: holder, 'achievement.achievementType': 'Bachelor' }, /"Bachelor" under "achievement.achievementType"/],
    [{ 'identifier.identityHash': 'S001' }, /needs "identifier.identityType"/],
    [{ 'identifier.identityHash': 'a@example.org', 'identifier.note': 'x' }, /cannot have "identifier.note"/],
  ])('with %j is refused', async (columns, message) => {
    expect((await badge(columns)).all('fault')[0].message).toMatch(message);
  });
});
