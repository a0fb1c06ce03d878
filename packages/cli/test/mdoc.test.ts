import { CborTag, cborMap, embedCbor, encodeCbor } from '@trustweave/kms/cose';
import { describe, expect, it } from 'vitest';
import * as mdoc from '../../trustweave/test/mdoc/parties.js';
import { AUTHORITY, certify } from '../../trustweave/test/openssl.js';
import { createShell } from './shell.js';

const { MDL, NS, ELEMENTS, NOW, session } = mdoc;
const { cli, save, folder } = createShell();
const verify = (rest: string, input?) => cli(`verify --at ${NOW.toISOString()} --root root.pem ${rest}`, { input });
const reader = certify(folder, 'Reader', undefined, []);

const licence = await mdoc.issue();
const issued = Buffer.from(licence.encoded, 'base64url');
const response = Buffer.from(await mdoc.present([licence], { reveal: [[NS, 'age_over_18']] }), 'base64url');
save('root.pem', mdoc.root.pem);
save('mdl.cbor', issued);
save('response.cbor', response);
save('session.cbor', session.sessionTranscript);

const FORMS = {
  CBOR: (bytes) => bytes,
  hex: (bytes) => `${bytes.toString('hex')}\n`,
  'spaced hex': (bytes) => bytes.toString('hex').toUpperCase().replace(/../g, '$& '),
  'hex with 0x in UTF-16': (bytes) => Buffer.from(`\ufeff0x${bytes.toString('hex')}\r\n`, 'utf16le'),
  base64url: (bytes) => bytes.toString('base64url'),
  'wrapped base64': (bytes) => bytes.toString('base64').replace(/.{1,76}/g, '$&\n'),
};

describe.each(Object.entries(FORMS))('as %s', (name, write) => {
  it('verifies an IssuerSigned, and a response with its transcript', async () => {
    const alone = await verify('- --json', write(issued));
    expect(JSON.parse(alone.stdout).credential.subject).toEqual({ [NS]: ELEMENTS });
    const file = name.replaceAll(' ', '-');
    save(file, write(Buffer.from(session.sessionTranscript)));
    const shown = await verify(`- --json --session-transcript ${file}`, write(response));
    expect(JSON.parse(shown.stdout).credentials[0].subject).toEqual({ [NS]: { age_over_18: true } });
    expect([alone.status, shown.status]).toEqual([0, 0]);
  });

  it('inspects a response', async () => {
    expect(JSON.parse((await cli('inspect -', { input: write(response) })).stdout)).toMatchObject({
      verified: false,
      kind: 'presentation',
      format: 'mdoc',
      document: { status: 0, documents: [{ docType: MDL }] },
      credentials: [{ types: [MDL], subject: { [NS]: { age_over_18: true } } }],
    });
  });
});

it('takes a transcript under tag 24, and refuses that of another session', async () => {
  const check = async (transcript) => (await verify('response.cbor --session-transcript -', transcript)).status;
  expect(await check(encodeCbor(new CborTag(24, session.sessionTranscript)))).toBe(0);
  expect(await check(mdoc.sessionOf('two').sessionTranscript)).toBe(1);
  for (const wrong of ['', 'not a transcript', '82f6f6', '83f6f6']) expect(await check(wrong)).toBe(2);
});

it('passes no response without a transcript, and no bare mdoc with one', async () => {
  const unbound = await verify('response.cbor');
  expect(unbound).toMatchObject({ status: 2, stderr: expect.stringContaining('--session-transcript') });
  expect((await verify('mdl.cbor --session-transcript session.cbor')).status).toBe(1);
  expect(await verify('mdl.cbor')).toMatchObject({ status: 0, stderr: expect.stringContaining('not who shows it') });
});

it('accepts only signers under --root', async () => {
  save('rival.pem', certify(folder, 'Root', undefined, AUTHORITY).pem);
  const rival = await cli(`verify mdl.cbor --at ${NOW.toISOString()} --root rival.pem`);
  expect(rival).toMatchObject({ status: 1, stdout: expect.stringContaining('UNTRUSTED_ISSUER') });
  expect((await verify('mdl.cbor --root rival.pem')).status).toBe(0);
  expect((await verify('mdl.cbor --root mdl.cbor')).status).toBe(2);
});

it('checks a device MAC with --reader-key', async () => {
  save('mac.txt', await mdoc.present([licence], { readerKey: reader.jwk }));
  const line = 'mac.txt --session-transcript session.cbor';
  const check = async (key) => (await verify(`${line} --reader-key -`, key)).status;
  expect(await verify(line)).toMatchObject({ status: 3, stderr: expect.stringContaining('--reader-key') });
  expect(await check(JSON.stringify(reader.privateKey.export({ format: 'jwk' })))).toBe(0);
  expect(await check(reader.privateKey.export({ format: 'pem', type: 'pkcs8' }))).toBe(0);
  expect(await check(mdoc.signer.privateKey.export({ format: 'pem', type: 'pkcs8' }))).toBe(1);
  expect(await check(JSON.stringify(reader.jwk))).toBe(2);
});

it('verifies an mdoc on each line', async () => {
  const lines = [licence.encoded, JSON.stringify(licence.encoded), issued.toString('hex')];
  expect((await verify('-', lines.join('\n'))).stdout).toContain('3 valid, 0 invalid');
});

it('shows the parts of an mdoc that was changed', async () => {
  const input = Buffer.from(issued.toString('latin1').replace('dTest', 'dBest'), 'latin1');
  expect((await verify('-', input)).status).toBe(1);
  const { problem, document } = JSON.parse((await cli('inspect -', { input })).stdout);
  expect(problem.code).toBe('INVALID_PROOF');
  expect(document.nameSpaces[NS][0]).toMatchObject({ elementIdentifier: 'family_name', elementValue: 'Best' });
  expect(document.issuerAuth).toMatchObject({ protected: { 1: -7 }, payload: { docType: MDL } });
});

it('bounds the depth of CBOR inside CBOR', async () => {
  let nested = embedCbor(0);
  for (let depth = 0; depth < 5000; depth++) nested = new CborTag(24, encodeCbor(nested));
  const { status, stderr } = await cli('inspect -', { input: encodeCbor(cborMap({ version: nested, status: 0 })) });
  expect([status, stderr]).toEqual([1, expect.stringContaining('maxDepth')]);
});

it('issues an mdoc for a device key, with typed elements, and revokes it', async () => {
  const did = (await cli('did create --algorithm P-256')).stdout.trim();
  save('own.pem', (await cli('cert root --name Root --country DE')).stdout);
  save('signer.pem', (await cli(`cert signer --did ${did} --root own.pem --name Signer`)).stdout);
  save('device.jwk', JSON.stringify(reader.jwk));
  const subject = { [NS]: ELEMENTS, 'org.example.club': { joined: '2020-02-29' } };
  const line = `issue --format mdoc --issuer ${did} --certificates signer.pem --type ${MDL} --expires-in 1d`;
  const issue = (rest: string) => cli(`${line} ${rest}`, { input: JSON.stringify(subject) });

  const typed = '--element-type org.example.club/joined=full-date';
  const made = await issue(`--subject - --holder-key device.jwk ${typed} --revocable`);
  const bytes = Buffer.from(made.stdout, 'base64url');
  expect(bytes.includes(Buffer.from(encodeCbor(new CborTag(1004, '2020-02-29'))))).toBe(true);
  save('made.hex', bytes.toString('hex'));
  const check = async () => JSON.parse((await cli('verify made.hex --root own.pem --strict --json')).stdout);
  const deviceKeyInfo = { deviceKey: reader.jwk };
  expect(await check()).toMatchObject({ valid: true, credential: { subject, document: { deviceKeyInfo } } });
  expect((await cli('revoke made.hex')).status).toBe(0);
  expect((await check()).errors).toMatchObject([{ code: 'REVOKED' }]);

  expect(await issue('--subject -')).toMatchObject({ status: 1, stderr: expect.stringContaining('--holder-key') });
  for (const wrong of ['--csv -', '--subject - --element-type joined=date'])
    expect((await issue(wrong)).status).toBe(2);
}, 60_000);
