import assert from 'node:assert/strict';
import type { JsonObject } from '@trustweave/core';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { bindingOf, decryptResponse } from '@trustweave/openid4vc/internal';
import { type PresentationQuery, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { listFiles, readJson } from '../vectors.js';

type Transcript = Record<'handover' | 'nonce' | 'sessionTranscript' | 'clientId' | 'responseUri', string> & {
  origin?: string;
  jwk: JsonObject;
};

const origin = 'https://verifier.example';

export async function* cases(): AsyncGenerator<Case> {
  for (const vector of readJson<Transcript[]>('openid4vp/session-transcripts.json'))
    yield {
      name: vector.handover,
      async run() {
        const { sessionTranscript } = await bindingOf(vector, vector.nonce, vector.jwk);
        assert.equal(Buffer.from(sessionTranscript).toString('hex'), vector.sessionTranscript);
      },
    };
  yield {
    name: 'encrypted-response',
    async run() {
      const { response, key, payload } = readJson<{ response: string; key: JsonObject; payload: JsonObject }>(
        'openid4vp/encrypted-response.json',
      );
      assert.deepEqual({ ...(await decryptResponse(response, key, DEFAULT_LIMITS, 'haip')) }, payload);
    },
  };

  const tw = await TrustWeave.build((b) => b.openid4vc({ baseUrl: origin }));
  const { verifier, holder } = tw.openid4vc;
  const { did } = await tw.createDid().getOrThrow();
  const ask = (query: PresentationQuery) =>
    verifier.createRequest({ query, responseMode: 'dc_api', origin, trustRegistry: false }).getOrThrow();
  for (const name of listFiles('openid4vp/query_lang', /\.json$/))
    yield {
      name,
      async run() {
        const query = readJson<PresentationQuery>(name);
        const request = (await ask(query)).digital?.requests[0];
        const review = await holder.reviewRequest({ request, origin, holder: did }).getOrThrow();
        const asked = ({ credentials }: PresentationQuery) =>
          credentials.map(({ id, meta, claims }) => ({ id, meta, claims }));
        assert.deepEqual(asked(review.query), asked(query));
      },
    };
  yield {
    name: 'error_invalid_request',
    async run() {
      const { requestId } = await ask(readJson('openid4vp/query_lang/simple.json'));
      const data = readJson('openid4vp/digital_credentials_api/error_invalid_request.json');
      await verifier.submitResponse({ requestId, response: { protocol: 'openid4vp-v1-unsigned', data } }).getOrThrow();
      const { error } = await tw.openid4vc.getStatus(requestId).getOrThrow();
      assert.deepEqual(error, { code: 'DECLINED', message: 'The wallet declined (invalid_request).' });
    },
  };
  await tw.close();
}
