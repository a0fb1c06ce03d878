import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { DateOnly as CredoDate, Kms, Mdoc, MdocDeviceResponse, X509Certificate } from '@credo-ts/core';
import { DateOnly } from '@owf/mdoc';
import { TrustWeave } from 'trustweave';
import { afterAll, describe, expect, test } from 'vitest';
import { startAgent } from '../src/credo-agent.js';
import { createAuthority, createDeviceKey, MDL, NAMESPACE } from '../src/mdoc-authority.js';
import { owfMdoc, transcriptOf } from '../src/owf-mdoc.js';

const [authority, device, agent] = await Promise.all([createAuthority(), createDeviceKey(), startAgent({})]);
const tw = await TrustWeave.build((b) => b.trust({ trustedRoots: [authority.root] }));
afterAll(() => Promise.all([tw.close(), agent.shutdown()]));
const didOf = async (privateKey) => (await tw.createDid({ algorithm: 'P-256', privateKey }).getOrThrow()).did;
const [issuer, holder] = [await didOf(authority.signerKey), await didOf(device.privateKey)];

const PLAIN = { family_name: 'Müller', age_over_18: true, height: 170, issuing_country: 'DE' };
const ELEMENTS = { ...PLAIN, birth_date: '1990-01-31', portrait: '_9j_4A' };
const PORTRAIT = new Uint8Array([0xff, 0xd8, 0xff, 0xe0]);
const SHOWN = { age_over_18: true };

const handover = (nonce) => ({ clientId: 'x509_san_dns:shop.example', responseUri: 'https://shop.example/in', nonce });
const sessionOf = async (nonce) => ({
  sessionTranscript: await transcriptOf(handover(nonce)),
  challenge: null,
  domain: null,
});
const subject = { id: holder, [NAMESPACE]: ELEMENTS };
const request = { format: 'mdoc', issuer, certificates: authority.signer, type: MDL, subject, expiresIn: { days: 30 } };
const { encoded: ours } = await tw.issue(request).getOrThrow();

async function present(mdoc, more = {}) {
  const asked = { credentials: [mdoc], holder, reveal: [[NAMESPACE, 'age_over_18']], ...(await sessionOf('one')) };
  return (await tw.present({ ...asked, ...more }).getOrThrow()).encoded;
}
/** The elements that we accept, or the code that we refuse with. */
async function read(response, nonce, more = {}) {
  const result = await tw.verifyPresentation(response, { ...(await sessionOf(nonce)), strict: true, ...more });
  return result.valid ? result.credentials[0].subject[NAMESPACE] : result.errors[0].code;
}

const owf = owfMdoc(authority);
const owfPeer = {
  Day: DateOnly,
  issue: (elements) => owf.issue(elements, device.publicKey),
  verify: owf.verify,
  present: async (mdoc) => owf.present(mdoc, ['age_over_18'], device.privateKey, await transcriptOf(handover('one'))),
  read: async (response, nonce) => owf.verifyResponse(response, await transcriptOf(handover(nonce))),
};

const trustedCertificates = [authority.root];
const holderKey = Kms.PublicJwk.fromUnknown(device.publicKey);
await agent.kms.importKey({ privateJwk: { ...device.privateKey, kid: holderKey.legacyKeyId } });
const issuerCertificate = X509Certificate.fromEncodedCertificate(authority.signer);
issuerCertificate.keyId = (await agent.kms.importKey({ privateJwk: authority.signerKey })).keyId;
// Credo builds its own transcript from the request.
const transcriptOptions = (nonce) => ({ type: 'openId4Vp', ...handover(nonce), verifierGeneratedNonce: nonce });
const credoPeer = {
  Day: CredoDate,
  async issue(elements) {
    const namespaces = { [NAMESPACE]: elements };
    return (await agent.mdoc.sign({ docType: MDL, namespaces, holderKey, issuerCertificate })).encoded;
  },
  async verify(encoded) {
    const mdoc = Mdoc.fromBase64Url(encoded);
    const { isValid, error } = await agent.mdoc.verify(mdoc, { trustedCertificates });
    if (!isValid) throw new Error(error);
    return mdoc.issuerSignedNamespaces[NAMESPACE];
  },
  present: (encoded) =>
    MdocDeviceResponse.createDeviceResponse(agent.context, {
      mdocs: [Mdoc.fromBase64Url(encoded)],
      documentRequests: [{ docType: MDL, nameSpaces: { [NAMESPACE]: { age_over_18: false } } }],
      sessionTranscriptOptions: transcriptOptions('one'),
    }),
  async read(response, nonce) {
    const options = { trustedCertificates, sessionTranscriptOptions: transcriptOptions(nonce) };
    const [mdoc] = await MdocDeviceResponse.fromBase64Url(response).verify(agent.context, options);
    return mdoc.issuerSignedNamespaces[NAMESPACE];
  },
};

describe.each([
  ['@owf/mdoc', owfPeer],
  ['Credo', credoPeer],
])('%s', (_name, peer) => {
  const issueTheirs = () => peer.issue({ ...PLAIN, birth_date: new peer.Day('1990-01-31'), portrait: PORTRAIT });
  const byIssuer = [
    ['we', async () => ours],
    ['it', issueTheirs],
  ];

  test('verifies our mdoc and finds a date and bytes in it, but not once it is changed', async () => {
    const { birth_date, portrait, ...plain } = await peer.verify(ours);
    expect(plain).toEqual(PLAIN);
    expect(birth_date).toBeInstanceOf(peer.Day);
    expect([birth_date.toISOString(), [...portrait]]).toEqual(['1990-01-31', [...PORTRAIT]]);
    const changed = Buffer.from(ours, 'base64url');
    changed.write('1980', changed.indexOf('1990-01-31'));
    await expect(peer.verify(changed.toString('base64url'))).rejects.toThrow(/digest/i);
  });

  test('issues an mdoc that we verify', async () => {
    const { errors, credential } = await tw.verify(await issueTheirs(), { strict: true });
    expect([errors, credential?.subject]).toEqual([[], { [NAMESPACE]: ELEMENTS }]);
  });

  test.each(byIssuer)('accepts our response, in its session only, for an mdoc that %s issued', async (_by, issue) => {
    const response = await present(await issue());
    expect(await peer.read(response, 'one')).toEqual(SHOWN);
    await expect(peer.read(response, 'two')).rejects.toThrow(/signature/i);
  });

  test.each(byIssuer)('answers us, in one session only, with an mdoc that %s issued', async (_by, issue) => {
    const response = await peer.present(await issue());
    expect([await read(response, 'one'), await read(response, 'two')]).toEqual([SHOWN, 'HOLDER_MISMATCH']);
  });
});

describe('@auth0/mdl', async () => {
  const [reader, stranger] = [await createDeviceKey(), await createDeviceKey()];
  const transcript = Buffer.from(await transcriptOf(handover('one'))).toString('base64url');
  async function auth0(given) {
    const script = fileURLToPath(new URL('auth0-mdl.mjs', import.meta.url));
    const input = JSON.stringify({ authority, transcript, docType: MDL, namespace: NAMESPACE, ...given });
    return JSON.parse((await promisify(execFile)(process.execPath, [script, input])).stdout);
  }

  test("accepts our device MAC, with the reader's key only", async () => {
    const asked = { action: 'verify', response: await present(ours, { readerKey: reader.publicKey }) };
    expect(await auth0({ ...asked, readerKey: reader.privateKey })).toEqual({ hasMac: true, elements: SHOWN });
    await expect(auth0({ ...asked, readerKey: stranger.privateKey })).rejects.toThrow(/Device MAC must be valid/);
  });

  test("makes a device MAC that we accept, with the reader's key and session only", async () => {
    const asked = { action: 'present', elements: PLAIN, names: ['age_over_18'] };
    const response = await auth0({ ...asked, deviceKey: device, readerKey: reader.publicKey });
    expect(await read(response, 'one', { readerKey: reader.privateKey })).toEqual(SHOWN);
    expect(await read(response, 'two', { readerKey: reader.privateKey })).toBe('HOLDER_MISMATCH');
    expect(await read(response, 'one', { readerKey: stranger.privateKey })).toBe('HOLDER_MISMATCH');
  });
});
