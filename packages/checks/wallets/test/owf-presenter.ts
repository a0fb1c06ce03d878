// A wallet made of `@openid4vc/openid4vp`, `@owf/mdoc` and jose, with none of our code.
import { createHash, type JsonWebKey, X509Certificate } from 'node:crypto';
import { Openid4vpClient } from '@openid4vc/openid4vp';
import {
  DeviceNamespaces,
  DeviceSignedItems,
  HpkeSuiteId,
  IsoMdocDcApi,
  IssuerSigned,
  SessionTranscript,
} from '@owf/mdoc';
import * as hpke from 'hpke';
import { CompactEncrypt, calculateJwkThumbprint, compactVerify, importJWK, SignJWT } from 'jose';
import { context, owfMdoc, toCose } from '../dist/owf-mdoc.js';

const sha256 = (text) => createHash('sha256').update(text).digest('base64url');
const fromBase64Url = (text) => (text ? new Uint8Array(Buffer.from(text, 'base64url')) : undefined);

const serverMetadata = {
  authorization_signing_alg_values_supported: [],
  authorization_encryption_alg_values_supported: ['ECDH-ES'],
  authorization_encryption_enc_values_supported: ['A128GCM'],
};

const suite = new hpke.CipherSuite(hpke.KEM_DHKEM_P256_HKDF_SHA256, hpke.KDF_HKDF_SHA256, hpke.AEAD_AES_128_GCM);
const HPKE = {
  suites: [HpkeSuiteId.DhkemP256HkdfSha256HkdfSha256Aes128Gcm],
  async seal({ recipientPublicKey, info, aad, plaintext }) {
    const key = await suite.DeserializePublicKey(recipientPublicKey.publicKey);
    const { encapsulatedSecret, ciphertext } = await suite.Seal(key, plaintext, { info, aad });
    return { enc: encapsulatedSecret, ciphertext };
  },
};

function deviceSigned(transactions) {
  const entries = transactions.map(({ encoded, transactionData }) => [
    transactionData.type,
    DeviceSignedItems.create({
      deviceSignedItems: new Map([['transaction_data_hash', fromBase64Url(sha256(encoded))]]),
    }),
  ]);
  return DeviceNamespaces.create({ deviceNamespaces: new Map(entries) });
}

export function owfPresenter(authority, deviceKey: JsonWebKey, held: { sdJwt: string; mdoc: string }, fetch) {
  const root = new X509Certificate(authority.root);
  const client = new Openid4vpClient({
    callbacks: {
      fetch,
      hash: (data, algorithm) => createHash(algorithm.replace('-', '')).update(data).digest(),
      getX509CertificateMetadata: () => ({ sanDnsNames: [], sanUriNames: [] }),
      async verifyJwt({ x5c }, { compact }) {
        const leaf = new X509Certificate(Buffer.from(x5c[0], 'base64'));
        await compactVerify(compact, leaf.publicKey);
        return { verified: leaf.verify(root.publicKey), signerJwk: leaf.publicKey.export({ format: 'jwk' }) };
      },
      async encryptJwe({ publicJwk, alg, enc, apu, apv }, data) {
        const jwe = await new CompactEncrypt(Buffer.from(data))
          .setProtectedHeader({ alg, enc, kid: publicJwk.kid })
          .setKeyManagementParameters({ apu: fromBase64Url(apu), apv: fromBase64Url(apv) })
          .encrypt(await importJWK(publicJwk));
        return { jwe, encryptionJwk: publicJwk };
      },
    },
  });

  async function showSdJwt({ claims }, aud, nonce, transactions) {
    const [token, ...disclosures] = held.sdJwt.split('~').slice(0, -1);
    const isAsked = (text) =>
      claims.some(({ path }) => path[0] === JSON.parse(Buffer.from(text, 'base64url').toString())[1]);
    const shown = `${[token, ...disclosures.filter(isAsked)].join('~')}~`;
    const signed = transactions.length > 0 && {
      transaction_data_hashes: transactions.map(({ encoded }) => sha256(encoded)),
    };
    const binding = new SignJWT({ aud, nonce, sd_hash: sha256(shown), ...signed }).setIssuedAt();
    return (
      shown +
      (await binding.setProtectedHeader({ alg: 'ES256', typ: 'kb+jwt' }).sign(await importJWK(deviceKey, 'ES256')))
    );
  }

  /** `request` is a link, or with `origin` what a page gave the browser. */
  async function answer(request, origin?: string) {
    const { params } = client.parseOpenid4vpAuthorizationRequest({ authorizationRequest: request });
    const resolved = await client.resolveOpenId4vpAuthorizationRequest({
      authorizationRequestPayload: params,
      responseMode: origin ? { type: 'dc_api', expectedOrigin: origin } : { type: 'direct_post' },
    });
    const { authorizationRequestPayload, transactionData } = resolved;
    const { client_id: clientId, response_uri: responseUri, nonce, client_metadata } = authorizationRequestPayload;
    const jwkThumbprint = fromBase64Url(await calculateJwkThumbprint(client_metadata.jwks.keys[0]));
    const transcript = await (origin
      ? SessionTranscript.forOid4VpDcApi({ origin, nonce, jwkThumbprint }, context)
      : SessionTranscript.forOid4Vp({ clientId, responseUri, nonce, jwkThumbprint }, context));
    const signedBy = ({ id }) =>
      (transactionData ?? []).filter((one) => one.transactionData.credential_ids.includes(id));
    const vp_token = {};
    for (const asked of resolved.dcql.query.credentials)
      vp_token[asked.id] = [
        await (asked.format === 'mso_mdoc'
          ? owfMdoc(authority).present(
              held.mdoc,
              asked.claims.map(({ path }) => path[1]),
              deviceKey,
              transcript.encode(),
              deviceSigned(signedBy(asked)),
            )
          : showSdJwt(asked, origin ? `origin:${origin}` : clientId, nonce, signedBy(asked))),
      ];
    const made = await client.createOpenid4vpAuthorizationResponse({
      authorizationRequestPayload,
      authorizationResponsePayload: { vp_token },
      origin,
      jarm: { encryption: { nonce: 'of the wallet' }, serverMetadata },
    });
    if (origin) return { response: made.jarm.responseJwt };
    return (
      await client.submitOpenid4vpAuthorizationResponse({ authorizationRequestPayload, ...made })
    ).response.json();
  }

  async function answerIsoMdoc(request, origin: string) {
    const withHpke = { ...context, crypto: { ...context.crypto, hpke: HPKE } };
    const parsedRequest = await IsoMdocDcApi.parseRequest(
      { request, origin, trustedReaderCertificates: [new Uint8Array(root.raw)] },
      withHpke,
    );
    const documents = [
      { issuerSigned: IssuerSigned.decode(fromBase64Url(held.mdoc)), docRequestIndex: 0, deviceKey: toCose(deviceKey) },
    ];
    return IsoMdocDcApi.createResponse({ parsedRequest, documents }, withHpke);
  }

  return { answer, answerIsoMdoc };
}
