import { type AnchorClientContext, createOutbox, type Receipt } from '@trustweave/anchor';
import { type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { KeyStore } from '@trustweave/kms';
import { connect, type Tip } from './blockfrost.js';
import { type CardanoOptions, networkOf } from './options.js';
import { openAccount, readTransaction, signTransaction } from './transaction.js';

/** A slot is a second. */
const VALID_SLOTS = 600;
/** A rollback could still bring in a transaction that has only just expired. */
const SETTLING_SLOTS = 300;
const RESEND_SLOTS = 60;
/** What a node says of a transaction that it already has, as well as of one that another has overtaken. */
const INPUTS_SPENT = /BadInputsUTxO|inputs ?are ?spent/i;

type State =
  | { readonly is: 'landed'; readonly txHash: string; readonly height: number }
  | { readonly is: 'refused'; readonly reason: string }
  | { readonly is: 'pending' | 'dead' };

/**
 * Gives a step to run until it gives a receipt. An address's transactions spend each other's change, so they take
 * numbered turns in the outbox, and whoever waits for a turn also moves the one before it on.
 */
export async function beginPublishing(
  request: string,
  metadata: JsonObject,
  options: CardanoOptions,
  context: AnchorClientContext & { readonly keys: KeyStore },
  signal: AbortSignal,
): Promise<() => Promise<Receipt | undefined>> {
  const { maxFee = 1_000_000, confirmations = 3 } = options;
  const account = await openAccount(context.keys, options.keyId, networkOf(context.chainId).id);
  const api = connect(options, context, signal);
  const outbox = createOutbox(context);
  const sentAt = new Map<string, number>();

  /** `tip` was read first, so a transaction that is absent after its expiry can no longer land. */
  async function follow(signed: string, tip: Tip): Promise<State> {
    const { txHash, expiry } = readTransaction(signed);
    const block = await api.blockOf(txHash);
    if (block) return { is: 'landed', txHash, height: block.height };
    if (tip.slot >= expiry + SETTLING_SLOTS) return { is: 'dead' };
    if (tip.slot >= expiry || tip.slot < (sentAt.get(txHash) ?? -Infinity) + RESEND_SLOTS) return { is: 'pending' };
    const reason = await api.send(signed);
    if (reason !== undefined && !INPUTS_SPENT.test(reason)) return { is: 'refused', reason };
    sentAt.set(txHash, tip.slot);
    return { is: 'pending' };
  }

  async function takeTurn(attempt: number, tip: Tip): Promise<string | undefined> {
    const nonce = await outbox.nextNonce(account.address);
    const [previous] = await outbox.inTurn(account.address, nonce - 1, 1);
    const before = previous && (await follow(previous.signed, tip));
    if (before?.is === 'pending') return undefined;
    const [coins, parameters] = await Promise.all([api.coins(account.address), api.parameters()]);
    // The list of outputs may lag behind the block.
    if (previous && before?.is === 'landed' && coins.some(readTransaction(previous.signed).spends)) return undefined;
    const signed = await signTransaction(
      { metadata, coins, parameters, expiry: tip.slot + VALID_SLOTS, maxFee },
      account,
    );
    signal.throwIfAborted();
    const turn = { account: account.address, nonce, revision: 0 };
    return (await outbox.add({ request, attempt, signed, turn })) ? signed : undefined;
  }

  return async () => {
    const tip = await api.tip();
    const attempts = await outbox.attemptsOf(request);
    const latest = attempts.at(-1);
    let state: State = latest ? await follow(latest.signed, tip) : { is: 'dead' };
    if (state.is === 'dead') {
      const signed = await takeTurn(attempts.length, tip);
      if (signed) state = await follow(signed, tip);
    }
    if (state.is === 'refused')
      throw new TrustWeaveError('REMOTE_ERROR', `The node refused the transaction: ${quote(state.reason)}`);
    if (state.is !== 'landed' || tip.height - state.height + 1 < confirmations) return undefined;
    return { txHash: state.txHash, location: { height: state.height } };
  };
}
