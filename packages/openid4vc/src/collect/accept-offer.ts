import {
  attempt,
  type JsonObject,
  nonEmptyText,
  parseInput,
  type Result,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { readIssuerChain, rootPoliciesSchema, toPem } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { randomToken } from '../flows/tokens.js';
import { createDecryptionKey, publicPartOf } from '../jwe.js';
import { MAX_BATCH, someTexts } from '../oauth.js';
import { isDistinct } from '../schemas.js';
import { type Post, Refusal } from './client.js';
import { checkCanProve, createProofs } from './key-proofs.js';
import { obtainToken, refreshToken, type WalletAuthorization } from './obtain-token.js';
import { type Collection, loadPending, savePending } from './pending.js';
import { type Configuration, readOffer } from './read-offer.js';
import { checkCanHold, type ReceivingPolicy, receive, type StoredCredential } from './receive.js';
import { openWallet, type Wallet, type WalletProvider } from './wallet.js';

export interface AcceptOfferRequest extends ReceivingPolicy {
  readonly url: string;
  /**
   * A DID of this instance. The credentials are bound to its authentication key, and stored in its wallet. Several DIDs
   * collect a batch, one credential each.
   */
  readonly holder: string | readonly string[];
  readonly pin?: string | undefined;
  readonly authorization?: WalletAuthorization | undefined;
  /** For an issuer that asks for wallet or key attestations. */
  readonly provider?: WalletProvider | undefined;
  /** Takes only metadata that is signed under one of these: PEM, or the name of one of the builder's `x509.sources`. */
  readonly metadataRoots?: readonly string[] | undefined;
}

export interface AcceptedOffer {
  /** The issuer's URL. */
  readonly issuer: string;
  readonly credentials: readonly StoredCredential[];
  /** Set while the issuer holds a credential back. Pass `id` to `resumeOffer`, after `interval` seconds or more. */
  readonly pending?: { readonly id: string; readonly interval: number };
}

const someHolders = v.pipe(v.array(nonEmptyText), v.minLength(1), v.maxLength(MAX_BATCH));
const requestSchema = v.strictObject({
  url: nonEmptyText,
  holder: v.union([
    nonEmptyText,
    v.pipe(
      someHolders,
      v.check((dids) => isDistinct(dids), 'must have each DID once'),
    ),
  ]),
  pin: v.optional(nonEmptyText),
  authorization: v.optional(
    v.object({
      clientId: nonEmptyText,
      redirectUri: nonEmptyText,
      signIn: v.custom<WalletAuthorization['signIn']>((given) => typeof given === 'function', 'must be a function'),
    }),
  ),
  provider: v.optional(
    v.strictObject({
      certificates: nonEmptyText,
      clientId: nonEmptyText,
      keyStorage: v.optional(someTexts),
      userAuthentication: v.optional(someTexts),
    }),
  ),
  metadataRoots: v.optional(someTexts),
  trustedIssuers: v.optional(v.array(nonEmptyText)),
  trustedRoots: v.optional(rootPoliciesSchema),
  checkStatus: v.optional(v.boolean()),
});
const deferralSchema = v.object({
  transaction_id: nonEmptyText,
  interval: v.fallback(v.pipe(v.number(), v.minValue(1)), 5),
});

export async function acceptOffer(flows: Flows, given: AcceptOfferRequest): Promise<AcceptedOffer> {
  const request = parseInput(requestSchema, given, 'acceptOffer');
  const { url, holder, pin, authorization, provider, metadataRoots, ...policy } = request;
  // What can be refused is refused before the code is spent.
  flows.checkRoots(policy.trustedRoots?.map((one) => (typeof one === 'string' ? one : one.root)) ?? []);
  const holders = toList(holder);
  const wallet = await openWallet(flows, holders, provider);
  const offer = await readOffer(flows, url, metadataRoots);
  for (const wanted of offer.credentials) {
    checkCanHold(wanted);
    checkCanProve(wallet, wanted);
  }
  const token = await obtainToken(wallet, offer, { pin, authorization });

  // The text may also hold a private key, which is not to be kept.
  const kept = provider && { ...provider, certificates: toPem(readIssuerChain(provider.certificates).certificates) };
  const collection: Collection = { id: randomToken(), offer, holders, provider: kept, policy, token, waiting: [] };
  const credentials = [];
  for (const wanted of offer.credentials) {
    const granted = token.identifiers.findLast((one) => one.credential_configuration_id === wanted.id);
    const names = granted?.credential_identifiers?.map((id) => ({ credential_identifier: id }));
    for (const name of names ?? [{ credential_configuration_id: wanted.id }]) {
      const json = async () => ({ ...name, proofs: await createProofs(wallet, offer, wanted, token.clientId) });
      const answer = await ask(wallet, collection, offer.credentialEndpoint, json);
      credentials.push(...(await take(wallet, collection, wanted, answer)));
    }
  }
  if (collection.waiting.length > 0) await savePending(flows, collection);
  return describe(collection, credentials);
}

const refusalOf = (answer: Result<unknown>) =>
  !answer.ok && answer.error instanceof Refusal ? answer.error : undefined;

export async function resumeOffer(flows: Flows, given: { readonly id: string }): Promise<AcceptedOffer> {
  const { id } = parseInput(v.strictObject({ id: nonEmptyText }), given, 'resumeOffer');
  const collection = await loadPending(flows, id);
  const { offer } = collection;
  const wallet = await openWallet(flows, collection.holders, collection.provider);
  const credentials = [];
  try {
    for (const transaction of collection.waiting) {
      const poll = () =>
        ask(wallet, collection, offer.deferredEndpoint ?? '', () => ({ transaction_id: transaction.id }));
      let answer = await attempt(poll);
      if (refusalOf(answer)?.status === 401 && collection.token.refreshToken) {
        collection.token = await refreshToken(wallet, offer, collection.token);
        answer = await attempt(poll);
      }
      const refusal = refusalOf(answer);
      // Any other failure may be over at the next try.
      const isFinal = refusal?.error === 'credential_request_denied' || refusal?.error === 'invalid_transaction_id';
      if (answer.ok || isFinal) collection.waiting = collection.waiting.filter((one) => one !== transaction);
      if (isFinal) throw new TrustWeaveError('GONE', refusal.message);
      credentials.push(...(await take(wallet, collection, transaction.wanted, answer.getOrThrow())));
    }
  } finally {
    await savePending(flows, collection);
  }
  return describe(collection, credentials);
}

function describe({ id, offer, waiting }: Collection, credentials: readonly StoredCredential[]): AcceptedOffer {
  const interval = Math.max(...waiting.map((one) => one.interval));
  return { issuer: offer.issuer, credentials, ...(waiting.length > 0 && { pending: { id, interval } }) };
}

function authorized({ holders }: Wallet, { token }: Collection): Pick<Post, 'accessToken' | 'dpop'> {
  return { accessToken: token.accessToken, dpop: token.isBound ? holders[0].signer : undefined };
}

async function ask(wallet: Wallet, collection: Collection, url: string, body: () => object): Promise<JsonObject> {
  const { request: encryptTo, response: enc } = collection.offer.encryption;
  const responseKey = enc ? await createDecryptionKey() : undefined;
  const credential_response_encryption = responseKey && { jwk: publicPartOf(responseKey), enc };
  const json = async () => ({ ...(await body()), credential_response_encryption });
  return wallet.client.post({ url, json, encryptTo, responseKey, ...authorized(wallet, collection) });
}

/** Stores the credentials of an answer and tells the issuer how that went, or notes that they are still to come. */
async function take(
  wallet: Wallet,
  collection: Collection,
  wanted: Configuration,
  answer: JsonObject,
): Promise<StoredCredential[]> {
  const { deferredEndpoint, notificationEndpoint: url } = collection.offer;
  if (answer.credentials === undefined && answer.transaction_id !== undefined) {
    const { transaction_id: id, interval } = parseInput(deferralSchema, answer, 'The deferral', 'BAD_RESPONSE');
    if (!deferredEndpoint)
      throw new TrustWeaveError('BAD_RESPONSE', 'The issuer deferred, but has no endpoint for it.');
    collection.waiting = [...collection.waiting, { id, wanted, interval }];
    return [];
  }
  const stored = await attempt(() => receive(wallet, answer, wanted, collection.policy));
  const { notification_id } = answer;
  const json = () => ({ notification_id, event: stored.ok ? 'credential_accepted' : 'credential_failure' });
  // A notification is a courtesy, so one that fails changes nothing.
  if (url && typeof notification_id === 'string')
    await attempt(() => wallet.client.post({ url, json, ...authorized(wallet, collection) }));
  return stored.getOrThrow();
}
