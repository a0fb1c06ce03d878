import { formatDateTime, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import type { DidMethod, DidMethodContext, DidVersion, ParsedDid } from '@trustweave/did';
import { toChainError } from '@trustweave/evm-account';
import { publicKeyToBytes } from '@trustweave/kms';
import * as v from 'valibot';
import { toHex, zeroAddress } from 'viem';
import { toDocument } from './document.js';
import { parseIdentity } from './identity.js';
import { type EthrOptions, namesOf } from './options.js';
import { planChange } from './plan.js';
import { Registry, type RegistryEvent } from './registry.js';
import { replay, type State } from './state.js';
import { type Call, submit } from './submit.js';

const createSchema = v.strictObject({ network: v.optional(v.string()) });
const secondsOf = (date: Date) => BigInt(Math.floor(date.getTime() / 1000));

export function createEthrMethod(
  { networks, receiptTimeoutMs = 120_000 }: EthrOptions,
  { http, keys, clock, limits }: DidMethodContext,
): Required<Pick<DidMethod, 'resolve' | 'create' | 'update' | 'deactivate'>> {
  const registries = networks.map((network) => new Registry(network, http));
  const queues = new Map<string, Promise<unknown>>();

  function registryOf(name: string | undefined): Registry {
    const registry = registries.find(({ network }) => name === undefined || namesOf(network).includes(name));
    if (registry) return registry;
    throw new TrustWeaveError('METHOD_NOT_REGISTERED', `The did:ethr network ${quote(name)} is not among "networks".`);
  }

  async function load(did: ParsedDid, version?: DidVersion) {
    const identity = parseIdentity(did);
    const registry = registryOf(identity.network);
    try {
      const events = await registry.history(identity.address);
      const hasEnded = events.some((event) => 'owner' in event && event.owner === zeroAddress);
      const asked = version && (await rewind(events, version, registry));
      const block = events.at(-1)?.block;
      const changed = block === undefined ? 0n : await registry.timeOf(block);
      // A revoked delegate ends at its block's time, which a slow clock must not put in the future.
      const now = asked ?? secondsOf(clock());
      const state = replay(identity, events, now > changed ? now : changed);
      const metadata =
        block === undefined
          ? {}
          : { versionId: String(block), updated: formatDateTime(new Date(Number(changed) * 1000)) };
      return { registry, state, metadata: { ...metadata, ...(hasEnded && { deactivated: true }) } };
    } catch (cause) {
      throw toChainError(cause);
    }
  }

  /** Changes that one account pays for take turns, because its transactions are numbered. */
  async function write(did: ParsedDid, plan: (state: State) => readonly Call[]): Promise<void> {
    const { network, address } = parseIdentity(did);
    const { chainId, payerKeyId } = registryOf(network).network;
    const queue = `${chainId} ${payerKeyId ?? address}`;
    const run = async () => {
      const { registry, state } = await load(did);
      if (state.isDeactivated) throw new TrustWeaveError('DID_DEACTIVATED', `${quote(did.did)} has been deactivated.`);
      await submit(plan(state), state, registry, keys, receiptTimeoutMs);
    };
    const turn = (queues.get(queue) ?? Promise.resolve()).then(run, run);
    queues.set(queue, turn);
    await turn.finally(() => queues.get(queue) === turn && queues.delete(queue));
  }

  return {
    async resolve(did, version) {
      const { registry, state, metadata } = await load(did, version);
      return { document: state.isDeactivated ? null : toDocument(state, registry.network.chainId, limits), metadata };
    },
    async create({ key, options }) {
      const { network } = registryOf(parseInput(createSchema, options, 'The options of a did:ethr').network);
      if (key.algorithm !== 'secp256k1')
        throw new TrustWeaveError('INVALID_INPUT', `A did:ethr needs algorithm: 'secp256k1', not ${key.algorithm}.`);
      const [name] = namesOf(network);
      return `did:ethr:${name === 'mainnet' ? '' : `${name}:`}${toHex(publicKeyToBytes(key.publicKey))}`;
    },
    update: (did, change) => write(did, (state) => planChange(state, change)),
    deactivate: (did) => write(did, () => [{ name: 'changeOwner', args: [zeroAddress] }]),
  };
}

/** Drops the events that came after a version, and gives its time. */
async function rewind(
  events: RegistryEvent[],
  { versionId, versionTime }: DidVersion,
  registry: Registry,
): Promise<bigint> {
  if (versionId !== undefined && !/^\d{1,15}$/.test(versionId))
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `The "versionId" of a did:ethr is a block number, not ${quote(versionId)}.`,
    );
  const block = versionId === undefined ? undefined : BigInt(versionId);
  if (block !== undefined && block > (await registry.client.getBlockNumber({ cacheTime: 0 })))
    throw new TrustWeaveError('NOT_FOUND', `The chain has no block ${block} yet.`);
  const time = block === undefined ? secondsOf(versionTime as Date) : await registry.timeOf(block);
  for (let last = events.at(-1); last; last = events.at(-1)) {
    if (block === undefined ? (await registry.timeOf(last.block)) <= time : last.block <= block) break;
    events.pop();
  }
  return time;
}
