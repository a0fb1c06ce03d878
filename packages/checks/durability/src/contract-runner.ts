// Makes the contract calls that its parent sends, each at the time that comes with it, and kills itself when told to.
import { Socket } from 'node:net';
import { type ContractStatus, type ExecutionContext, type Result, TrustWeave } from 'trustweave';
import { PASSPHRASE } from './workload.js';

export type Call = { readonly contractId: string } & (
  | { readonly name: 'execute'; readonly context: ExecutionContext }
  | { readonly name: 'fulfil'; readonly obligationId: string }
  | { readonly name: 'update'; readonly status: ContractStatus }
  | { readonly name: 'runDue' | 'export' }
);

interface Order {
  readonly call: Call;
  readonly now: number;
  /** Die after sending this many statements of a transaction or its commit, or else just before the reply. */
  readonly dieAfter?: number;
}

let order: Order | undefined;
let statements = 0;
const die = () => process.kill(process.pid, 'SIGKILL');

// A moment that is counted in statements is the same on a fast machine and a slow one.
Socket.prototype.write = new Proxy(Socket.prototype.write, {
  apply(write, socket: Socket, args) {
    const written = Reflect.apply(write, socket, args);
    const text = String(args[0]);
    // In PostgreSQL's protocol, a statement ends with a Query or a Sync message.
    if (order?.dieAfter && socket.remotePort && /^(Q|S\0)/.test(text) && (statements > 0 || text.includes('begin'))) {
      if (++statements === order.dieAfter || text.includes('commit\0')) process.nextTick(die);
    }
    return written;
  },
});

const { contracts } = await TrustWeave.build((b) =>
  b
    .storage({ url: process.argv[2] ?? '' })
    .keys({ provider: 'database', passphrase: PASSPHRASE })
    .anchor('local:main')
    .clock(() => new Date(order?.now ?? 0)),
);

function make(call: Call): PromiseLike<Result<unknown>> {
  if (call.name === 'execute') return contracts.executeContract(call.contractId, call.context);
  if (call.name === 'update') return contracts.updateStatus(call.contractId, call.status);
  if (call.name === 'fulfil')
    return contracts.fulfillObligation({ contractId: call.contractId, obligationId: call.obligationId });
  return call.name === 'export' ? contracts.exportContract(call.contractId) : contracts.runDue();
}

process.on('message', async (next: Order) => {
  [order, statements] = [next, 0];
  const result = await make(next.call);
  if (next.dieAfter) die();
  process.send?.(result.ok ? { code: 'ok', value: result.value } : { code: result.error.code });
});
process.on('disconnect', () => process.exit());
await contracts.listContracts({ limit: 1 }).getOrThrow();
process.send?.('ready');
