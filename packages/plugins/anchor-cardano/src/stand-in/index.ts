import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { type Accepted, checkTransaction, type Output } from './ledger.js';

export interface BlockfrostStandIn {
  /** For `http({ allowHosts })`. */
  readonly host: string;
  readonly url: string;
  /** What has landed, oldest first. */
  readonly transactions: readonly Accepted[];
  fund(address: string, lovelace: bigint, token?: string): void;
  advance(slots: number): void;
  close(): void;
}

const PARAMETERS = { min_fee_a: 44, min_fee_b: 155_381, max_tx_size: 16_384, coins_per_utxo_size: '4310' };

/**
 * A stand-in for Blockfrost on preprod (`cip34:0-1`), on loopback, for tests. It decodes each transaction and checks its
 * witness, fee and balance. It is not a node: it makes a block whenever it is asked for the latest one.
 */
export async function startBlockfrostStandIn(): Promise<BlockfrostStandIn> {
  const utxos = new Map<string, Output>();
  const transactions: (Accepted & { height: number; time: number })[] = [];
  const waiting: Accepted[] = [];
  const tip = { height: 1, slot: 1000 };

  function makeBlock(): object {
    tip.height++;
    tip.slot++;
    for (const transaction of waiting.splice(0)) {
      for (const input of transaction.inputs) utxos.delete(input);
      for (const [index, output] of transaction.outputs.entries()) utxos.set(`${transaction.hash}#${index}`, output);
      transactions.push({ ...transaction, height: tip.height, time: Math.floor(Date.now() / 1000) });
    }
    return tip;
  }

  function submit(bytes: Uint8Array): string {
    const free = new Map([...utxos].filter(([id]) => !waiting.some(({ inputs }) => inputs.includes(id))));
    const accepted = checkTransaction(bytes, { utxos: free, parameters: PARAMETERS, slot: tip.slot });
    waiting.push(accepted);
    return accepted.hash;
  }

  function outputsOf(owner: string | undefined, page: number): object[] | undefined {
    // An address that the chain has not seen is a 404, and a page past the end an empty list.
    if (![...utxos.values()].some(({ address }) => address === owner)) return undefined;
    const owned = [...utxos].filter(([, { address }]) => address === owner).slice((page - 1) * 100, page * 100);
    return owned.map(([id, { lovelace, token }]) => ({
      tx_hash: id.slice(0, 64),
      output_index: Number(id.slice(65)),
      amount: [{ unit: 'lovelace', quantity: String(lovelace) }, ...(token ? [{ unit: token, quantity: '1' }] : [])],
    }));
  }

  function answer({ pathname, searchParams }: URL, body: Uint8Array): unknown {
    if (pathname === '/genesis') return { network_magic: 1 };
    if (pathname === '/blocks/latest') return makeBlock();
    if (pathname === '/epochs/latest/parameters') return PARAMETERS;
    if (pathname === '/tx/submit') return submit(body);
    const [, kind, name, part] = pathname.split('/');
    if (kind === 'addresses') return outputsOf(name, Number(searchParams.get('page') ?? 1));
    const found = transactions.find(({ hash }) => hash === name);
    if (!found || !part) return found && { hash: found.hash, block_height: found.height, block_time: found.time };
    return Object.entries(found.metadata).map(([label, json_metadata]) => ({ label, json_metadata }));
  }

  const server = createServer(async (request, response) => {
    const reply = (status: number, json: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
    try {
      const json = answer(new URL(request.url ?? '/', 'http://localhost'), await buffer(request));
      if (json) reply(200, json);
      else reply(404, { status_code: 404, error: 'Not Found', message: 'The requested component has not been found.' });
    } catch (error) {
      reply(400, { status_code: 400, error: 'Bad Request', message: String(error) });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    host,
    url: `http://${host}`,
    transactions,
    fund: (address, lovelace, token) =>
      void utxos.set(`${randomBytes(32).toString('hex')}#0`, { address, lovelace, token }),
    advance(slots) {
      tip.slot += slots;
    },
    close: () => server.close().closeAllConnections(),
  };
}
