import { mapConcurrently } from '@trustweave/core';
import { type CredentialServices, verifyCredential } from '@trustweave/credentials/internal';
import { buildQuery, PAGE_BYTES, type WalletQuery } from './query.js';
import type { StoredCredential, Wallet, WalletPage } from './wallet.js';

/** After this many are left out, a page ends although it is not full. */
const MAX_LEFT_OUT = 1000;

/** Gives a wallet of any provider the query `notRevoked`, so that none can ignore it. */
export function withStatusFilter(wallet: Wallet, services: CredentialServices): Wallet {
  const query: Wallet['query'] = async (build) => {
    const built = buildQuery(build);
    return built.criteria.notRevoked ? sift(wallet, built, services) : wallet.query(() => built);
  };
  // A proxy may not stand in for the members of a frozen target.
  return new Proxy(Object.isFrozen(wallet) ? Object.create(wallet) : wallet, {
    get(_, name) {
      const member: unknown = name === 'query' ? query : Reflect.get(wallet, name);
      return typeof member === 'function' ? member.bind(wallet) : member;
    },
  });
}

async function sift(wallet: Wallet, query: WalletQuery, services: CredentialServices): Promise<WalletPage> {
  const { limit } = query.criteria;
  const kept: StoredCredential[] = [];
  const unchecked: string[] = [];
  let [next, seen, bytes] = [query.criteria.after, 0, 0];
  do {
    const page = await wallet.query(() => query.after(next).limit(limit - kept.length));
    const standings = await mapConcurrently(page, (credential) => standingOf(credential, services));
    for (const [index, credential] of page.entries()) {
      const standing = standings[index];
      if (standing === 'good') {
        kept.push(credential);
        bytes += JSON.stringify(credential.encoded).length;
      } else if (standing === 'unknown') unchecked.push(credential.recordId);
    }
    next = page.next;
    seen += page.length || 1;
  } while (next && kept.length < limit && seen - kept.length < MAX_LEFT_OUT && bytes < PAGE_BYTES / 2);
  return Object.defineProperties(kept, { next: { value: next }, unchecked: { value: unchecked } });
}

/** The proof comes first, as in any verification: the URLs of an unproven credential are not fetched. */
async function standingOf(credential: StoredCredential, services: CredentialServices) {
  const { errors, checks } = await verifyCredential(credential, { checkSchema: false, trustRegistry: false }, services);
  if (errors.some(({ code }) => code === 'REVOKED' || code === 'SUSPENDED')) return 'revoked';
  return checks.some(({ name, status }) => status === 'failed' && name !== 'validity') ? 'unknown' : 'good';
}
