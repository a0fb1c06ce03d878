import assert from 'node:assert/strict';
import { createHttp, DEFAULT_LIMITS } from '@trustweave/core/internal';
import { createStorage } from '@trustweave/storage/internal';
import { createFakeFetch } from '@trustweave/testkit';
import { type TrustedRoot, type TrustListOptions, trustList } from 'trustweave';

const URL = 'https://lists.example/current';

export interface Reading extends Omit<TrustListOptions, 'url' | 'content'> {
  readonly list: Uint8Array;
  readonly at: string;
}

/** Reads the lists in turn, as restarts on one database, and gives the last one's roots in force. No URL is followed. */
export async function rootsAfter(...readings: Reading[]): Promise<readonly TrustedRoot[]> {
  const storage = createStorage();
  let roots: readonly TrustedRoot[] = [];
  try {
    for (const { list, at, ...options } of readings) {
      const clock = () => new Date(at);
      const fetch = createFakeFetch({ [URL]: () => new Response(list) });
      const http = createHttp({ fetch }, clock, DEFAULT_LIMITS);
      const context = { name: 'list', storage, clock, http, limits: DEFAULT_LIMITS };
      roots = await trustList({ ...options, url: URL }).roots(context);
      assert.equal(fetch.requests.length, 1);
    }
    return roots.filter(({ purposes }) => purposes?.length !== 0);
  } finally {
    await storage.close();
  }
}
