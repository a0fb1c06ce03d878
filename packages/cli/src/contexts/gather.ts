import { hash } from 'node:crypto';
import { type Environment, type JsonObject, quote, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { checkContext } from '@trustweave/proof-ld/internal';
import { type Download, download, readContext } from './download.js';
import type { Pin } from './pins.js';

const MAX_FETCHED = 32;

/**
 * The pin of `url`, and then one for each context that it imports and that is not `known`. There are none for a bundled
 * context. Each has been processed, and nothing is stored.
 */
export async function gather(
  url: string,
  getContent: () => Promise<Download>,
  known: Readonly<Record<string, JsonObject>>,
  environment: Environment,
): Promise<Pin[]> {
  const fresh = new Map<string, Omit<Pin, 'imports'>>();

  async function load(address: string): Promise<JsonObject> {
    const held = fresh.get(address)?.document ?? (address !== url && Object.hasOwn(known, address) && known[address]);
    if (held) return held;
    if (fresh.size === MAX_FETCHED)
      throw new TrustWeaveError('LIMIT_EXCEEDED', `${quote(url)} needs more than ${MAX_FETCHED} contexts.`);
    const content = await (address === url ? getContent() : downloadImport(address));
    const document = readContext(content, environment.limits);
    const digest = `sha256-${hash('sha256', content.body, 'base64')}`;
    fresh.set(address, { url: address, digest, pinnedAt: new Date().toISOString(), source: content.url, document });
    return document;
  }

  function downloadImport(address: string): Promise<Download> {
    return download(address, environment).catch((cause: unknown) => {
      const { code, message } = toTrustWeaveError(cause);
      const advice = `It imports ${quote(address)}, which you can pin first with --from.`;
      throw new TrustWeaveError(code, `${quote(url)} was not pinned. ${advice} ${message}`, { cause });
    });
  }

  async function importsOf(start: string): Promise<string[]> {
    const asked = new Set<string>();
    const noting = (address: string) => {
      if (address !== start) asked.add(address);
      return load(address);
    };
    await checkContext(start, noting, environment.limits);
    return [...asked];
  }

  const imports = await importsOf(url);
  const pins: Pin[] = [];
  // An import may lean on the terms of its importer, and then cannot be processed alone.
  for (const pin of fresh.values())
    pins.push({ ...pin, imports: pin.url === url ? imports : await importsOf(pin.url).catch(() => []) });
  return pins;
}
