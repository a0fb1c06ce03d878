import assert from 'node:assert/strict';
import { createPrivateKey, sign, X509Certificate } from 'node:crypto';
import { generatePrivateJwk } from '@trustweave/kms/internal';
import { type OpenId4VcOptions, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson, readText } from '../vectors.js';

const AT = new Date('2025-08-13T00:00:00Z');
const ISSUER = 'https://credential-issuer.example.com';
const GRANT = 'urn:ietf:params:oauth:grant-type:pre-authorized_code';
const MDL = 'org.iso.18013.5.1.mDL';
const SD_JWT = 'SD_JWT_VC_example_in_OpenID4VCI';

const vector = (name: string) => readText(`openid4vci/${name}`).trim();
const encode = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** Each signed example is under a certificate that signs itself. */
function rootOf(name: string): string {
  const { x5c } = JSON.parse(Buffer.from(vector(name).split('.')[0] ?? '', 'base64url').toString());
  return new X509Certificate(Buffer.from(x5c[0], 'base64')).toString();
}

/** What our holder makes of an offer from an issuer with this metadata. */
async function preview(id: string, metadata: string, metadataRoots?: string[], options: OpenId4VcOptions = {}) {
  const headers = { 'content-type': metadataRoots ? 'application/jwt' : 'application/json' };
  const fetch = async () => new Response(metadata, { headers });
  const tw = await TrustWeave.build((b) =>
    b
      .clock(() => AT)
      .http({ fetch })
      .openid4vc(options),
  );
  const credential_offer = JSON.stringify({ credential_issuer: ISSUER, credential_configuration_ids: [id] });
  const url = `openid-credential-offer://?${new URLSearchParams({ credential_offer })}`;
  const result = await tw.openid4vc.holder.previewOffer({ url, metadataRoots });
  await tw.close();
  return result;
}

/** Our issuer's answers to a token request for a new offer, and then to a credential request. */
async function redeem({ issuer = {}, at = AT, form = {}, headers = {}, request = '' }) {
  const tw = await TrustWeave.build((b) => b.clock(() => at).openid4vc({ baseUrl: ISSUER, issuer }));
  const { did } = await tw.createDid().getOrThrow();
  await tw.openid4vc.issuer.saveTemplate({ id: MDL, issuer: did, type: MDL }).getOrThrow();
  const { url } = await tw.openid4vc.issuer.createOffer({ template: MDL, claims: {}, byValue: true }).getOrThrow();
  const grant = JSON.parse(new URL(url).searchParams.get('credential_offer') ?? '').grants[GRANT];
  const post = async (path: string, init: RequestInit) =>
    (await (await tw.openid4vc.handle(new Request(ISSUER + path, { method: 'POST', ...init }))).json()) as Record<
      string,
      string
    >;
  const token = await post('/token', { headers, body: new URLSearchParams({ grant_type: GRANT, ...grant, ...form }) });
  const authorized = { authorization: `Bearer ${token.access_token}`, 'content-type': 'application/json' };
  const answer = request ? await post('/credential', { headers: authorized, body: request }) : token;
  await tw.close();
  return answer;
}

export function* cases(): Iterable<Case> {
  yield {
    name: 'wallet-attestation.jwt',
    async run() {
      // Its private key is not published, so the most that it can do is get as far as the proof of possession.
      const claims = { aud: ISSUER, iat: +AT / 1000, jti: 'one' };
      const signed = `${encode({ alg: 'ES256', typ: 'oauth-client-attestation-pop+jwt' })}.${encode(claims)}`;
      const key = createPrivateKey({ key: await generatePrivateJwk('P-256'), format: 'jwk' });
      const signature = sign('sha256', Buffer.from(signed), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url');
      const headers = {
        'oauth-client-attestation': vector(this.name),
        'oauth-client-attestation-pop': `${signed}.${signature}`,
      };
      const reason = async (root: string, at = AT) =>
        (await redeem({ issuer: { walletAttestation: { trustedRoots: [rootOf(root)] } }, at, headers }))
          .error_description ?? '';
      assert.match(await reason(this.name), /^The proof is not signed by the attested key/);
      assert.match(await reason('signed-issuer-metadata.jwt'), /not trusted/);
      assert.match(await reason(this.name, new Date(+AT + 86_400_000)), /^The wallet attestation expired/);
    },
  };
  yield {
    name: 'signed-issuer-metadata.jwt',
    async run() {
      const under = (root: string, options?: OpenId4VcOptions) =>
        preview(SD_JWT, vector(this.name), [rootOf(root)], options);
      const { issuerName, signedBy } = (await under(this.name)).getOrThrow();
      assert.deepEqual([issuerName, typeof signedBy], ['Example University', 'string']);
      await assert.rejects(async () => (await under('wallet-attestation.jwt')).getOrThrow(), {
        code: 'UNTRUSTED_ISSUER',
      });
      await assert.rejects(async () => (await under(this.name, { profile: 'haip' })).getOrThrow(), /self-signed/);
    },
  };
  yield {
    name: 'credential_issuer_metadata_sd_jwt_long.json',
    async run() {
      const { batchSize, credentials } = (await preview(SD_JWT, vector(this.name))).getOrThrow();
      assert.deepEqual([batchSize, credentials[0]?.format, credentials[0]?.types], [10, 'dc+sd-jwt', [SD_JWT]]);
    },
  };
  yield {
    name: 'credential_metadata_mso_mdoc.json',
    async run() {
      const metadata = {
        credential_issuer: ISSUER,
        credential_endpoint: ISSUER,
        ...readJson(`openid4vci/${this.name}`),
      };
      const { credentials } = (await preview(MDL, JSON.stringify(metadata))).getOrThrow();
      assert.deepEqual(credentials, [{ id: MDL, format: 'mso_mdoc', types: [MDL], name: 'Mobile Driving License' }]);
    },
  };
  yield {
    name: 'authorization_details_mso_doc.json',
    async run() {
      const { authorization_details: granted } = await redeem({ form: { authorization_details: vector(this.name) } });
      assert.deepEqual(granted, [
        { type: 'openid_credential', credential_configuration_id: MDL, credential_identifiers: [MDL] },
      ]);
    },
  };
  yield {
    name: 'credential_request_iso_mdl.json',
    // It names the credential by "format", as the drafts did. Section 8.2 requires an id.
    async run() {
      assert.equal((await redeem({ request: vector(this.name) })).error, 'invalid_credential_request');
    },
  };
}
