import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompactEncrypt, importJWK } from 'jose';
import { afterAll } from 'vitest';
import { BASE, KYC, parties } from './openid4vp-parties.js';
import { AUTHORITY, certify } from './openssl.js';

export const folder = mkdtempSync(join(tmpdir(), 'openid4vp-'));
afterAll(() => rmSync(folder, { recursive: true }));

const inGermany = (name) => ({ subject: `/C=DE/CN=${name}` });
export const root = certify(
  folder,
  'Root',
  undefined,
  [...AUTHORITY, 'subjectKeyIdentifier=010203'],
  inGermany('Root'),
);
export const signer = certify(folder, 'Signer', root, ['authorityKeyIdentifier=keyid'], inGermany('Signer'));
export const reader = certify(folder, 'Shop', root, ['subjectAltName=DNS:verifier.example'], inGermany('Shop'));

export const SHOP = 'https://shop.example';
export const ISO = 'org.iso.18013.5.1';
export const MDL = {
  id: 'mdl',
  format: 'mso_mdoc',
  meta: { doctype_value: `${ISO}.mDL` },
  claims: [{ path: [ISO, 'age_over_18'], values: [true], intent_to_retain: false }],
};
export const only = (...credentials) => ({ query: { credentials } });
export const payloadOf = (jwt) => JSON.parse(Buffer.from(jwt.split('.')[1], 'base64url').toString());

/** `parties` whose issuer and verifier have certificates under one root. */
export async function certifiedParties(options = {}) {
  const all = await parties((b) => b.trust({ x509: { roots: [root.pem] } }), options);
  const { tw, holder } = all;
  const takeIn = async ({ privateKey }) =>
    (await tw.createDid({ privateKey: privateKey.export({ format: 'jwk' }) }).getOrThrow()).did;
  const certified = { issuer: await takeIn(signer), certificates: signer.pem };
  await takeIn(reader);
  const issueKyc = (more = {}) => all.issue({ ...certified, ...more });
  const subject = { id: holder, [ISO]: { family_name: 'Test', age_over_18: true } };
  const issueMdl = (more = {}) => all.issue({ ...certified, format: 'mdoc', type: `${ISO}.mDL`, subject, ...more });
  const asking = { verifier: { certificates: reader.pem }, trustedIssuers: undefined, trustedRoots: [root.pem] };
  const ask = (more = {}) => all.ask({ ...asking, responseMode: 'direct_post.jwt', ...more });

  async function askBrowser(more = {}) {
    const { verifier } = tw.openid4vc;
    const options = { ...asking, ...only(KYC), responseMode: 'dc_api.jwt', origin: SHOP, ...more };
    const created = await verifier.createRequest(options).getOrThrow();
    const { requestId, digital } = created;
    const review = (changes = {}) =>
      tw.openid4vc.holder.reviewRequest({ holder, request: digital.requests[0], origin: SHOP, ...changes });
    return {
      ...created,
      review,
      respond: async (changes?) => (await (await review(changes).getOrThrow()).send()).response,
      submit: (response) => verifier.submitResponse({ requestId, response }),
      status: () => tw.openid4vc.getStatus(requestId).getOrThrow(),
      result: (responseCode?) => verifier.getResult({ requestId, responseCode }),
      post: (form) =>
        tw.openid4vc.handle(
          new Request(`${BASE}/response/${created.handle}`, { method: 'POST', body: new URLSearchParams(form) }),
        ),
    };
  }
  return { ...all, takeIn, issueKyc, issueMdl, ask, askBrowser };
}

/** The form of an encrypted answer to a link's request. */
export async function sealed({ object: { state, client_metadata } }, vp_token, enc = 'A128GCM') {
  const jwe = new CompactEncrypt(Buffer.from(JSON.stringify({ state, vp_token })));
  return {
    response: await jwe
      .setProtectedHeader({ alg: 'ECDH-ES', enc })
      .encrypt(await importJWK(client_metadata.jwks.keys[0])),
  };
}
