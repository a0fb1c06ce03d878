// https://github.com/blockfrost/openapi
import type { AnchorClientContext } from '@trustweave/anchor';
import {
  attempt,
  type ErrorCode,
  fromUtf8,
  type Json,
  parseInput,
  parseJson,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import * as v from 'valibot';
import { type CardanoOptions, networkOf } from './options.js';

const PAGE_SIZE = 100;
const MAX_PAGES = 10;
/** 425 is a full mempool. 402 is the day's quota: to go on asking would get the project banned. */
const CODES = new Map<number, ErrorCode>([
  [402, 'LIMIT_EXCEEDED'],
  [425, 'RATE_LIMITED'],
  [429, 'RATE_LIMITED'],
]);

export interface Tip {
  readonly height: number;
  readonly slot: number;
}

export interface Parameters {
  readonly min_fee_a: number;
  readonly min_fee_b: number;
  readonly max_tx_size: number;
  readonly coins_per_utxo_size: string;
}

export interface Coin {
  readonly txHash: string;
  readonly index: number;
  readonly lovelace: bigint;
}

/** The API, for the length of one call. */
export interface Blockfrost {
  /** Also checks, once, that the API is on this network. */
  tip(): Promise<Tip>;
  parameters(): Promise<Parameters>;
  /** The address's outputs that hold nothing but ada. */
  coins(address: string): Promise<Coin[]>;
  blockOf(txHash: string): Promise<{ height: number; time: Date } | undefined>;
  metadata(txHash: string, label: string): Promise<Json | undefined>;
  /** Gives the node's reason where it refuses the transaction. */
  send(signed: string): Promise<string | undefined>;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const amount = v.pipe(v.string(), v.regex(/^\d{1,19}$/));
const failure = v.object({ status_code: v.number(), message: v.string() });
const utxos = v.array(
  v.object({
    tx_hash: v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/)),
    output_index: count,
    amount: v.array(v.object({ unit: v.string(), quantity: v.pipe(v.string(), v.digits()) })),
    reference_script_hash: v.nullish(v.string()),
  }),
);
const labels = v.array(v.object({ label: v.string(), json_metadata: v.unknown() }));

export function connect(
  { url, projectId }: CardanoOptions,
  { http, limits, chainId }: AnchorClientContext,
  signal: AbortSignal,
): Blockfrost {
  let isNetworkChecked = false;

  /** Only the API's own `expected` failure is an answer. A proxy's says nothing. */
  async function call(path: string, expected: number, body?: Uint8Array): Promise<{ json?: Json; reason?: string }> {
    const headers = {
      ...(projectId && { project_id: projectId }),
      ...(body && { 'content-type': 'application/cbor' }),
    };
    const request = { method: body ? 'POST' : 'GET', headers, body, signal, maxAgeMs: 0 };
    const { status, body: bytes } = await http.request(url.replace(/\/$/, '') + path, request);
    const json = await attempt(() => parseJson(fromUtf8(bytes, path), path, limits)).getOrNull();
    if (status === 200) return { json };
    const told = v.is(failure, json) && json.status_code === status ? json.message : undefined;
    if (status === expected && told !== undefined) return { reason: told };
    const code = CODES.get(status) ?? 'REMOTE_ERROR';
    throw new TrustWeaveError(code, `Blockfrost answered ${path} with status ${status}: ${quote(told ?? '')}.`);
  }
  const parse = <T>(schema: v.GenericSchema<unknown, T>, json: unknown, path: string) =>
    parseInput(schema, json, `Blockfrost's answer to ${path}`, 'BAD_RESPONSE');
  const get = async <T>(path: string, schema: v.GenericSchema<unknown, T>) =>
    parse(schema, (await call(path, 0)).json, path);
  const find = async <T>(path: string, schema: v.GenericSchema<unknown, T>) => {
    const { json, reason } = await call(path, 404);
    return reason === undefined ? parse(schema, json, path) : undefined;
  };

  return {
    async tip() {
      if (!isNetworkChecked) {
        const { network_magic: magic } = await get('/genesis', v.object({ network_magic: count }));
        if (magic !== networkOf(chainId).magic)
          throw new TrustWeaveError('CONFLICT', `Blockfrost is on the network ${magic}, not on ${chainId}.`);
        isNetworkChecked = true;
      }
      return get('/blocks/latest', v.object({ height: count, slot: count }));
    },

    parameters: () =>
      get(
        '/epochs/latest/parameters',
        v.object({ min_fee_a: count, min_fee_b: count, max_tx_size: count, coins_per_utxo_size: amount }),
      ),

    async coins(address) {
      const coins: Coin[] = [];
      for (let page = 1; page <= MAX_PAGES; page++) {
        const found = (await find(`/addresses/${address}/utxos?count=${PAGE_SIZE}&page=${page}`, utxos)) ?? [];
        for (const {
          tx_hash,
          output_index,
          amount: [ada, ...tokens],
          reference_script_hash,
        } of found) {
          if (ada?.unit === 'lovelace' && tokens.length === 0 && !reference_script_hash)
            coins.push({ txHash: tx_hash, index: output_index, lovelace: BigInt(ada.quantity) });
        }
        if (found.length < PAGE_SIZE) break;
      }
      return coins;
    },

    async blockOf(txHash) {
      const found = await find(
        `/txs/${txHash}`,
        v.object({ hash: v.literal(txHash), block_height: count, block_time: count }),
      );
      return found && { height: found.block_height, time: new Date(found.block_time * 1000) };
    },

    async metadata(txHash, label) {
      const entries = await get(`/txs/${txHash}/metadata`, labels);
      return entries.find((entry) => entry.label === label)?.json_metadata as Json | undefined;
    },

    send: async (signed) => (await call('/tx/submit', 400, Buffer.from(signed, 'hex'))).reason,
  };
}
