import CSL from '@emurgo/cardano-serialization-lib-nodejs';
import { type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { KeyStore, PublicJwk } from '@trustweave/kms';
import type { Coin, Parameters } from './blockfrost.js';

const MAX_INPUTS = 20;

export interface Account {
  readonly address: string;
  readonly publicKey: PublicJwk;
  sign(hash: Uint8Array): Promise<Uint8Array>;
}

interface Draft {
  /** By label. No text in it may be longer than 64 bytes. */
  readonly metadata: JsonObject;
  readonly coins: readonly Coin[];
  readonly parameters: Parameters;
  /** The first slot in which the transaction is no longer valid. */
  readonly expiry: number;
  readonly maxFee: number;
}

const big = (value: number | bigint | string) => CSL.BigNum.from_str(String(value));

function toKey(key: PublicJwk): CSL.PublicKey {
  if (key?.kty !== 'OKP' || key.crv !== 'Ed25519')
    throw new TrustWeaveError('INVALID_INPUT', "A Cardano address needs a public key of the algorithm 'Ed25519'.");
  return CSL.PublicKey.from_bytes(Buffer.from(key.x, 'base64url'));
}

export function addressOf(key: PublicJwk, networkId: number): string {
  return CSL.EnterpriseAddress.new(networkId, CSL.Credential.from_keyhash(toKey(key).hash()))
    .to_address()
    .to_bech32();
}

export async function openAccount(keys: KeyStore, keyId: string | undefined, networkId: number): Promise<Account> {
  if (keyId === undefined)
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', 'This chain is read-only. Give it a "keyId" to write.');
  const key = await keys.get(keyId);
  if (!key) throw new TrustWeaveError('KEY_NOT_FOUND', `The key store holds no key ${quote(keyId)}.`);
  return {
    address: addressOf(key.publicKey, networkId),
    publicKey: key.publicKey,
    sign: (hash) => keys.sign(keyId, hash),
  };
}

/** A transaction, in hex, that carries the metadata and gives all but its fee back to the account. */
export async function signTransaction(draft: Draft, account: Account): Promise<string> {
  const built = build(draft, account);
  const fee = Number(built.body().fee().to_str());
  if (fee > draft.maxFee)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `The fee is ${fee} lovelace, and "maxFee" is ${draft.maxFee}.`);
  const transaction = CSL.FixedTransaction.from_bytes(built.to_bytes());
  const signature = CSL.Ed25519Signature.from_bytes(await account.sign(transaction.transaction_hash().to_bytes()));
  transaction.add_vkey_witness(CSL.Vkeywitness.new(CSL.Vkey.new(toKey(account.publicKey)), signature));
  const signed = transaction.to_hex();
  checkSize(signed.length / 2, draft.parameters);
  return signed;
}

function checkSize(bytes: number, { max_tx_size }: Parameters): void {
  if (bytes > max_tx_size) throw new TrustWeaveError('LIMIT_EXCEEDED', `A transaction may have ${max_tx_size} bytes.`);
}

/** Takes the largest coins, as few as leave change that the ledger allows. */
function build({ metadata, coins, parameters, expiry }: Draft, { address, publicKey }: Account): CSL.Transaction {
  const config = CSL.TransactionBuilderConfigBuilder.new()
    .fee_algo(CSL.LinearFee.new(big(parameters.min_fee_a), big(parameters.min_fee_b)))
    .coins_per_utxo_byte(big(parameters.coins_per_utxo_size))
    // The library would refuse with bare text, so the size is checked below.
    .max_tx_size(2 ** 32 - 1)
    .max_value_size(5000)
    .key_deposit(big(0))
    .pool_deposit(big(0))
    .build();
  const largest = coins.toSorted((a, b) => Number(b.lovelace - a.lovelace)).slice(0, MAX_INPUTS);
  for (let taken = 1; taken <= largest.length; taken++) {
    const builder = CSL.TransactionBuilder.new(config);
    for (const [label, value] of Object.entries(metadata))
      builder.add_json_metadatum(big(label), JSON.stringify(value));
    for (const { txHash, index, lovelace } of largest.slice(0, taken)) {
      const input = CSL.TransactionInput.new(CSL.TransactionHash.from_hex(txHash), index);
      builder.add_key_input(toKey(publicKey).hash(), input, CSL.Value.new(big(lovelace)));
    }
    builder.set_ttl_bignum(big(expiry));
    // Where the rest is too small for an output, the library would add it to the fee.
    const coversFee = builder.get_explicit_input().coin().compare(builder.min_fee()) > 0;
    if (!coversFee || !builder.add_change_if_needed(CSL.Address.from_bech32(address))) continue;
    checkSize(builder.full_size(), parameters);
    return builder.build_tx();
  }
  throw new TrustWeaveError(
    'REMOTE_ERROR',
    `${address} has too little ada for the fee and for change of about 1 ada. Fund it; outputs that hold tokens are not spent.`,
  );
}

export function readTransaction(signed: string): { txHash: string; expiry: number; spends(coin: Coin): boolean } {
  const transaction = CSL.FixedTransaction.from_hex(signed);
  const inputs = transaction.body().inputs().to_js_value();
  return {
    txHash: transaction.transaction_hash().to_hex(),
    expiry: Number(transaction.body().ttl_bignum()?.to_str()),
    spends: (coin) =>
      inputs.some(({ transaction_id, index }) => transaction_id === coin.txHash && index === coin.index),
  };
}
