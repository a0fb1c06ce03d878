import { type Json, type JsonObject, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import { parseDid } from '@trustweave/did';
import { readChain } from '@trustweave/trust/internal';
import type { StoredCredential, Wallet } from '@trustweave/wallet';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { authoritiesOf } from '../query/authorities.js';
import { matchCredential } from '../query/match.js';
import {
  type CredentialQuery,
  checkCoverage,
  chooseQueries,
  type PresentationQuery,
  unsatisfied,
} from '../query/query.js';
import { type Disclosure, planDisclosure, presentDisclosure, unaskedIn } from './disclosure.js';
import { checkNotExpired, readSignedRequest } from './read-request.js';
import { type SentResponse, sendResponse } from './send-response.js';

export interface ReviewRequest {
  /** The link, as it stands in the QR code. */
  readonly url: string;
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
  /** This very request, by value. To answer from another process, review this: the verifier cannot change it. */
  readonly url: string;
  /** `clientId` and `certificateSubject` are proven. `name` is the verifier's own word. */
  readonly verifier: {
    readonly clientId: string;
    readonly certificateSubject: string | undefined;
    readonly name: string | undefined;
    readonly responseUri: string;
  };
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

const schema = v.strictObject({ url: v.pipe(v.string(), v.maxLength(262_144), v.url()), holder: v.string() });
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
  if (asked.require_cryptographic_holder_binding === false) return true;
  return format === 'sd-jwt-vc' ? document.cnf !== undefined : subjects.some(({ id }) => id === holder);
}

async function findMatches(flows: Flows, query: PresentationQuery, holder: string): Promise<Map<string, Match[]>> {
  const searches = query.credentials.map((asked) => ({ asked, found: [] as (() => Promise<Match>)[] }));
  for await (const credential of validCredentials(await flows.wallets.open(holder))) {
    for (const { asked, found } of searches) {
      if (!canProveHolding(asked, credential, holder)) continue;
      // Judging the chain is the verifier's business: a holder may not have its root.
      const authorities = await authoritiesOf(flows, asked, credential, async (x5c) => readChain(x5c));
      const locations = matchCredential(asked, credential, authorities);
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

/** Checks a request and works out its answers. Nothing is sent until `send` or `decline`. */
export async function reviewRequest(flows: Flows, given: ReviewRequest): Promise<RequestReview> {
  const input = parseInput(schema, given, 'The request to review');
  const holder = parseDid(input.holder).did;
  const request = await readSignedRequest(flows, input.url);
  const { query, clientId, certificateSubject, name, responseUri } = request;
  const matches = await findMatches(flows, query, holder);
  const latestFor = (id: string) => (matches.get(id) ?? []).slice(0, 1).map(({ candidate }) => candidate.recordId);
  const ids = chooseQueries(query, (id) => latestFor(id).length > 0);
  const selection = ids?.length ? Object.fromEntries(ids.map((id) => [id, latestFor(id)])) : undefined;

  function answer(id: string, recordId: string): Promise<Json> {
    const match = matches.get(id)?.find(({ candidate }) => candidate.recordId === recordId);
    if (!match) throw new TrustWeaveError('INVALID_INPUT', `${quote(recordId)} is no candidate for ${quote(id)}.`);
    return presentDisclosure(flows, match.disclosure, match.asked, holder, request);
  }

  return {
    url: request.url,
    verifier: { clientId, certificateSubject, name, responseUri },
    query: structuredClone(query),
    candidates: Object.fromEntries([...matches].map(([id, list]) => [id, list.map(({ candidate }) => candidate)])),
    selection,
    async send(choice = selection) {
      if (!choice) throw unsatisfied('The wallet has no selection that satisfies the query. Choose one, or decline.');
      const chosen = Object.entries(parseInput(selectionSchema, choice, 'The selection'));
      checkCoverage(query, new Map(chosen.map(([id, records]) => [id, records.length])));
      checkNotExpired(flows, request.expiresAt);
      const token = new Map<string, Json[]>();
      for (const [id, records] of chosen) token.set(id, await Promise.all(records.map(async (one) => answer(id, one))));
      return sendResponse(flows, request, { vp_token: Object.fromEntries(token) });
    },
    decline: () => sendResponse(flows, request, { error: 'access_denied' }),
  };
}
