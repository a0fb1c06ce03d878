// Controlled identifier documents: https://www.w3.org/TR/cid-1.0/
import { type Environment, isJsonObject, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import {
  absoluteId,
  type DidDocument,
  PROOF_PURPOSES,
  type ProofPurpose,
  parseDidDocument,
  type VerificationKey,
  type VerificationMethod,
} from '@trustweave/did';
import type { DidKeys } from '@trustweave/did/internal';
import { cachePublished, fetchKeyDocument } from './published.js';

const ACCEPT = 'application/cid, application/ld+json, application/json';
const MAX_KEYS_ELSEWHERE = 4;

export function isWebUrl(id: string): boolean {
  return /^https?:\/\//.test(id) && URL.canParse(id);
}

const withoutFragment = (url: string) => url.replace(/#.*/s, '');

const idsFor = (document: DidDocument, purpose: ProofPurpose) =>
  (document[purpose] ?? []).map((entry) => absoluteId(typeof entry === 'string' ? entry : entry.id, document.id));

const methodIn = (document: DidDocument, id: string) =>
  document.verificationMethod?.find((method) => absoluteId(method.id, document.id) === id);

export function createControllerLookup(
  didKeys: DidKeys,
  environment: Environment,
): (controller: string, purpose: ProofPurpose, keyId: string | undefined) => Promise<VerificationKey[]> {
  const controllers = cachePublished(async (url) => parse(await fetchObject(url), url), environment);
  // The URL of a key gives the key itself, or a document that holds it.
  const keyDocuments = cachePublished(async (url) => {
    const answer = await fetchObject(url);
    return parse({ id: url, verificationMethod: answer.verificationMethod ?? answer }, url);
  }, environment);

  async function fetchObject(url: string): Promise<JsonObject> {
    const answer = await fetchKeyDocument(url, ACCEPT, environment);
    if (isJsonObject(answer) && typeof answer.id === 'string') return answer;
    throw new TrustWeaveError('BAD_RESPONSE', `${quote(url)} does not answer with a document that lists keys.`);
  }

  /** JSON-LD writes a list of one as that one. */
  function parse(document: JsonObject, id: string): DidDocument {
    const lists = ['verificationMethod', ...PROOF_PURPOSES].map((name) => [name, toList(document[name])]);
    return parseDidDocument({ id: document.id, ...Object.fromEntries(lists) }, id, environment.limits);
  }

  async function fetchMethod(id: string): Promise<VerificationMethod[]> {
    const method = methodIn(await keyDocuments(withoutFragment(id), (held) => !!methodIn(held, id)), id);
    return method ? [{ ...method, id }] : [];
  }

  return async (controller, purpose, keyId) => {
    const named = keyId === undefined || keyId === controller ? undefined : absoluteId(keyId, controller);
    const wantedIn = (document: DidDocument) => idsFor(document, purpose).filter((id) => !named || id === named);
    const document = await controllers(controller, (held) => wantedIn(held).length > 0);
    const references = (document[purpose] ?? []).filter((entry) => typeof entry === 'string');
    const elsewhere = wantedIn(document)
      .filter((id) => references.includes(id) && isWebUrl(id) && !methodIn(document, id))
      .filter((id) => withoutFragment(id) !== withoutFragment(controller));
    const fetched = await Promise.all(elsewhere.slice(0, MAX_KEYS_ELSEWHERE).map(fetchMethod));
    const verificationMethod = [...(document.verificationMethod ?? []), ...fetched.flat()];
    return didKeys.authorisedIn({ ...document, verificationMethod }, purpose, keyId);
  };
}
