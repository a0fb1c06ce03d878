import {
  checkSize,
  deepFreeze,
  type JsonObject,
  lazy,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import {
  applyChange,
  type DidFile,
  type DidMethod,
  type DidMethodContext,
  parseDidDocument,
  type Resolution,
  type WebLocation,
  webIdOf,
} from '@trustweave/did';
import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { locate } from './location.js';
import { type HeldLog, Logs } from './logs.js';
import { readLog, type Version } from './read-log.js';
import { fetchVersions, resolutionOf } from './resolution.js';
import { firstEntry, nextEntry, type Step } from './write-log.js';

/** The builder's options are the default of those given to `createDid`. */
export interface WebvhOptions extends WebLocation {
  /** Each entry commits to the key of the next. Default: true. */
  readonly preRotation?: boolean;
  /** Whether the DID may ever move to another domain. Default: false. */
  readonly portable?: boolean;
}

export const optionsSchema: v.GenericSchema<WebvhOptions> = v.strictObject({
  domain: v.optional(nonEmptyText),
  path: v.optional(v.union([v.string(), v.array(v.string())])),
  preRotation: v.optional(v.boolean()),
  portable: v.optional(v.boolean()),
});

const MAX_ATTEMPTS = 10;

function toFile({ did, log }: HeldLog): DidFile {
  const { url } = locate(did);
  return { url: url.href, path: url.pathname, mediaType: 'text/jsonl', body: log };
}

export function createMethod(defaults: WebvhOptions, context: DidMethodContext): DidMethod {
  const { storage, clock, limits } = context;
  if (defaults.domain !== undefined) webIdOf(defaults.domain, defaults.path);
  const logs = lazy(() => Logs.open(storage));
  const latest = new LRUCache<string, Resolution>({ max: 1000, maxSize: 8 * 1024 * 1024 });

  async function held(did: string): Promise<HeldLog> {
    const row = await (await logs()).get(locate(did).url);
    if (row?.did !== did) throw new TrustWeaveError('DID_NOT_FOUND', `This database does not hold ${quote(did)}.`);
    return row;
  }

  async function append(did: string, plan: (state: JsonObject) => Step): Promise<void> {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const row = await held(did);
      const last = (await readLog(row.log, clock(), limits)).at(-1) as Version;
      if (last.parameters.deactivated)
        throw new TrustWeaveError('DID_DEACTIVATED', `${quote(did)} has been deactivated.`);
      const step = plan(last.state);
      const written = await nextEntry(last, row.next_signer, step, context);
      // An update leaves room for one more entry of its size, so that a full log can still be deactivated.
      checkSize(row.log + written.line.repeat(step.deactivate ? 1 : 2), `The log of ${quote(did)}`, limits);
      if (await (await logs()).append(row, written)) return;
    }
    throw new TrustWeaveError('CONFLICT', `Others keep changing ${quote(did)}. Try again.`);
  }

  return {
    versioned: true,
    choosesPurposes: true,
    domain: defaults.domain,

    async resolve({ did }, version) {
      const head = await (await logs()).head(locate(did).url);
      if (head?.did !== did) return resolutionOf(did, await fetchVersions(did, context), version);
      const known = version ? undefined : latest.get(`${did} ${head.version}`);
      if (known) return known;
      const row = await held(did);
      const versions = await readLog(row.log, clock(), limits);
      const resolution = deepFreeze({ ...resolutionOf(did, versions, version), noCache: true });
      if (!version) latest.set(`${did} ${row.version}`, resolution, { size: JSON.stringify(resolution).length });
      return resolution;
    },

    async create({ key, options, purposes }) {
      const {
        domain = defaults.domain,
        path = defaults.path,
        preRotation = defaults.preRotation ?? true,
        portable = defaults.portable ?? false,
      } = parseInput(optionsSchema, options, 'The options of a did:webvh');
      if (domain === undefined)
        throw new TrustWeaveError('INVALID_INPUT', "A did:webvh needs a domain: .did('webvh', { domain }).");
      const place = webIdOf(domain, path);
      const { did, ...written } = await firstEntry(
        { place, key: key.publicKey, purposes, preRotation, portable },
        context,
      );
      const { url } = locate(did);
      if (await (await logs()).create(url, did, written)) return did;
      throw new TrustWeaveError(
        'ALREADY_EXISTS',
        `A DID lives at ${quote(url.href)} already. Use it, or give another place with options: { path }.`,
      );
    },

    update: ({ did }, change) =>
      append(did, (state) => ({
        state: parseDidDocument(applyChange(parseDidDocument(state, did, limits), change), did, limits) as JsonObject,
        rotateControl: change.rotateControl,
      })),
    deactivate: ({ did }) => append(did, (state) => ({ state, deactivate: true })),

    files: async ({ did }) => [toFile(await held(did))],
    async fileAt(url) {
      const row = await (await logs()).get(url);
      return row && toFile(row);
    },
  };
}
