// What one operation of did:plc or did:prism may hold.
import { createHash } from 'node:crypto';
import { openOffline } from '../fixtures/instance.js';
import { JWK } from '../fixtures/tokens.js';
import { type Call, type Limit, listOf, MiB, most } from '../limit.js';

const inside = (plugin: string, file: string) => import(new URL(file, import.meta.resolve(plugin)).href);

/** The directory is a stand-in that takes any operation. */
async function openPlc() {
  const { default: plc } = await import('@trustweave/did-plc');
  const { identify } = await inside('@trustweave/did-plc', 'operation.js');
  const log: object[] = [];
  async function fetch(_url: string, { method, body }: RequestInit): Promise<Response> {
    if (method !== 'POST') return Response.json(log);
    const operation = await new Response(body).json();
    log.push({ ...identify(operation), operation, nullified: false, createdAt: new Date().toISOString() });
    return Response.json({});
  }
  const { tw } = await openOffline((b) => b.use(plc).did('plc', { directory: 'http://127.0.0.1' }).http({ fetch }));
  return tw;
}

/** The bytes of a first operation with a P-256 key, without the text of its one long alias. */
const PLC_FRAME = 371;

async function resolvingPrism(keys: number, services: number): Promise<Call> {
  const { didPrism } = await import('@trustweave/did-long-form');
  const { writeMessage } = await inside('@trustweave/did-long-form', 'protobuf.js');
  const key = writeMessage([1, 'Ed25519'], [2, Buffer.from(Object(JWK).x, 'base64url')]);
  const data = writeMessage(
    // The first is the master key.
    ...listOf(keys, (n) => [2, writeMessage([1, `k${n}`], [2, n === 0 ? 1 : 2], [9, key])]),
    ...listOf(services, (n) => [3, writeMessage([1, `s${n}`], [2, 'Hub'], [3, 'https://hub.example/'])]),
  );
  const state = Buffer.from(writeMessage([1, writeMessage([1, data])]));
  const did = `did:prism:${createHash('sha256').update(state).digest('hex')}:${state.toString('base64url')}`;
  const { tw } = await openOffline((b) => b.use(didPrism).did('prism'));
  return () => tw.resolveDid(did);
}

const PRISM = { code: 'INVALID_DID', says: /more than 50/, ...most(50, 400) };

export const DID_OPERATIONS: readonly Limit[] = [
  {
    name: 'did:plc: recovery keys',
    code: 'INVALID_INPUT',
    says: /recoveryKeys/,
    ...most(4),
    async prepare(size) {
      const tw = await openPlc();
      const newKey = async () => (await tw.createDid({ method: 'key', algorithm: 'P-256' }).getOrThrow()).did;
      const recoveryKeys = await Promise.all(listOf(size, newKey));
      return () => tw.createDid({ method: 'plc', options: { recoveryKeys } });
    },
  },
  {
    name: 'did:plc: bytes of an operation',
    code: 'LIMIT_EXCEEDED',
    says: /7500 bytes/,
    ...most(7500, MiB),
    async prepare(size) {
      const tw = await openPlc();
      const alsoKnownAs = ['https://alias.example/'.padEnd(size - PLC_FRAME, 'a')];
      return () => tw.createDid({ method: 'plc', algorithm: 'P-256', options: { alsoKnownAs } });
    },
  },
  { name: 'did:prism: keys', ...PRISM, prepare: (size) => resolvingPrism(size, 0) },
  { name: 'did:prism: services', ...PRISM, prepare: (size) => resolvingPrism(1, size) },
];
