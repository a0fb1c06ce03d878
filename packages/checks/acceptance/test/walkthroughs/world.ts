import { inMemoryChain } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { afterAll } from 'vitest';

export const codes = (problems) => problems.map(({ code }) => code);
export const passed = ({ checks }) => checks.filter(({ status }) => status === 'passed').map(({ name }) => name);

/** Parties with their own keys and storage, who share a clock, a chain and the status lists that they publish. */
export function createWorld(chainId, schemas = {}) {
  const chain = inMemoryChain();
  const sites = new Map();
  let now = new Date('2030-01-01T00:00:00Z');
  afterAll(() => Promise.all([...sites.values()].map((tw) => tw.close())));

  async function fetch(url) {
    const site = sites.get(new URL(url).host);
    if (!site) return new Response(null, { status: 404 });
    const { body, mediaType } = await site.getStatusList(String(url)).getOrThrow();
    return new Response(body, { headers: { 'content-type': mediaType } });
  }

  async function party(host) {
    const tw = await TrustWeave.build((b) =>
      b
        .keys({ provider: 'inMemory', algorithm: 'Ed25519' })
        .did('key', { algorithm: 'Ed25519' })
        .use(chain)
        .anchor(chainId, { provider: 'inMemory' })
        .status({ baseUrl: `https://${host}/status` })
        .schemas(schemas)
        .http({ fetch })
        .clock(() => now),
    );
    sites.set(host, tw);
    const created = await tw.createDid({ method: 'key' }).getOrThrow();
    const wallet = await tw.wallet({ holder: created.did, provider: 'inMemory' }).getOrThrow();
    return { tw, host, wallet, ...created };
  }

  function passDays(days) {
    now = new Date(now.getTime() + days * 86_400_000);
  }

  return { party, chain, passDays, now: () => now };
}
