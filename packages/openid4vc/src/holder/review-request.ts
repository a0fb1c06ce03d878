import { copyJsonObject, type Json, type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import { parseDid } from '@trustweave/did';
import { readChain } from '@trustweave/trust/internal';
import type { StoredCredential, Wallet } from '@trustweave/wallet';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { fitCredential } from '../query/match.js';
import {
  type CredentialQuery,
  checkCoverage,
  chooseQueries,
  type PresentationQuery,
  unsatisfied,
} from '../query/query.js';
import { maySign, type Transaction } from '../query/transaction-data.js';
import { checkHaipRequest } from '../verifier/haip.js';
import { ISO_MDOC } from '../verifier/iso-mdoc.js';
import { namesIn } from './authenticate.js';
import { type Disclosure, planDisclosure, presentDisclosure, unaskedIn } from './disclosure.js';
import { readMdocRequest } from './read-mdoc-request.js';
import { readBrowserRequest, readLinkRequest } from './read-request.js';
import { checkNotExpired, type SentResponse, type WalletRequest } from './wallet-request.js';

export interface ReviewRequest {
  /** The link, as it stands in the QR code. */
  readonly url?: string | undefined;
  /** In place of `url`: one of the requests that a page gave the browser's API. */
  readonly request?: { readonly protocol: string; readonly data: object } | undefined;
  /** With `request`: the origin of that page, as the browser tells it. */
  readonly origin?: string | undefined;
  /** The types of transaction data that you can show to the user. A request with any other is refused. */
  readonly transactionTypes?: readonly string[] | undefined;
  /** The DID whose wallet answers. */
  readonly holder: string;
}

/** A stored credential that fits a part of the query. */
export interface Candidate {
  readonly recordId: string;
  readonly issuer: string;
  readonly types: readonly string[];
  /** All that the verifier would read. */
  readonly disclosed: JsonObject;
  /** The paths in `disclosed` that were not asked for, and cannot be withheld. */
  readonly alwaysDisclosed: readonly (readonly string[])[];
}

/** Record ids, by the ids of the query. */
export type Selection = Readonly<Record<string, readonly string[]>>;

export interface RequestReview {
  /** This very request, by value. To answer from another process, review this: the verifier cannot change it. Empty for a browser's. */
  readonly url: string;
  readonly verifier: {
    /** Proven, as the names are. For an unsigned request it is `origin:` and the origin. */
    readonly clientId: string;
    readonly certificateSubject: string | undefined;
    /** The common name in the certificate. */
    readonly name: string | undefined;
    /** The address, or the origin, that gets the answer. */
    readonly responseUri: string;
    /** The request's `verifier_info`, unchecked. */
    readonly info: readonly JsonObject[];
  };
  /** What `send` authorises by signing it. */
  readonly transactionData: readonly JsonObject[];
  readonly query: PresentationQuery;
  /** By the ids of the query, the latest stored first. */
  readonly candidates: Readonly<Record<string, readonly Candidate[]>>;
  /** The least that satisfies the query, or `undefined` if the wallet cannot. */
  readonly selection: Selection | undefined;
  /** Sends what `candidates` showed of these credentials. Default: `selection`. */
  send(selection?: Selection): Promise<SentResponse>;
  decline(): Promise<SentResponse>;
}

type Match = { readonly candidate: Candidate; readonly disclosure: Disclosure; readonly asked: CredentialQuery };

const schema = v.strictObject({
  url: v.optional(v.pipe(v.string(), v.maxLength(262_144), v.url())),
  request: v.optional(v.object({ protocol: v.string(), data: v.unknown() })),
  origin: v.optional(v.pipe(v.string(), v.nonEmpty('must not be empty'), v.maxLength(2048))),
  transactionTypes: v.optional(v.array(v.string()), []),
  holder: v.string(),
});
const selectionSchema = v.record(v.string(), v.array(v.string()));
const MAX_CANDIDATES = 20;

async function* validCredentials(wallet: Wallet): AsyncGenerator<StoredCredential> {
  let next: string | undefined;
  do {
    const page = await wallet.query((query) => (next ? query.valid().after(next) : query.valid()));
    yield* page;
    next = page.next;
  } while (next);
}

function canProveHolding(asked: CredentialQuery, { format, document, subjects }: StoredCredential, holder: string) {
  if (format === 'mdoc' || asked.require_cryptographic_holder_binding === false) return true;
  return format === 'sd-jwt-vc' ? document.cnf !== undefined : subjects.some(({ id }) => id === holder);
}

async function findMatches(
  flows: Flows,
  { query, transactions }: WalletRequest,
  holder: string,
): Promise<Map<string, Match[]>> {
  const searches = query.credentials.map((asked) => ({ asked, found: [] as (() => Promise<Match>)[] }));
  for await (const credential of validCredentials(await flows.wallets.open(holder))) {
    for (const { asked, found } of searches) {
      if (!canProveHolding(asked, credential, holder)) continue;
      const mustSign = transactions.filter(({ data }) => data.credential_ids.every((id) => id === asked.id));
      if (!mustSign.every((transaction) => maySign(credential, transaction))) continue;
      // Judging the chain is the verifier's business: a holder may not have its root.
      const locations = await fitCredential(flows, asked, credential, async (x5c) => readChain(x5c));
      if (!locations) continue;
      found.unshift(async () => {
        const disclosure = await planDisclosure(flows, credential, locations);
        const { recordId, issuer, types } = credential;
        const disclosed = cloneJson(disclosure.document);
        return {
          asked,
          disclosure,
          candidate: { recordId, issuer, types, disclosed, alwaysDisclosed: unaskedIn(disclosed, locations) },
        };
      });
      found.splice(MAX_CANDIDATES);
    }
  }
  const matches = new Map<string, Match[]>();
  for (const { asked, found } of searches) matches.set(asked.id, await Promise.all(found.map((plan) => plan())));
  return matches;
}

function readRequest(flows: Flows, { url, request, origin }: v.InferOutput<typeof schema>): Promise<WalletRequest> {
  if (url && !request && !origin) return readLinkRequest(flows, url);
  if (url || !request || !origin)
    throw new TrustWeaveError('INVALID_INPUT', 'Pass either "url", or "request" and "origin".');
  const data = copyJsonObject(request.data, "The request's data", flows.credentials.limits);
  if (request.protocol === ISO_MDOC) return readMdocRequest(flows, data, origin);
  return readBrowserRequest(flows, request.protocol, data, origin);
}

/** Each transaction is signed once, with the first credential that may. */
function signerOf(transaction: Transaction, chosen: readonly Match[]): Match {
  const { credential_ids, type } = transaction.data;
  const signer = chosen.find(
    ({ asked, disclosure }) => credential_ids.includes(asked.id) && maySign(disclosure.credential, transaction),
  );
  if (!signer) throw unsatisfied(`No credential of the selection may sign ${quote(type)}.`);
  return signer;
}

/** Checks a request and works out its answers. Nothing is sent until `send` or `decline`. */
export async function reviewRequest(flows: Flows, given: ReviewRequest): Promise<RequestReview> {
  const input = parseInput(schema, given, 'The request to review');
  const holder = parseDid(input.holder).did;
  const request = await readRequest(flows, input);
  const { query, client, answerTo, transactions } = request;
  if (flows.settings.profile) checkHaipRequest(request);
  const unknown = transactions.find(({ data }) => !input.transactionTypes.includes(data.type));
  if (unknown)
    throw new TrustWeaveError(
      'INVALID_INPUT',
      `The request asks to sign ${quote(unknown.data.type)}, which is not in "transactionTypes".`,
    );
  const matches = await findMatches(flows, request, holder);
  const latestFor = (id: string) => (matches.get(id) ?? []).slice(0, 1).map(({ candidate }) => candidate.recordId);
  // A transaction needs one of its credentials, as a required set does.
  const signers = transactions.map(({ data }) => data.credential_ids);
  const ids = chooseQueries(query, (id) => latestFor(id).length > 0, signers);
  const selection = ids?.length ? Object.fromEntries(ids.map((id) => [id, latestFor(id)])) : undefined;

  function matchOf(id: string, recordId: string): Match {
    const match = matches.get(id)?.find(({ candidate }) => candidate.recordId === recordId);
    if (!match) throw new TrustWeaveError('INVALID_INPUT', `${quote(recordId)} is no candidate for ${quote(id)}.`);
    return match;
  }

  return {
    url: request.url,
    verifier: {
      clientId: client?.id ?? `origin:${answerTo}`,
      ...namesIn(client?.chain?.[0]),
      responseUri: answerTo,
      info: request.verifierInfo,
    },
    transactionData: transactions.map(({ data }) => cloneJson(data)),
    query: structuredClone(query),
    candidates: Object.fromEntries([...matches].map(([id, list]) => [id, list.map(({ candidate }) => candidate)])),
    selection,
    async send(choice = selection) {
      if (!choice) throw unsatisfied('The wallet has no selection that satisfies the query. Choose one, or decline.');
      const chosen = Object.entries(parseInput(selectionSchema, choice, 'The selection'));
      checkCoverage(query, new Map(chosen.map(([id, records]) => [id, records.length])));
      checkNotExpired(flows, request.expiresAt);
      const shown = chosen.flatMap(([id, records]) => records.map((recordId) => matchOf(id, recordId)));
      const signing = transactions.map((transaction) => signerOf(transaction, shown));
      const binding = await request.bind();
      const token = new Map(chosen.map(([id]): [string, Json[]] => [id, []]));
      for (const match of shown) {
        const signed = transactions.filter((_, index) => signing[index] === match);
        token
          .get(match.asked.id)
          ?.push(await presentDisclosure(flows, match.disclosure, match.asked, holder, binding, signed));
      }
      return request.reply({ vp_token: Object.fromEntries(token) });
    },
    decline: () => request.reply({ error: 'access_denied' }),
  };
}
