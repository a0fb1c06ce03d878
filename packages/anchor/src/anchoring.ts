import { randomBytes, randomUUID } from 'node:crypto';
import {
  type Environment,
  type ErrorCode,
  type Json,
  lazy,
  nonEmptyText,
  parseInput,
  quote,
  sha256Base64Url,
  TrustWeaveError,
  toTrustWeaveError,
} from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { Storage } from '@trustweave/storage';
import * as v from 'valibot';
import { type Batch, Batches } from './batches.js';
import type { AnchorOptions, AnchorVerification, Blockchains } from './blockchains.js';
import { parseChainId } from './chain-id.js';
import type { AnchorClient } from './client.js';
import { buildTree, rootOf } from './merkle.js';
import { type AnchorRef, digestOf, parseRef, payloadOf } from './ref.js';

const MAX_BATCH = 100_000;
const RESUMED_AT_ONCE = 100;
const REFUSALS: readonly ErrorCode[] = ['ANCHOR_MISMATCH', 'INVALID_INPUT', 'UNTRUSTED_ISSUER'];

const signal = v.optional(v.instance(AbortSignal));
const options = {
  chainId: v.string(),
  salt: v.optional(v.boolean()),
  idempotencyKey: v.optional(nonEmptyText),
  signal,
};
const oneSchema = v.strictObject({ ...options, data: v.unknown() });
const manySchema = v.strictObject({
  ...options,
  items: v.pipe(v.array(v.unknown()), v.nonEmpty('must not be empty'), v.maxLength(MAX_BATCH)),
});
const verifySchema = v.strictObject({ ref: v.unknown(), data: v.unknown(), signal });

const mismatch = (message: string) => new TrustWeaveError('ANCHOR_MISMATCH', message);

/**
 * For data that only names something which changes, as a status list's id does: its state now, or a promise of nothing
 * where this database does not hold it. For any other data, `undefined`.
 */
type StateOf = (data: Json) => Promise<Json | undefined> | undefined;

export function createBlockchains(
  clients: ReadonlyMap<string, AnchorClient>,
  storage: Storage,
  { clock, limits }: Environment,
  stateOf: StateOf = () => undefined,
): Blockchains {
  const batches = lazy(() => Batches.open(storage));
  const inFlight = new Set<string>();

  function clientOf(chainId: string): AnchorClient {
    const client = clients.get(parseChainId(chainId));
    if (client) return client;
    const known = [...clients.keys()].join(', ') || 'none';
    throw new TrustWeaveError(
      'PROVIDER_NOT_FOUND',
      `The chain ${quote(chainId)} is not configured; these are: ${known}. Add it with .anchor(chainId, { provider }).`,
    );
  }

  async function send({ id, chainId, leaves, receipt: known }: Batch, signal: AbortSignal | undefined) {
    const tree = buildTree(leaves.map(({ digest }) => digest));
    let receipt = known;
    if (!receipt) {
      receipt = await clientOf(chainId).submit({ id, digest: Buffer.from(tree.root, 'hex'), signal });
      await (await batches()).complete(id, receipt);
    }
    const { txHash, location } = receipt;
    const refs = leaves.map(
      (leaf, index): AnchorRef =>
        withoutUndefined({
          chainId,
          txHash,
          location,
          ...leaf,
          proof: leaves.length > 1 ? tree.proofOf(index) : undefined,
        }),
    );
    return { root: tree.root, refs };
  }

  async function anchorAll(
    items: readonly unknown[],
    { chainId: given, salt = true, idempotencyKey, signal }: AnchorOptions,
  ) {
    clientOf(given);
    const chainId = parseChainId(given);
    const requested = items.map((item) => payloadOf(item, limits));
    const payloads: Json[] = [];
    for (const data of requested) payloads.push((await stateOf(data)) ?? data);
    // A key gives the same refs for good, whatever has become of a list since.
    const identified = idempotencyKey === undefined ? payloads : requested;
    const fingerprint = sha256Base64Url(
      JSON.stringify([chainId, salt, identified.map((payload) => digestOf(payload, undefined))]),
    );
    const store = await batches();
    // The same request after a failure takes up the batch that was cut short, whose transaction may be on its way.
    const unfinished =
      idempotencyKey === undefined
        ? (await store.pending({ fingerprint }, RESUMED_AT_ONCE)).find((id) => !inFlight.has(id))
        : undefined;
    const id =
      unfinished ??
      (idempotencyKey === undefined ? randomUUID() : sha256Base64Url(JSON.stringify([chainId, idempotencyKey])));
    const newBatch = () => {
      const leaves = payloads.map((payload) => {
        const itsSalt = salt ? randomBytes(32).toString('hex') : undefined;
        return { digest: digestOf(payload, itsSalt), salt: itsSalt };
      });
      return store.add({ id, chainId, fingerprint, leaves, receipt: undefined }, payloads, clock());
    };
    inFlight.add(id);
    try {
      const batch = (await store.get(id)) ?? (await newBatch());
      if (batch.fingerprint !== fingerprint)
        throw new TrustWeaveError('CONFLICT', 'This "idempotencyKey" was used for other data.');
      return await send(batch, signal);
    } finally {
      inFlight.delete(id);
    }
  }

  async function checkData({ digest, salt }: AnchorRef, data: Json): Promise<void> {
    if (digestOf(data, salt) === digest) return;
    const asked = stateOf(data);
    if (!asked) throw mismatch('The data is not what the ref was made for.');
    const state = await asked;
    if (state === undefined)
      throw new TrustWeaveError(
        'STATUS_UNAVAILABLE',
        'This database does not hold that status list. Verify what "read" gives where it was anchored.',
      );
    if (digestOf(state, salt) !== digest)
      throw mismatch('The status list has changed since it was anchored, or the ref is for other data.');
  }

  async function check(ref: AnchorRef, data: unknown, signal: AbortSignal | undefined) {
    await checkData(ref, payloadOf(data, limits));
    const root = ref.proof ? rootOf(ref.digest, ref.proof) : ref.digest;
    const record = await clientOf(ref.chainId).lookUp(ref, signal);
    if (!record) throw mismatch(`${ref.chainId} has no transaction ${ref.txHash}.`);
    const { digest, ...found } = record;
    if (!digest || Buffer.from(digest).toString('hex') !== root)
      throw mismatch(`The transaction ${ref.txHash} does not anchor this data.`);
    return found;
  }

  return {
    chainIds: [...clients.keys()],

    async anchor(input) {
      const { data, ...request } = parseInput(oneSchema, input, 'anchor');
      return { ref: (await anchorAll([data], request)).refs[0] as AnchorRef };
    },

    async anchorMany(input) {
      const { items, ...request } = parseInput(manySchema, input, 'anchorMany');
      return anchorAll(items, request);
    },

    async verify(input): Promise<AnchorVerification> {
      try {
        const { ref, data, signal } = parseInput(verifySchema, input, 'verify');
        return { ...(await check(parseRef(ref, limits), data, signal)), valid: true, outcome: 'valid', errors: [] };
      } catch (cause) {
        const { code, message } = toTrustWeaveError(cause);
        return {
          valid: false,
          outcome: REFUSALS.includes(code) ? 'invalid' : 'indeterminate',
          errors: [{ code, message }],
        };
      }
    },

    async read(input, { signal } = {}) {
      const ref = parseRef(input, limits);
      const payload = await (await batches()).payload(ref.digest);
      if (payload === undefined)
        throw new TrustWeaveError(
          'NOT_FOUND',
          'This database does not hold the data of that ref. A chain has only its digest.',
        );
      await check(ref, payload, signal);
      return payload;
    },

    async resume(input) {
      const { chainId, signal } = parseInput(
        v.strictObject({ chainId: v.string(), signal: options.signal }),
        input,
        'resume',
      );
      clientOf(chainId);
      const store = await batches();
      const refs: AnchorRef[][] = [];
      const failures: unknown[] = [];
      for (const id of await store.pending({ chain: parseChainId(chainId) }, RESUMED_AT_ONCE)) {
        try {
          const batch = await store.get(id);
          if (batch) refs.push((await send(batch, signal)).refs);
        } catch (error) {
          failures.push(error);
          // One batch must not hold up the others, but after these each of them would only wait as long.
          if (signal?.aborted || toTrustWeaveError(error).code === 'TIMEOUT') break;
        }
      }
      // A finished batch is never given again, so its refs must not be lost to another's failure.
      if (refs.length === 0 && failures.length > 0) throw failures[0];
      return refs.flat();
    },
  };
}
