import { createHash, sign } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { KYC, parties } from './openid4vp-parties.js';
import { AUTHORITY, certify } from './openssl.js';

const folder = mkdtempSync(join(tmpdir(), 'openid4vp-'));
afterAll(() => rmSync(folder, { recursive: true }));

const authority = (name, keyId) => certify(folder, name, undefined, [...AUTHORITY, `subjectKeyIdentifier=${keyId}`]);
const [root, otherRoot] = [authority('Root', '010203'), authority('Other', '040506')];
const named = (parent) =>
  certify(folder, 'Leaf', parent, ['subjectAltName=DNS:verifier.example', 'authorityKeyIdentifier=keyid']);
const [leaf, otherLeaf] = [named(root), named(otherRoot)];
const trusting = (...roots) => parties((b) => b.trust({ x509: { roots: roots.map(({ pem }) => pem) } }));

function signed(signer, header, payload) {
  const data = [{ alg: 'ES256', ...header }, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${data}.${sign('sha256', Buffer.from(data), { key: signer.privateKey, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
}

it.each(['x509_hash', 'x509_san_dns'])('a wallet answers a verifier that is named by %s', async (prefix) => {
  const { tw, issue, ask } = await trusting(root);
  await tw.createDid({ privateKey: leaf.privateKey.export({ format: 'jwk' }) }).getOrThrow();
  await issue();
  const request = await ask({ verifier: { certificates: leaf.pem, prefix } });
  const review = await request.review();
  expect(review.verifier).toMatchObject({
    clientId: expect.stringContaining(prefix),
    certificateSubject: 'CN=Leaf,O=Example',
  });
  await review.send();
  expect((await request.status()).state).toBe('succeeded');
});

it('a wallet refuses an unknown root, the name of another client, and an answer to another host', async () => {
  const { tw, ask, holder } = await trusting(root);
  const { object } = await ask();
  const codeOf = async (signer, changes = {}) => {
    const payload = { ...object, client_id: 'x509_san_dns:verifier.example', ...changes };
    const request = signed(signer, { typ: 'oauth-authz-req+jwt', x5c: [signer.der] }, payload);
    const url = `openid4vp://?${new URLSearchParams({ client_id: payload.client_id, request })}`;
    return (await tw.openid4vc.holder.reviewRequest({ holder, url })).error?.code;
  };
  expect(await codeOf(leaf)).toBeUndefined();
  expect(await codeOf(otherLeaf)).toBeDefined();
  const meantFor = (usage) =>
    certify(folder, 'Leaf', root, ['subjectAltName=DNS:verifier.example', `extendedKeyUsage=critical,${usage}`]);
  expect(await codeOf(meantFor('1.0.18013.5.1.6'))).toBeUndefined();
  expect(await codeOf(meantFor('1.0.18013.5.1.2'))).toBe('UNTRUSTED_ISSUER');
  expect(await codeOf({ ...otherLeaf, der: leaf.der })).toBe('INVALID_PROOF');
  expect(await codeOf(leaf, { client_id: 'x509_san_dns:bank.example' })).toBe('INVALID_PROOF');
  expect(await codeOf(leaf, { client_id: 'x509_hash:AAAA' })).toBe('INVALID_PROOF');
  expect(await codeOf(leaf, { response_uri: 'https://other.example/' })).toBe('DOMAIN_MISMATCH');
  expect(await codeOf(leaf, { exp: 1 })).toBe('EXPIRED');
});

it("a trusted authority is looked for in the credential's validated chain alone", async () => {
  const { ask, issue } = await trusting(root, otherRoot);
  const { cnf, sub } = (await issue()).document;
  const query = { credentials: [{ ...KYC, trusted_authorities: [{ type: 'aki', values: ['AQID'] }] }] };
  const request = await ask({ query, trustedIssuers: undefined });
  const statusOf = async (...chain) => {
    const credential = `${signed(chain[0], { typ: 'dc+sd-jwt', x5c: chain.map(({ der }) => der) }, { vct: 'KYC', level: 2, cnf, sub })}~`;
    return (await request.answer({ kyc: [await request.show(credential)] })).status;
  };
  expect(await statusOf(otherLeaf)).toBe(400);
  expect(await statusOf(otherLeaf, leaf)).toBe(400);
  // An issuer with a DID is believed on its own key, whichever chain it copies into the header.
  const iss = `did:jwk:${Buffer.from(JSON.stringify(otherLeaf.jwk)).toString('base64url')}`;
  const borrowed = `${signed(otherLeaf, { typ: 'dc+sd-jwt', x5c: [leaf.der] }, { iss, vct: 'KYC', level: 2, cnf, sub })}~`;
  expect((await request.answer({ kyc: [await request.show(borrowed)] })).error_description).toContain(
    'QUERY_NOT_SATISFIED',
  );
  expect(await statusOf(leaf)).toBe(200);
});

it('a query for an issuer is not met by an iss that the certificate does not bear', async () => {
  const { ask, issue } = await trusting(root);
  const { cnf, sub } = (await issue()).document;
  async function statusOf(iss) {
    const query = { credentials: [{ ...KYC, claims: [{ path: ['iss'], values: [iss] }] }] };
    const request = await ask({ query, trustedIssuers: undefined, trustRegistry: false });
    const credential = `${signed(leaf, { typ: 'dc+sd-jwt', x5c: [leaf.der] }, { iss, vct: 'KYC', cnf, sub })}~`;
    return (await request.answer({ kyc: [await request.show(credential)] })).status;
  }
  expect([await statusOf('https://verifier.example'), await statusOf('https://bank.example')]).toEqual([200, 400]);
});

it('counts a credential once, whether or not its id is disclosed', async () => {
  const { ask, issue } = await trusting(root);
  const { cnf, sub } = (await issue()).document;
  const request = await ask({
    query: { credentials: [{ ...KYC, multiple: true }] },
    trustedIssuers: undefined,
    trustRegistry: false,
  });
  const disclosure = Buffer.from(JSON.stringify(['salt', 'jti', 'urn:example:1'])).toString('base64url');
  const _sd = [createHash('sha256').update(disclosure).digest('base64url')];
  const jwt = signed(leaf, { typ: 'dc+sd-jwt', x5c: [leaf.der] }, { vct: 'KYC', level: 2, cnf, sub, _sd });
  const kyc = [await request.show(`${jwt}~`), await request.show(`${jwt}~${disclosure}~`)];
  expect((await request.answer({ kyc })).error_description).toContain('QUERY_NOT_SATISFIED');
});

it('a wallet sends the bare credential to a verifier that waives holder binding', async () => {
  const { tw, ask, issue, holder, posted } = await trusting(root);
  const { encoded } = await issue({ format: 'vc-jwt' });
  const asked = { id: 'kyc', format: 'jwt_vc_json', meta: { type_values: [['KYC']] } };
  const dcql_query = { credentials: [{ ...asked, require_cryptographic_holder_binding: false }] };
  const payload = { ...(await ask()).object, client_id: 'x509_san_dns:verifier.example', dcql_query };
  const request = signed(leaf, { typ: 'oauth-authz-req+jwt', x5c: [leaf.der] }, payload);
  const url = `openid4vp://?${new URLSearchParams({ client_id: payload.client_id, request })}`;
  const review = await tw.openid4vc.holder.reviewRequest({ holder, url }).getOrThrow();
  await expect(review.send()).rejects.toMatchObject({ code: 'REMOTE_ERROR' });
  expect(JSON.parse(new URLSearchParams(posted[0]).get('vp_token'))).toEqual({ kyc: [encoded] });
});
