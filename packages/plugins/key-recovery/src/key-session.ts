import { parseInput, TrustWeaveError, toTrustWeaveError } from '@trustweave/core';
import type { Account } from './auth-provider.js';
import type { CoordinatorOptions } from './coordinator-options.js';
import type { Need } from './coordinator-state.js';
import { type KeyRecord, keyRecordSchema } from './key-record.js';
import { decodePhrase, wrongShare } from './share-format.js';
import { accountKey } from './share-server.js';
import { isShareOf, restoreSplit, type Shares, type Split, splitSeed, writeKeyOf } from './shares.js';

/**
 * The key of one signed-in account. New shares always take the same four steps: the server stages its share beside
 * the old one, the device stores its own, the user keeps the phrase, the server drops the old share. After any of
 * them two shares that fit are within the user's reach, and a new seed is not given out before the last.
 */
export class KeySession {
  readonly account: Account;
  readonly #token: string;
  readonly #options: CoordinatorOptions;
  readonly #signal: AbortSignal;
  #record: KeyRecord = { revision: 0, migrating: false };
  #deviceShare: string | undefined;

  constructor(token: string, account: Account, options: CoordinatorOptions, signal: AbortSignal) {
    this.account = account;
    this.#token = token;
    this.#options = options;
    this.#signal = signal;
  }

  /** Reads both sides: the split that they make together, or else what the account needs. */
  async inspect(): Promise<Split | Need> {
    const { server, device, legacy } = this.#options;
    this.#record = parseInput(keyRecordSchema, await server.load(this.#token), 'The key record', 'BAD_RESPONSE');
    this.#deviceShare = (await device.get(accountKey(this.account))) ?? undefined;
    const split = this.#deviceShare && (await this.#withServer({ device: this.#deviceShare }));
    if (split) return split;
    const { revision, current, migrating } = this.#record;
    // A device share with no record means that the server lost its data. A set-up would overwrite the way back.
    if (current !== undefined || (revision === 0 && this.#deviceShare)) return 'needs_recovery';
    return migrating || (await legacy?.has(this.account)) ? 'needs_migration' : 'needs_setup';
  }

  /** The split that a phrase makes with the server's share or, where that is lost or out of date, the device's. */
  async openWithPhrase(phrase: string): Promise<Split> {
    // A mistyped phrase gets a message of its own.
    decodePhrase(phrase);
    const withServer = await this.#withServer({ phrase });
    if (withServer) return withServer;
    const { current } = this.#record;
    const split = await restoreSplit({ device: this.#deviceShare, phrase }).catch(unlessFault);
    if (!split) throw wrongShare("The recovery phrase is not this account's, or a newer one has replaced it.");
    if (current !== undefined && !isShareOf(split.seed, current))
      throw wrongShare('The server holds another key for this account. restoreSeed gives the key of this phrase.');
    return split;
  }

  async migrate(): Promise<Split> {
    const { legacy } = this.#options;
    if (!legacy)
      throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'A migration was begun. Give "legacy" to finish it.');
    return this.share(await legacy.exportSeed(this.account), { migrating: true });
  }

  /** Replaces the shares of `old`, which hold until the new ones are in force. */
  reshare(old: Split): Promise<Split> {
    return this.share(old.seed, { current: old.server, migrating: this.#record.migrating });
  }

  async share(seed: Uint8Array, meanwhile: Pick<KeyRecord, 'current' | 'migrating'>): Promise<Split> {
    const split = { ...(await splitSeed(seed).getOrThrow()), seed: Uint8Array.from(seed) };
    await this.#save(split, { ...meanwhile, pending: split.server });
    this.#signal.throwIfAborted();
    await this.#options.device.set(accountKey(this.account), split.device);
    return this.finish(split);
  }

  /** Takes whatever steps remain for a split whose share the device has. */
  async finish(split: Split): Promise<Split> {
    const { savePhrase, legacy } = this.#options;
    if (this.#record.pending === split.server) {
      this.#signal.throwIfAborted();
      await savePhrase(split.phrase);
      await this.#save(split, { current: split.server, migrating: this.#record.migrating });
    }
    if (this.#record.migrating && legacy) {
      this.#signal.throwIfAborted();
      await legacy.retire(this.account);
      await this.#save(split, { ...this.#record, migrating: false });
    }
    return split;
  }

  async #withServer(own: Partial<Shares>): Promise<Split | undefined> {
    for (const server of [this.#record.current, this.#record.pending]) {
      const split = server && (await restoreSplit({ ...own, server }).catch(unlessFault));
      if (split) return split;
    }
    return undefined;
  }

  async #save({ seed }: Split, next: Omit<KeyRecord, 'revision'>): Promise<void> {
    this.#signal.throwIfAborted();
    const { revision } = this.#record;
    const writeKey = writeKeyOf(seed, accountKey(this.account));
    await this.#options.server.save(this.#token, { ...next, revision, writeKey });
    this.#record = { ...next, revision: revision + 1 };
  }
}

/** Passes over shares that do not fit. A fault says nothing about them. */
function unlessFault(error: unknown): undefined {
  if (toTrustWeaveError(error).code === 'INTERNAL_ERROR') throw error;
}
