// https://www.w3.org/TR/vc-data-model-2.0/#integrity-of-related-resources
import { type ErrorCode, isJsonObject, type JsonObject, quote, TrustWeaveError, toList } from '@trustweave/core';
import { isUri, malformed } from './data-model.js';
import type { ProofOperations } from './engine.js';
import { nonconforming, type Warning } from './report.js';
import { type Copy, type Digest, matchesCopy, readMultibaseDigest, readSriDigest } from './resource-digests.js';

/** For each digest property that the entry has, its values. One that cannot be read is `undefined`. */
function digestsOf({ digestSRI, digestMultibase }: JsonObject): (Digest | undefined)[][] {
  const sri = toList(digestSRI).flatMap((text) => String(text).trim().split(/\s+/));
  const multibase = toList(digestMultibase).map(String);
  return [sri.map(readSriDigest), multibase.map(readMultibaseDigest)].filter((digests) => digests.length > 0);
}

export function checkRelatedResourceShape({ relatedResource }: JsonObject): void {
  if (relatedResource === undefined) return;
  const entries = toList(relatedResource);
  if (entries.length === 0) throw malformed('"relatedResource" must hold at least one object');
  const ids = new Set<string>();
  for (const entry of entries) {
    if (!isJsonObject(entry) || !isUri(entry.id))
      throw malformed('Each "relatedResource" must be an object whose "id" is a URI');
    const what = `The "relatedResource" ${quote(entry.id)}`;
    if (ids.has(entry.id)) throw malformed(`${what} is listed twice`);
    ids.add(entry.id);
    const digests = digestsOf(entry).flat();
    if (digests.length === 0 || digests.some((digest) => !digest || digest.isBare))
      throw malformed(`${what} needs a "digestSRI" such as sha384-<base64>, or a multihash as "digestMultibase"`);
    const { mediaType } = entry;
    if (mediaType !== undefined && !(typeof mediaType === 'string' && /^[\w.+-]+\/[\w.+-]+\s*(;|$)/.test(mediaType)))
      throw malformed(`${what} has a "mediaType" that is no media type`);
  }
}

export const addressOf = (url: string): string => (URL.parse(url)?.href ?? url).replace(/#.*/s, '');

/** The digests that one credential gives, held against each resource that is loaded for it. Nothing is fetched for them. */
export class RelatedResources {
  readonly #entries = new Map<string, JsonObject[]>();
  /** So that naming one resource many times does not multiply the work. */
  readonly #passed = new Map<string, Copy>();
  readonly #warn: (warning: Warning) => void;

  constructor(document: JsonObject, warn: (warning: Warning) => void = () => {}) {
    this.#warn = warn;
    // Among the flat claims of an SD-JWT VC, the name is the subject's own.
    if (document.credentialSubject === undefined) return;
    for (const entry of toList(document.relatedResource)) {
      if (!isJsonObject(entry) || typeof entry.id !== 'string') continue;
      const address = addressOf(entry.id);
      const entries = this.#entries.get(address) ?? [];
      entries.push(entry);
      this.#entries.set(address, entries);
    }
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** Throws `code` if the copy is not the resource that the issuer meant. */
  check(url: string, copy: Copy, code: ErrorCode): void {
    const address = addressOf(url);
    if (this.#passed.get(address) === copy) return;
    const what = `The digest of ${quote(url)} in "relatedResource"`;
    for (const stated of this.#entries.get(address)?.flatMap(digestsOf) ?? []) {
      const digests = stated.filter((digest) => digest !== undefined);
      if (digests.length === 0) throw new TrustWeaveError(code, `${what} is malformed, or of an unknown algorithm.`);
      if (digests.some(({ isBare }) => isBare)) this.#warn(nonconforming(`${what} has no multihash header`));
      const isSame = matchesCopy(digests, address, copy);
      if (isSame === false) throw new TrustWeaveError(code, `${what} is not that of the copy here.`);
      if (isSame === undefined) {
        const message = `${what} could not be confirmed: the copy here is bundled or pinned, without its original bytes.`;
        this.#warn({ code: 'CHECK_WAIVED', message });
      }
    }
    this.#passed.set(address, copy);
  }

  /** Listed in `@context` or not: RDF does not sign that list, and any trusted context may name a claim. */
  async checkContexts({ trustedContext }: ProofOperations): Promise<void> {
    for (const url of this.#entries.keys()) {
      const context = await trustedContext?.(url);
      if (context) this.check(url, context, 'UNKNOWN_CONTEXT');
    }
  }
}
