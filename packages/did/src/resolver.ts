import { copyJsonObject, deepFreeze, type Environment, quote, TrustWeaveError, withTimeout } from '@trustweave/core';
import { LRUCache } from 'lru-cache';
import { parseDidDocument } from './document.js';
import type { DidMethod, DidVersion, Resolution, ResolvedDid } from './method.js';
import { parseDid } from './syntax.js';

const CACHE_ENTRIES = 2000;
const CACHE_CHARACTERS = 8 * 1024 * 1024;
const CACHE_LIFETIME_MS = 60_000;
const RESOLVE_TIMEOUT_MS = 30_000;
const BUILT_IN = ['web', 'peer'];

/** The name of a method that resolves whatever no other does. */
export const FALLBACK_METHOD = '*';

/** Resolves DIDs through their methods. Results are frozen and cached; failures are never cached. */
export class DidResolver {
  readonly #methods: ReadonlyMap<string, DidMethod>;
  readonly #environment: Environment;
  readonly #loading = new Map<string, Promise<Checked>>();
  /** A method that gives the same frozen object again gets the same result, and with it the same imported keys. */
  readonly #checked = new WeakMap<Resolution, ResolvedDid>();
  readonly #cache = new LRUCache<string, { resolved: ResolvedDid; expires: number }>({
    max: CACHE_ENTRIES,
    maxSize: CACHE_CHARACTERS,
    sizeCalculation: ({ resolved }) => JSON.stringify(resolved).length,
  });

  constructor(methods: ReadonlyMap<string, DidMethod>, environment: Environment) {
    this.#methods = methods;
    this.#environment = environment;
  }

  get methods(): ReadonlyMap<string, DidMethod> {
    return this.#methods;
  }

  method(name: string): DidMethod {
    const method = this.#methods.get(name) ?? this.#methods.get(FALLBACK_METHOD);
    if (method) return method;
    const known = [...this.#methods.keys()].join(', ');
    const call = BUILT_IN.includes(name)
      ? `.did('${name}') to the builder`
      : `its plugin with .did(${quote(name)}), or a resolver for all others with .universalResolver({ url })`;
    throw new TrustWeaveError(
      'METHOD_NOT_REGISTERED',
      `The DID method ${quote(name)} is not configured; these are: ${known}. Add ${call}.`,
    );
  }

  /** Earlier versions are for looking at: verification always uses the latest. */
  async resolve(did: string, version?: DidVersion): Promise<ResolvedDid> {
    if (version?.versionId !== undefined || version?.versionTime) return (await this.#load(did, version)).resolved;
    const now = this.#environment.clock().getTime();
    const cached = this.#cache.get(did);
    if (cached && cached.expires > now) return cached.resolved;

    const running = this.#loading.get(did);
    if (running) return (await running).resolved;
    const loading = this.#load(did);
    this.#loading.set(did, loading);
    try {
      const { resolved, lifetime } = await loading;
      // After `forget`, an answer that was on its way is the old state.
      if (this.#loading.get(did) === loading && lifetime > 0)
        this.#cache.set(did, { resolved, expires: now + lifetime });
      return resolved;
    } finally {
      if (this.#loading.get(did) === loading) this.#loading.delete(did);
    }
  }

  /** Drops what is known of a DID, because it has changed. */
  forget(did: string): void {
    this.#cache.delete(did);
    this.#loading.delete(did);
  }

  async #load(did: string, version?: DidVersion): Promise<Checked> {
    const parsed = parseDid(did);
    const method = this.method(parsed.method);
    if (version && !method.versioned) {
      throw new TrustWeaveError('UNSUPPORTED_OPERATION', `did:${parsed.method} has no earlier versions to ask for.`);
    }
    const resolution = await withTimeout(
      method.resolve(parsed, version),
      RESOLVE_TIMEOUT_MS,
      `Resolving ${quote(did)}`,
    );
    const resolved = this.#checked.get(resolution) ?? this.#check(did, resolution, version);
    if (!version && Object.isFrozen(resolution)) this.#checked.set(resolution, resolved);
    return {
      resolved,
      lifetime: method.immutable ? Number.POSITIVE_INFINITY : resolution.noCache ? 0 : CACHE_LIFETIME_MS,
    };
  }

  #check(did: string, { document, metadata = {} }: Resolution, version: DidVersion | undefined): ResolvedDid {
    const { limits } = this.#environment;
    if (metadata.deactivated && !(version && document))
      throw new TrustWeaveError('DID_DEACTIVATED', `${quote(did)} has been deactivated.`);
    return deepFreeze({
      document: parseDidDocument(document, did, limits),
      metadata: copyJsonObject(metadata, `The metadata of ${quote(did)}`, limits),
    });
  }
}

interface Checked {
  readonly resolved: ResolvedDid;
  readonly lifetime: number;
}
