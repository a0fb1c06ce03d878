import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { decodeCbor, encodeCbor } from '@trustweave/kms/cose';
import { afterAll } from 'vitest';
import { TrustWeave } from '../../dist/index.js';
import { AUTHORITY, certify } from '../openssl.js';

export const MDL = 'org.iso.18013.5.1.mDL';
export const NS = 'org.iso.18013.5.1';
export const ELEMENTS = { family_name: 'Test', birth_date: '1990-01-31', age_over_18: true, issuing_country: 'DE' };

const folder = mkdtempSync(join(tmpdir(), 'mdoc-'));
export const root = certify(folder, 'Root', undefined, AUTHORITY, { days: 90 });
/** A day after the certificates were made. */
export const NOW = new Date(Math.floor(Date.now() / 1000) * 1000 + 86_400_000);
export const build = (configure = (b) => b) =>
  TrustWeave.build((b) => configure(b.trust({ x509: { roots: [root.pem] } }).clock(() => NOW)));
export const tw = await build();
afterAll(async () => {
  await tw.close();
  rmSync(folder, { recursive: true });
});

export async function newSigner(subject = '/C=DE/CN=Signer', parent = root) {
  const extensions = ['keyUsage=critical,digitalSignature', 'extendedKeyUsage=critical,1.0.18013.5.1.2'];
  const certificate = certify(folder, 'Signer', parent ?? undefined, extensions, { subject, days: 60 });
  const privateKey = certificate.privateKey.export({ format: 'jwk' });
  const { did } = await tw.createDid({ algorithm: 'P-256', privateKey }).getOrThrow();
  return { ...certificate, request: { issuer: did, certificates: certificate.pem } };
}
export const newHolder = async (algorithm = 'P-256') => (await tw.createDid({ algorithm }).getOrThrow()).did;
export const signer = await newSigner();
export const holder = await newHolder();

export const tryIssue = (request = {}) =>
  tw.issue({
    format: 'mdoc',
    ...signer.request,
    type: MDL,
    subject: { id: holder, [NS]: ELEMENTS },
    expiresIn: { days: 30 },
    ...request,
  });
export const issue = (request = {}) => tryIssue(request).getOrThrow();

export const sessionOf = (nonce: string) => ({
  sessionTranscript: encodeCbor([null, null, ['TestHandover', nonce]]),
  challenge: null,
  domain: null,
});
export const session = sessionOf('one');
export const present = async (credentials, request = {}) =>
  (await tw.present({ credentials, holder, ...session, ...request }).getOrThrow()).encoded;

export const decode = (data) =>
  decodeCbor(typeof data === 'string' ? Buffer.from(data, 'base64url') : data, 'It', DEFAULT_LIMITS);
export const codesOf = ({ errors }) => [...new Set(errors.map(({ code }) => code))];
export const doubtsOf = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'NONCONFORMING').map(({ message }) => message);
