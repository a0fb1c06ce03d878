import { randomBytes } from 'node:crypto';
import { copyJsonObject } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import currencies from 'currency-codes';
import { checkAgreement, parseRequest, REVISION } from './check-terms.js';
import { checkConditions, evaluatorFor } from './conditions.js';
import type { Contract } from './contract.js';
import type { ContractServices } from './services.js';
import { insert } from './store.js';
import { type Agreement, type ContractTerms, isFormula } from './terms.js';
import { viewOf } from './view.js';

/** Metals and units of account. The table says 0 for them, where ISO 4217 has none. */
const NO_MINOR_UNIT = /^X(A[GU]|B.|DR|P[DT]|SU|TS|UA|XX)$/i;

export async function draft(services: ContractServices, input: unknown): Promise<Contract> {
  const { clock, limits } = services.credentials;
  // Room is left for the credential around the terms, so that every draft can be bound.
  const room = { ...limits, maxBytes: Math.floor(limits.maxBytes / 2), maxDepth: limits.maxDepth - 4 };
  const request = parseRequest(copyJsonObject(input, 'The draft', room));
  const createdAt = clock().toISOString();
  const agreement: Agreement = {
    ...request,
    contractNumber: `${createdAt.slice(0, 10)}-${randomBytes(16).toString('hex')}`,
    createdAt,
    effectiveDate: timeOf(request.effectiveDate, '"effectiveDate"'),
    expirationDate: request.expirationDate && timeOf(request.expirationDate, '"expirationDate"'),
    revision: REVISION,
    minorUnits: minorUnitsOf(request.terms),
    evaluator: evaluatorFor(services, request.executionModel.evaluationEngine),
  };
  checkAgreement(agreement);
  await checkConditions(services, agreement);
  return viewOf(await insert(services, agreement));
}

/** Keeps a time as it was written, unless it is a bare day. */
function timeOf(given: string, what: string): string {
  const date = toDate(given, what);
  return given.includes('T') && Date.parse(given) === date.getTime() ? given : date.toISOString();
}

function minorUnitsOf({ obligations }: ContractTerms): Agreement['minorUnits'] {
  const known = obligations.flatMap(({ amount }) => {
    const digits =
      isFormula(amount) && !NO_MINOR_UNIT.test(amount.currency) ? currencies.code(amount.currency)?.digits : undefined;
    return amount && digits !== undefined ? [[amount.currency, digits] as const] : [];
  });
  return known.length > 0 ? Object.fromEntries(known) : undefined;
}
