// What the contract routes answer: how much of a contract a caller sees, and whose fault a failure is.
import { type ErrorCode, isJsonObject, type ResultPromise, type TrustWeaveError } from '@trustweave/core';
import type { Contract } from 'trustweave';
import * as v from 'valibot';
import { allows } from '../caller.js';
import { Refusal, statusOf } from '../problem.js';
import type { Caller, Instance } from '../route.js';

export const byId: v.GenericSchema<unknown, { id: string }> = v.object({ id: v.string() });
export const contractSchema: v.GenericSchema = v.looseObject({ id: v.string(), status: v.string() });
export const CHANGED: { description: string; schema: v.GenericSchema } = {
  description: 'The contract. Without the scope contracts:read, only its `id` and `status`',
  schema: contractSchema,
};

/** The right to change a contract is no right to read it. */
export function shownTo(caller: Caller | undefined, contract: Contract): object {
  return caller && allows(caller, 'contracts:read') ? contract : { id: contract.id, status: contract.status };
}

type Statuses = Partial<Record<ErrorCode, number>>;

/** A stored contract that cannot be run is the fault of the database or the set-up. */
const OUR_FAULTS: Statuses = {
  CONTRACT_TAMPERED: 500,
  ANCHOR_MISMATCH: 500,
  EVALUATOR_MISMATCH: 500,
  KEY_NOT_FOUND: 500,
};
/** Where the request itself names the evaluator, chain, DID or key. */
export const NAMED_BY_CALLER: Statuses = {
  PROVIDER_NOT_FOUND: 400,
  KEY_NOT_FOUND: 400,
  DID_NOT_FOUND: 400,
  DID_DEACTIVATED: 400,
};

/** Gives the value of a call on a contract, or throws its error with the status that it has there. */
export async function settled<T>(
  call: ResultPromise<T>,
  { tw, params }: { readonly tw: Instance; readonly params: unknown },
  statuses: Statuses = {},
): Promise<T> {
  const result = await call;
  if (result.ok) return result.value;
  const { error } = result;
  const { code } = error;
  const status = statuses[code] ?? OUR_FAULTS[code] ?? statusOfVerdict(error);
  if (status) throw new Refusal(code, error.message, status);
  // A stale reading has the same code as a contract that is over.
  const isOver =
    code === 'EXPIRED' &&
    v.is(byId, params) &&
    (await tw.contracts.getContract(v.parse(byId, params).id).getOrNull())?.status === 'EXPIRED';
  throw isOver || code === 'NOT_YET_VALID' ? new Refusal(code, error.message, 409) : error;
}

/** Of a credential or an anchor that did not pass. A DID that is not found must not read as a missing contract. */
function statusOfVerdict({ code, cause }: TrustWeaveError): number | undefined {
  if (!isJsonObject(cause) || !('outcome' in cause) || statusOf(code) >= 500) return undefined;
  return cause.outcome === 'invalid' ? 400 : 422;
}
