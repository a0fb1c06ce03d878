import { isIP } from 'node:net';
import { LRUCache } from 'lru-cache';
import { Refusal } from './problem.js';

const MINUTE_MS = 60_000;

/** A token bucket for each of the most recent names, in this process. */
export class RateLimit {
  readonly #buckets = new LRUCache<string, { tokens: number; at: number }>({ max: 20_000 });
  readonly #perMinute: number;

  constructor(perMinute: number) {
    this.#perMinute = perMinute;
  }

  /** Refuses when nothing is left. */
  check(name: string): void {
    this.#refuseIfEmpty(this.#refilled(name).tokens);
  }

  take(name: string): void {
    const bucket = this.#refilled(name);
    this.#refuseIfEmpty(bucket.tokens);
    this.#buckets.set(name, { tokens: bucket.tokens - 1, at: bucket.at });
  }

  #refilled(name: string): { tokens: number; at: number } {
    const at = performance.now();
    const last = this.#buckets.get(name) ?? { tokens: this.#perMinute, at };
    return { tokens: Math.min(this.#perMinute, last.tokens + ((at - last.at) * this.#perMinute) / MINUTE_MS), at };
  }

  #refuseIfEmpty(tokens: number): void {
    if (tokens >= 1) return;
    const seconds = Math.ceil(((1 - tokens) * 60) / this.#perMinute);
    throw new Refusal('RATE_LIMITED', `Too many requests. Wait ${seconds} s.`, 429, { 'retry-after': String(seconds) });
  }
}

/** Each proxy appends its peer, so only the last `trustedProxies` entries are not the client's own words. */
export function clientOf(headers: Headers, peer: string | undefined, trustedProxies: number): string {
  const entry = trustedProxies > 0 ? headers.get('x-forwarded-for')?.split(',').at(-trustedProxies)?.trim() : '';
  // Some gateways add the client's port.
  const forwarded = entry?.replace(/^(?:\[(.+)\](?::\d+)?|([\d.]+):\d+)$/, '$1$2');
  const address = (forwarded && isIP(forwarded) ? forwarded : (peer ?? '')).replace(/^::ffff:(?=.*\.)/i, '');
  return isIP(address) === 6 ? networkOf(address) : address;
}

/** One IPv6 subscriber has a whole /64. */
function networkOf(address: string): string {
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':');
}
