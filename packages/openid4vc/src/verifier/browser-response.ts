// Answers that come through the Digital Credentials API: OpenID4VP 1.0, appendix A.4.
import {
  copyJson,
  isJsonObject,
  nonEmptyText,
  parseInput,
  parseJson,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import { asMap, decodeCbor } from '@trustweave/kms/cose';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { bindingOf } from './binding.js';
import type { OpenRequest } from './create-request.js';
import { decryptResponse } from './encryption.js';
import { ISO_MDOC, mdocBinding, openMdocResponse } from './iso-mdoc.js';
import type { Answer } from './judge-answer.js';
import { type Declined, ENDED, findUnanswered, takeAnswer } from './take-answer.js';
import { malformedAnswer, readVpToken } from './vp-token.js';

export type BrowserResponse = ({ readonly requestId: string } | { readonly handle: string }) & {
  /** Of the `DigitalCredential` that the browser gave. */
  readonly response: { readonly protocol: string; readonly data: unknown };
};

const response = v.unknown();
const schema = v.union(
  [v.strictObject({ requestId: nonEmptyText, response }), v.strictObject({ handle: nonEmptyText, response })],
  'must have "response", and either "requestId" or "handle"',
);

/** The origin and the keys are those of the stored request. The answer only says which of its protocols was used. */
async function readAnswer(flows: Flows, asked: OpenRequest, given: unknown): Promise<Answer | Declined> {
  const { limits } = flows.credentials;
  const { digital, browser, profile } = asked;
  const credential = copyJson(given ?? null, 'The response', limits);
  const { protocol, data: sent } = isJsonObject(credential) ? credential : { protocol: undefined, data: undefined };
  if (!browser || !digital?.requests.some((offered) => offered.protocol === protocol))
    throw malformedAnswer('"protocol" must be one that the request offered to the browser.');
  // Browsers have given it as JSON text too.
  const data = typeof sent === 'string' ? parseJson(sent, '"data"', limits) : sent;
  if (!isJsonObject(data)) throw malformedAnswer('"data" must be an object.');
  if (data.error !== undefined) return { error: data.error };
  const { origin, nonce, privateKey, mdoc } = browser;
  const encrypted = () => {
    if (typeof data.response !== 'string') throw malformedAnswer('The response must be encrypted.');
    return data.response;
  };

  if (mdoc && protocol === ISO_MDOC) {
    const opened = await openMdocResponse(encrypted(), mdoc, origin, limits);
    const documents = asMap(decodeCbor(opened, 'The response', limits), 'The response').get('documents') ?? [];
    if (Array.isArray(documents) && documents.length === 0) return { error: 'no_documents' };
    return {
      presentations: [{ list: [toBase64Url(opened)] }],
      binding: mdocBinding(mdoc.encryptionInfo, origin),
      origin,
    };
  }
  const { error, vp_token } = privateKey ? await decryptResponse(encrypted(), privateKey, limits, profile) : data;
  if (error !== undefined) return { error };
  return {
    presentations: readVpToken(vp_token, profile),
    binding: await bindingOf({ origin }, nonce, privateKey),
    origin,
  };
}

export async function submitResponse(
  flows: Flows,
  given: BrowserResponse,
): Promise<{ redirectUri: string | undefined }> {
  const input = parseInput(schema, given, "The browser's response");
  const record = await findUnanswered(flows, 'handle' in input ? { handle: input.handle } : { id: input.requestId });
  const taken = record && (await takeAnswer(flows, record, () => readAnswer(flows, record.payload, input.response)));
  if (!taken) throw new TrustWeaveError('NOT_FOUND', ENDED);
  if ('refusal' in taken) throw new TrustWeaveError(taken.refusal.code, taken.refusal.message);
  return taken;
}
