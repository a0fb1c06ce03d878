// A wallet's side of `org-iso-mdoc`: ISO/IEC 18013-7, Annex C.
import { fromBase64Url, type JsonObject, type Limits, limitExceeded, parseInput } from '@trustweave/core';
import { toX5c } from '@trustweave/credentials/internal';
import {
  asEmbedded,
  asList,
  asMap,
  asText,
  type CborMap,
  cborMap,
  decodeCbor,
  encodeCbor,
  parseCoseKey,
  parseSign1,
} from '@trustweave/kms/cose';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { readQuery } from '../query/query.js';
import { ISO_MDOC, mdocBinding, readerAuthentication, sealMdocResponse, unwrap } from '../verifier/iso-mdoc.js';
import { certifiedClient, notTheClient, type ProvenClient } from './authenticate.js';
import type { WalletRequest } from './wallet-request.js';

const schema = v.object({ deviceRequest: v.string(), encryptionInfo: v.string() });

const decodeMap = (text: string, what: string, limits: Limits) =>
  asMap(decodeCbor(fromBase64Url(text, what), what, limits), what);

/** In DCQL, with the id `document1` for the first. */
function toCredentialQuery(docRequest: CborMap, index: number, limits: Limits): object {
  const what = '"itemsRequest"';
  const items = asMap(decodeCbor(asEmbedded(docRequest.get('itemsRequest'), what), what, limits), what);
  const claims = [...asMap(items.get('nameSpaces'), '"nameSpaces"')].flatMap(([namespace, elements]) =>
    [...asMap(elements, 'A namespace')].map(([element, retain]) => ({
      path: [asText(namespace, 'A namespace'), asText(element, 'An element')],
      intent_to_retain: retain !== false,
    })),
  );
  const meta = { doctype_value: asText(items.get('docType'), '"docType"') };
  return { id: `document${index + 1}`, format: 'mso_mdoc', meta, claims };
}

/** One reader must have signed for every document, or else none. */
async function readerOf(
  flows: Flows,
  docRequests: CborMap[],
  transcript: Uint8Array,
): Promise<ProvenClient | undefined> {
  const readers: (ProvenClient | undefined)[] = [];
  for (const docRequest of docRequests) {
    const signature = docRequest.get('readerAuth');
    const auth = signature === undefined ? undefined : parseSign1(signature, '"readerAuth"', flows.credentials.limits);
    const detachedPayload = readerAuthentication(transcript, docRequest.get('itemsRequest'));
    const x5c = toX5c(auth?.certificates ?? []);
    readers.push(auth && (await certifiedClient(flows, x5c, (key) => auth.verify(key, { detachedPayload }))));
  }
  if (readers.some((reader) => reader?.id !== readers[0]?.id))
    throw notTheClient('it signed only some of the documents');
  return readers[0];
}

export async function readMdocRequest(flows: Flows, data: JsonObject, origin: string): Promise<WalletRequest> {
  const { limits } = flows.credentials;
  const { deviceRequest, encryptionInfo } = parseInput(schema, data, 'The request');
  const key = parseCoseKey(
    unwrap(encryptionInfo, '"encryptionInfo"', limits).get('recipientPublicKey'),
    "The verifier's key",
  );
  const listed = asList(decodeMap(deviceRequest, '"deviceRequest"', limits).get('docRequests'), '"docRequests"');
  if (listed.length > limits.maxItems) throw limitExceeded('The number of documents', 'maxItems', limits);
  const docRequests = listed.map((one) => asMap(one, "A document's request"));
  const query = readQuery(
    { credentials: docRequests.map((one, index) => toCredentialQuery(one, index, limits)) },
    limits,
  );
  const binding = mdocBinding(encryptionInfo, origin);
  return {
    url: '',
    client: await readerOf(flows, docRequests, binding.sessionTranscript),
    answerTo: origin,
    responseMode: 'dc_api.jwt',
    query,
    transactions: [],
    verifierInfo: [],
    expiresAt: undefined,
    bind: async () => binding,
    // All documents go in one response. One with none declines.
    async reply(reply) {
      const documents = Object.values('error' in reply ? {} : reply.vp_token)
        .flat()
        .flatMap((each) => asList(decodeMap(each as string, 'The response', limits).get('documents'), '"documents"'));
      const plain = encodeCbor(cborMap({ version: '1.0', ...(documents.length > 0 && { documents }), status: 0 }));
      const response = await sealMdocResponse(plain, key, binding.sessionTranscript);
      return { redirectUri: undefined, response: { protocol: ISO_MDOC, data: { response } } };
    },
  };
}
