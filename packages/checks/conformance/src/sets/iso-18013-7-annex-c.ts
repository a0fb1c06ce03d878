import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { mdocBinding, openMdocResponse } from '@trustweave/openid4vc/internal';
import { type PresentationQuery, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson } from '../vectors.js';

type Vector = Record<
  'origin' | 'recipientPrivateKeyHex' | `${'deviceRequest' | 'encryptionInfo' | 'encryptedResponse'}B64`,
  string
> & {
  expected: Record<'docType' | 'requestedElement' | `${'sessionTranscript' | 'deviceResponse'}CborSha256Hex`, string>;
};

export async function* cases(): AsyncGenerator<Case> {
  const vector = readJson<Vector>('iso-18013-7-annex-c/ANNEXC-DETERMINISTIC-001.json');
  const { origin, expected, deviceRequestB64: deviceRequest, encryptionInfoB64: encryptionInfo } = vector;
  const secret = Buffer.from(vector.recipientPrivateKeyHex, 'hex').toString('base64url');
  const open = (response: string, at = origin) =>
    openMdocResponse(response, { encryptionInfo, secret }, at, DEFAULT_LIMITS);
  const claims = [{ path: ['org.iso.18013.5.1', expected.requestedElement], intent_to_retain: false }];
  const query: PresentationQuery = {
    credentials: [{ id: 'mdl', format: 'mso_mdoc', meta: { doctype_value: expected.docType }, claims }],
  };
  const tw = await TrustWeave.build((b) => b.openid4vc({ baseUrl: origin }));

  yield {
    name: 'the session transcript',
    run: () =>
      assert.equal(
        hash('sha256', mdocBinding(encryptionInfo, origin).sessionTranscript),
        expected.sessionTranscriptCborSha256Hex,
      ),
  };
  yield {
    name: 'the response opens for its origin alone',
    async run() {
      assert.equal(hash('sha256', await open(vector.encryptedResponseB64)), expected.deviceResponseCborSha256Hex);
      await assert.rejects(open(vector.encryptedResponseB64, 'https://other.example'), { code: 'DECRYPTION_FAILED' });
    },
  };
  yield {
    name: 'our verifier writes the same request',
    async run() {
      const { digital } = await tw.openid4vc.verifier
        .createRequest({ query, responseMode: 'dc_api.jwt', origin, protocols: ['org-iso-mdoc'], trustRegistry: false })
        .getOrThrow();
      assert.equal(digital?.requests[0]?.data.deviceRequest, deviceRequest);
    },
  };
  yield {
    name: 'our holder reads the request, and declines with the same response',
    async run() {
      const { did: holder } = await tw.createDid().getOrThrow();
      const request = { protocol: 'org-iso-mdoc', data: { deviceRequest, encryptionInfo } };
      const review = await tw.openid4vc.holder.reviewRequest({ request, origin, holder }).getOrThrow();
      assert.deepEqual(review.query.credentials[0]?.claims, claims);
      const { response } = await review.decline();
      assert.equal(hash('sha256', await open(String(response?.data.response))), expected.deviceResponseCborSha256Hex);
    },
  };
  await tw.close();
}
