// What terms must be, whether they are drafted here or arrive in a dossier.
import { isJsonObject, type JsonObject, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { parseDid } from '@trustweave/did';
import * as v from 'valibot';
import { compileFormula } from './formula.js';
import { nextOccurrence } from './schedule.js';
import { type Agreement, type ContractDraftRequest, clausesOf, conditionsOf, isFormula, partiesOf } from './terms.js';

export const REVISION = 2;
const MAX_ITEMS = 100;

const text = nonEmptyText;
const optional = <Member extends v.GenericSchema>(member: Member) =>
  v.pipe(
    v.nullish(member),
    v.transform((value) => value ?? undefined),
  );
const optionalText = optional(text);
const listOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.maxLength(MAX_ITEMS));
const someOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(listOf(item), v.nonEmpty('must not be empty'));
// Valibot's own records drop a member named "constructor".
const anyObject = optional(v.custom<JsonObject>(isJsonObject, 'must be an object'));
const asMoney = 'must be decimal text such as "1000.00"';
const money = v.strictObject({
  value: v.pipe(v.string(asMoney), v.regex(/^(0|[1-9]\d{0,39})(\.\d{1,30})?$/, asMoney)),
  currency: text,
});
const formula = v.strictObject({
  formula: text,
  currency: text,
  decimals: optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(30))),
});
const described = { id: text, description: text, metadata: anyObject };
const obligation = v.strictObject({
  ...described,
  partyDid: text,
  obligationType: text,
  amount: optional(v.lazy((given) => (isJsonObject(given) && 'formula' in given ? formula : money))),
  conditionIds: optional(someOf(text)),
  eventTypes: optional(someOf(text)),
  deadline: optionalText,
});
const clauses = optional(
  listOf(v.strictObject({ ...described, partyDid: optionalText, obligationId: optionalText, amount: optional(money) })),
);
const conditions = optional(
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
    model('manual', { approvers: optional(someOf(text)) }),
  ]),
  parties: v.strictObject({
    primaryPartyDid: text,
    counterpartyDid: text,
    additionalParties: optional(
      v.custom<Record<string, string>>(
        (roles) => isJsonObject(roles) && Object.keys(roles).length <= MAX_ITEMS,
        `must be at most ${MAX_ITEMS} DIDs by role`,
      ),
    ),
  }),
  terms: v.strictObject({
    obligations: listOf(obligation),
    conditions,
    oracles: optional(
      someOf(
        v.strictObject({
          did: text,
          credentialType: optionalText,
          subjectId: optionalText,
          maxAgeSeconds: optional(v.pipe(v.number(), v.minValue(1))),
        }),
      ),
    ),
    requireCountersignatures: optional(v.boolean()),
    requireReceipts: optional(v.boolean()),
    limit: optional(money),
    penalties: clauses,
    rewards: clauses,
    jurisdiction: optionalText,
    governingLaw: optionalText,
    disputeResolution: anyObject,
  }),
  effectiveDate: text,
  expirationDate: optionalText,
  contractData: v.optional(v.unknown(), {}),
});

const agreementSchema = v.strictObject({
  ...requestSchema.entries,
  contractNumber: text,
  createdAt: text,
  revision: v.optional(v.literal(REVISION)),
  minorUnits: v.optional(v.record(text, v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(30)))),
  evaluator: v.strictObject({ name: text, version: v.string() }),
});

const refuse = (reason: string) => new TrustWeaveError('INVALID_INPUT', `The terms cannot be used: ${reason}.`);

export function parseRequest(
  input: JsonObject,
): ContractDraftRequest & { effectiveDate: string; expirationDate?: string | undefined } {
  return parseInput(requestSchema, input, 'The draft');
}

export function parseAgreement(input: JsonObject): Agreement {
  if (typeof input.revision === 'number' && input.revision > REVISION)
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      'The contract was drafted by a later release. Upgrade TrustWeave.',
    );
  return parseInput(agreementSchema, input, 'The agreement');
}

export function checkAgreement(agreement: Agreement): void {
  checkParties(agreement);
  checkIds(agreement);
  checkTriggers(agreement);
  checkAmounts(agreement);
  checkTimes(agreement);
}

function checkParties(request: ContractDraftRequest): void {
  const { terms, executionModel } = request;
  const parties = partiesOf(request);
  for (const did of [...parties, ...(terms.oracles ?? []).map((oracle) => oracle.did)]) parseDid(did);
  const clauses = [...terms.obligations, ...clausesOf(request)];
  const approvers = (executionModel.type === 'manual' && executionModel.approvers) || [];
  const stranger = [...clauses.flatMap(({ partyDid }) => partyDid ?? []), ...approvers].find(
    (did) => !parties.includes(did),
  );
  if (stranger) throw refuse(`${quote(stranger)} is not one of the parties`);
}

function checkIds(request: ContractDraftRequest): void {
  const { obligations, penalties = [], rewards = [] } = request.terms;
  const conditions = conditionsOf(request);
  for (const items of [obligations, conditions, penalties, rewards]) {
    const twice = items.map(({ id }) => id).find((id, index, ids) => ids.indexOf(id) < index);
    if (twice) throw refuse(`the id ${quote(twice)} stands twice`);
  }
  for (const named of obligations.flatMap(({ conditionIds = [] }) => conditionIds))
    if (!conditions.some(({ id }) => id === named)) throw refuse(`there is no condition ${quote(named)}`);
  for (const named of clausesOf(request).flatMap(({ obligationId = [] }) => obligationId))
    if (!obligations.some(({ id }) => id === named)) throw refuse(`there is no obligation ${quote(named)}`);
}

function checkTriggers(request: ContractDraftRequest): void {
  const { terms, executionModel: model } = request;
  const isByEventsAlone = terms.obligations.length > 0 && terms.obligations.every(({ eventTypes }) => eventTypes);
  if (conditionsOf(request).length === 0 && !isByEventsAlone && ['parametric', 'conditional'].includes(model.type))
    throw refuse(`a ${model.type} contract needs a condition, or any call would execute it`);
  for (const eventType of terms.obligations.flatMap(({ eventTypes = [] }) => eventTypes)) {
    if (model.type === 'scheduled') throw refuse('an obligation of a scheduled contract cannot have "eventTypes"');
    if (model.type === 'event-driven' && !model.eventTypes.includes(eventType))
      throw refuse(`the event ${quote(eventType)} is not one of the "eventTypes" of the execution model`);
  }
}

function checkAmounts(agreement: Agreement): void {
  const { obligations, limit } = agreement.terms;
  for (const { amount } of obligations) {
    if (!isFormula(amount)) continue;
    compileFormula(amount.formula);
    if (amount.decimals === undefined && !Object.hasOwn(agreement.minorUnits ?? {}, amount.currency))
      throw refuse(`${quote(amount.currency)} is no currency of ISO 4217. Give the amount its "decimals"`);
  }
  const owed = [...obligations, ...clausesOf(agreement).filter(({ obligationId }) => obligationId)];
  const other = limit && owed.find(({ amount }) => amount && amount.currency !== limit.currency);
  if (other) throw refuse(`"limit" cannot cap ${quote(other.id)}, which is in another currency`);
}

function checkTimes(agreement: Agreement): void {
  const { effectiveDate, expirationDate, executionModel, terms } = agreement;
  const end = expirationDate ? toDate(expirationDate, '"expirationDate"').getTime() : Number.POSITIVE_INFINITY;
  if (end <= toDate(effectiveDate, '"effectiveDate"').getTime())
    throw refuse('"expirationDate" must be after "effectiveDate"');
  if (executionModel.type === 'scheduled' && !nextOccurrence(executionModel.schedule, agreement, undefined))
    throw refuse('the schedule has no occurrence before "expirationDate"');
  for (const { id, deadline } of terms.obligations) {
    const time = deadline ? toDate(deadline, '"deadline"').getTime() : end;
    if (time >= end && terms.penalties?.some(({ obligationId }) => obligationId === id))
      throw refuse(`a penalty names ${quote(id)}, which needs a "deadline" before "expirationDate"`);
  }
}
