// Modular exponentiation in OpenSSL, on a thread of its own. A Diffie-Hellman secret is base^exponent mod n for any odd
// n, and is computed in constant time. The thread's code is text so that a bundler has no file to lose.
import { Worker } from 'node:worker_threads';
import { TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import { fromBytes, invalidProof, toBytes } from './numbers.js';

const SOURCE = `
const { createDiffieHellman } = require('node:crypto');
const { parentPort } = require('node:worker_threads');
const groups = new Map();
parentPort.on('message', ({ modulus, pairs }) => {
  try {
    if (groups.size > 32) groups.clear();
    if (!groups.has(modulus)) groups.set(modulus, createDiffieHellman(modulus, 'hex', 2));
    const group = groups.get(modulus);
    parentPort.postMessage(pairs.map(([base, exponent]) => {
      group.setPrivateKey(exponent);
      return group.computeSecret(base);
    }));
  } catch (error) {
    parentPort.postMessage({ code: String(error.code), message: String(error.message) });
  }
});`;
const IDLE_MS = 30_000;

type Reply = Uint8Array[] | { readonly code: string; readonly message: string };

/** Replies come in the order asked. It keeps the process alive only while it has work, and ends when long idle. */
class PowerThread {
  readonly #worker = new Worker(SOURCE, { eval: true, execArgv: [] });
  readonly #waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  #idle: NodeJS.Timeout | undefined;

  constructor() {
    this.#worker.on('message', (reply: Reply) => {
      this.#waiting.shift()?.resolve(reply);
      if (this.#waiting.length > 0) return;
      this.#worker.unref();
      this.#idle = setTimeout(() => this.#end(), IDLE_MS).unref();
    });
    this.#worker.on('error', (cause) => this.#end(cause));
    this.#worker.on('exit', () => this.#end());
  }

  ask(message: object): Promise<Reply> {
    clearTimeout(this.#idle);
    this.#worker.ref();
    this.#worker.postMessage(message);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  #end(cause?: unknown): void {
    if (thread === this) thread = undefined;
    for (const { reject } of this.#waiting.splice(0))
      reject(new TrustWeaveError('INTERNAL_ERROR', 'The thread for AnonCreds arithmetic stopped.', { cause }));
    void this.#worker.terminate();
  }
}

let thread: PowerThread | undefined;

/** Exponents must be positive. OpenSSL refuses 0, 1 and -1 as a base or a result, and no honest party comes to those. */
export async function powers(modulus: bigint, pairs: readonly (readonly [bigint, bigint])[]): Promise<bigint[]> {
  thread ??= new PowerThread();
  const reply = await thread.ask({
    modulus: toBytes(modulus).toString('hex'),
    // A Buffer would take the whole of its pool along.
    pairs: pairs.map((pair) => pair.map((value) => Uint8Array.from(toBytes(value)))),
  });
  if (!Array.isArray(reply)) {
    if (/^ERR_CRYPTO_INVALID_KEY(LEN|TYPE)$/.test(reply.code))
      throw invalidProof(`OpenSSL refused a number (${reply.message})`);
    throw toTrustWeaveError(new Error(reply.message), 'INTERNAL_ERROR', 'The AnonCreds arithmetic failed');
  }
  return reply.map(fromBytes);
}
