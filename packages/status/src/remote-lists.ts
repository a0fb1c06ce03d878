import { type HttpResponse, singleFlight } from '@trustweave/core';
import { httpLifetimeMs } from '@trustweave/core/internal';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { LRUCache } from 'lru-cache';
import { askHub } from './identity-hub.js';
import { type Pointer, unavailable } from './pointer.js';
import { type ProvenList, readList } from './read-list.js';

const CACHE_BYTES = 64 * 1024 * 1024;
const MAX_CACHE_MS = 24 * 60 * 60 * 1000;
const W3C_TYPES = 'application/vc, application/vc+jwt, application/ld+json, application/json, */*;q=0.1';

/** A list is proven for one issuer, so it is kept under that issuer. A URL has no white space. */
const keyOf = ({ kind, url }: Pointer, issuer: string) => `${kind} ${url} ${issuer}`;

/** Lists that are kept elsewhere, held verified and inflated for as long as they are fresh. */
export class RemoteLists {
  readonly #cache = new LRUCache<string, { list: ProvenList; freshUntil: number }>({
    maxSize: CACHE_BYTES,
    // The least that zlib allocates stands for the overhead of an entry.
    sizeCalculation: ({ list }, key) =>
      list.bytes.length +
      list.body.length +
      (list.identifiers ? 2 * list.body.length + 64 * list.identifiers.size : 0) +
      2 * (key.length + list.purposes.join().length) +
      16_384,
  });
  readonly #share = singleFlight<ProvenList>();

  fresh(pointer: Pointer, issuer: string, now: Date): ProvenList | undefined {
    const cached = this.#cache.get(keyOf(pointer, issuer));
    return cached && now.getTime() < cached.freshUntil ? cached.list : undefined;
  }

  fetch(pointer: Pointer, issuer: string, format: string, services: CredentialServices): Promise<ProvenList> {
    const key = keyOf(pointer, issuer);
    return this.#share(key, async () => {
      const { response, body, address } = await download(pointer, issuer, format, services);
      const list = await readList(body, { kind: pointer.kind, address, issuer }, services);
      this.#cache.set(key, { list, freshUntil: freshUntil(list, response) });
      return list;
    });
  }
}

async function download({ kind, url }: Pointer, issuer: string, format: string, services: CredentialServices) {
  if (url.startsWith('did:')) return askHub(url, issuer, services);
  if (!/^https?:/i.test(url)) throw unavailable('It is not published. Its issuer can do so with .status({ baseUrl })');
  const ofToken = `application/statuslist+${format === 'mdoc' ? 'cwt' : 'jwt'}`;
  const accept = kind === 'identifiers' ? 'application/identifierlist+cwt' : kind === 'token' ? ofToken : W3C_TYPES;
  // The HTTP cache is passed by: it knows nothing of the list's own lifetime.
  const response = await services.http.send(url, { headers: { accept }, maxAgeMs: 0 });
  return { response, body: response.body, address: url };
}

/** The shortest lifetime that the list or the response states. With none stated, the list is not reused. */
function freshUntil({ ttlMs, validUntil }: ProvenList, { headers, fetchedAt }: HttpResponse): number {
  const isStated = headers.has('expires') || /max-age|no-store|no-cache/i.test(headers.get('cache-control') ?? '');
  const lifetimes = [ttlMs, isStated ? httpLifetimeMs(headers, fetchedAt) : undefined].filter((ms) => ms !== undefined);
  if (lifetimes.length === 0) return Number.NEGATIVE_INFINITY;
  return Math.min(fetchedAt.getTime() + Math.min(...lifetimes, MAX_CACHE_MS), validUntil?.getTime() ?? Infinity);
}
