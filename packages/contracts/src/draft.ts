import { randomBytes } from 'node:crypto';
import {
  copyJsonObject,
  isJsonObject,
  type JsonObject,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
} from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { parseDid } from '@trustweave/did';
import * as v from 'valibot';
import { checkConditions, evaluatorNamed } from './conditions.js';
import type { Contract } from './contract.js';
import { viewOf } from './history.js';
import { nextOccurrence } from './schedule.js';
import type { ContractServices } from './services.js';
import { insert } from './store.js';
import { type Agreement, type ContractDraftRequest, conditionsOf, partiesOf } from './terms.js';

const MAX_ITEMS = 100;

const text = nonEmptyText;
const optionalText = v.optional(text);
const listOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.maxLength(MAX_ITEMS));
const someOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(listOf(item), v.nonEmpty('must not be empty'));
// Valibot's own records drop a member named "constructor".
const anyObject = v.optional(v.custom<JsonObject>(isJsonObject, 'must be an object'));
const asMoney = 'must be decimal text such as "1000.00"';
const money = v.strictObject({
  value: v.pipe(v.string(asMoney), v.regex(/^(0|[1-9]\d{0,39})(\.\d{1,30})?$/, asMoney)),
  currency: text,
});
const clause = { id: text, description: text, partyDid: optionalText, amount: v.optional(money), metadata: anyObject };
const conditions = v.optional(
  listOf(v.strictObject({ id: text, description: optionalText, conditionType: optionalText, expression: text })),
);
const model = <const Type extends string, Entries extends v.ObjectEntries>(type: Type, entries: Entries) =>
  v.strictObject({ type: v.literal(type), evaluationEngine: optionalText, ...entries });

const requestSchema = v.strictObject({
  contractType: text,
  executionModel: v.variant('type', [
    model('parametric', { triggerType: text }),
    model('conditional', { conditions }),
    model('scheduled', {
      schedule: v.strictObject({ cronExpression: v.pipe(text, v.maxLength(200)), timezone: optionalText }),
    }),
    model('event-driven', { eventTypes: someOf(text) }),
    model('manual', { approvers: v.optional(someOf(text)) }),
  ]),
  parties: v.strictObject({
    primaryPartyDid: text,
    counterpartyDid: text,
    additionalParties: v.optional(
      v.custom<Record<string, string>>(
        (roles) => isJsonObject(roles) && Object.keys(roles).length <= MAX_ITEMS,
        `must be at most ${MAX_ITEMS} DIDs by role`,
      ),
    ),
  }),
  terms: v.strictObject({
    obligations: listOf(v.strictObject({ ...clause, partyDid: text, obligationType: text, deadline: optionalText })),
    conditions,
    oracles: v.optional(
      someOf(
        v.strictObject({
          did: text,
          credentialType: optionalText,
          subjectId: optionalText,
          maxAgeSeconds: v.optional(v.pipe(v.number(), v.minValue(1))),
        }),
      ),
    ),
    requireCountersignatures: v.optional(v.boolean()),
    penalties: v.optional(listOf(v.strictObject(clause))),
    rewards: v.optional(listOf(v.strictObject(clause))),
    jurisdiction: optionalText,
    governingLaw: optionalText,
    disputeResolution: anyObject,
  }),
  effectiveDate: text,
  expirationDate: optionalText,
  contractData: v.optional(v.unknown(), {}),
});

const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The draft: ${reason}.`);

export async function draft(services: ContractServices, input: unknown): Promise<Contract> {
  const { clock, limits } = services.credentials;
  // Room is left for the credential around the terms, so that every draft can be bound.
  const room = { ...limits, maxBytes: Math.floor(limits.maxBytes / 2), maxDepth: limits.maxDepth - 4 };
  const request = parseInput(requestSchema, copyJsonObject(input, 'The draft', room), 'The draft');
  checkParties(request);
  checkTerms(request);
  const name = request.executionModel.evaluationEngine ?? 'expression';
  const createdAt = clock().toISOString();
  const agreement: Agreement = {
    ...request,
    contractNumber: `${createdAt.slice(0, 10)}-${randomBytes(16).toString('hex')}`,
    createdAt,
    effectiveDate: timeOf(request.effectiveDate, '"effectiveDate"'),
    expirationDate: request.expirationDate && timeOf(request.expirationDate, '"expirationDate"'),
    revision: 2,
    evaluator: { name, version: evaluatorNamed(services, name).version },
  };
  checkTimes(agreement);
  await checkConditions(services, agreement);
  return viewOf(await insert(services, agreement));
}

/** Keeps a time as it was written, unless it is a bare day. */
function timeOf(given: string, what: string): string {
  const date = toDate(given, what);
  return given.includes('T') && Date.parse(given) === date.getTime() ? given : date.toISOString();
}

function checkParties(request: ContractDraftRequest): void {
  const { terms, executionModel } = request;
  const parties = partiesOf(request);
  for (const did of [...parties, ...(terms.oracles ?? []).map((oracle) => oracle.did)]) parseDid(did);
  const clauses = [...terms.obligations, ...(terms.penalties ?? []), ...(terms.rewards ?? [])];
  const approvers = (executionModel.type === 'manual' && executionModel.approvers) || [];
  const stranger = [...clauses.flatMap(({ partyDid }) => partyDid ?? []), ...approvers].find(
    (did) => !parties.includes(did),
  );
  if (stranger) throw refuse(`${quote(stranger)} is not one of the parties`);
}

function checkTerms(request: ContractDraftRequest): void {
  const { terms, executionModel } = request;
  const allConditions = conditionsOf(request);
  for (const items of [terms.obligations, allConditions, terms.penalties ?? [], terms.rewards ?? []]) {
    const twice = items.map(({ id }) => id).find((id, index, ids) => ids.indexOf(id) < index);
    if (twice) throw refuse(`the id ${quote(twice)} stands twice`);
  }
  for (const { deadline } of terms.obligations) if (deadline) toDate(deadline, '"deadline"');
  if (allConditions.length === 0 && ['parametric', 'conditional'].includes(executionModel.type))
    throw refuse(`a ${executionModel.type} contract needs a condition, or any call would execute it`);
}

function checkTimes(agreement: Agreement): void {
  const { effectiveDate, expirationDate, executionModel } = agreement;
  if (expirationDate && Date.parse(expirationDate) <= Date.parse(effectiveDate))
    throw refuse('"expirationDate" must be after "effectiveDate"');
  if (executionModel.type === 'scheduled' && !nextOccurrence(executionModel.schedule, agreement, undefined))
    throw refuse('the schedule has no occurrence before "expirationDate"');
}
