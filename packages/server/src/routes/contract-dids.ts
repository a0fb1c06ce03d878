// Which DIDs a request on a contract acts as.
import { isJsonObject } from '@trustweave/core';
import { mayActAs } from '../caller.js';
import type { Caller, RouteRequest } from '../route.js';
import { settled } from './contract-replies.js';

type OnContract = RouteRequest<{ id: string }>;

const contractOf = (request: OnContract) => settled(request.tw.contracts.getContract(request.params.id), request);

/** Any one party will do. `parties` may be those of a draft that has not been checked yet. */
export function partyAmong(parties: unknown, caller: Caller | undefined): unknown[] {
  const { primaryPartyDid, counterpartyDid, additionalParties: more } = isJsonObject(parties) ? parties : {};
  const all = [primaryPartyDid, counterpartyDid, ...(isJsonObject(more) ? Object.values(more) : [])];
  return [all.find((did) => mayActAs(caller, did))];
}

export async function asParty(request: OnContract): Promise<unknown[]> {
  return partyAmong((await contractOf(request)).parties, request.caller);
}

/** Once a contract is bound, each step and dossier is signed by the DID that runs it. */
export async function asRunner(request: OnContract): Promise<unknown[]> {
  const { runBy, parties } = await contractOf(request);
  return runBy ? [runBy] : partyAmong(parties, request.caller);
}
