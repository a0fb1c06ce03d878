import { type Json, type JsonObject, quote, toList } from '@trustweave/core';
import { Ajv, type ErrorObject, MissingRefError, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { type Budget, unusable } from './budget.js';
import type { Fault } from './faults.js';
import { Meter } from './meter.js';
import { createPatternCompiler } from './pattern.js';
import { topLevelNames } from './scope.js';

export interface CompiledSchema {
  readonly names: ReadonlySet<string>;
  /** Call these within a budget. */
  check(value: Json): Fault[];
  /** Finds only the faults that no withheld claim could mend. */
  checkPart(value: Json): Fault[];
}

const DRAFTS = [
  { name: /^https?:\/\/json-schema\.org\/draft-0[67]\/schema#?$/, Validator: Ajv },
  { name: /^https?:\/\/json-schema\.org\/draft\/2019-09\/schema#?$/, Validator: Ajv2019 },
  { name: /^https?:\/\/json-schema\.org\/draft\/2020-12\/schema#?$/, Validator: Ajv2020 },
] as const;

/** Keywords that can fail because something is absent, or has moved up in its list. */
const NEED_THE_WHOLE = [
  ...['required', 'dependentRequired', 'dependencies', 'minProperties', 'minItems', 'contains', 'uniqueItems'],
  ...['not', 'if', 'oneOf', 'prefixItems', 'additionalItems', 'unevaluatedProperties', 'unevaluatedItems'],
];

/** Without `$schema`, the newest draft that the schema can be written in. */
function draftOf(schema: JsonObject): number {
  if (schema.$schema === undefined) return JSON.stringify(schema).includes('"items":[') ? 1 : 2;
  const draft = DRAFTS.findIndex(({ name }) => name.test(String(schema.$schema)));
  if (draft < 0) throw unusable(`${quote(schema.$schema)} is not JSON Schema draft 7, 2019-09 or 2020-12.`);
  return draft;
}

/** Each schema gets a validator of its own, so that no `$id` of one can stand in for another. */
function createValidator(draft: number, meter: Meter): Ajv {
  const ajv = new (DRAFTS[draft]?.Validator ?? Ajv2020)({
    strict: false,
    logger: false,
    allErrors: true,
    ownProperties: true,
    validateSchema: false,
    inlineRefs: false,
    multipleOfPrecision: 9,
    code: { optimize: false, regExp: Object.assign(createPatternCompiler(), { code: 'pattern' }) },
  });
  formats.default(ajv, { keywords: false });
  meter.attach(ajv);
  return ajv.removeKeyword('id');
}

function relax(ajv: Ajv): Ajv {
  const items = ajv.getKeyword('items');
  for (const keyword of [...NEED_THE_WHOLE, 'items']) ajv.removeKeyword(keyword);
  ajv.addKeyword({ keyword: 'oneOf', macro: (anyOf) => ({ anyOf }) });
  if (typeof items !== 'object' || !('code' in items)) return ajv;
  return ajv.addKeyword({
    ...items,
    before: undefined,
    code(context) {
      if (!Array.isArray(context.schema) && !context.parentSchema.prefixItems) items.code(context);
    },
  });
}

export async function compileSchema(
  url: string,
  root: JsonObject,
  load: (url: string) => Promise<JsonObject>,
  budget: Budget,
): Promise<CompiledSchema> {
  const draft = draftOf(root);
  const documents = new Map<string, JsonObject>();
  const meter = new Meter();
  const ajv = createValidator(draft, meter);
  function add(address: string, document: JsonObject): void {
    // An older draft would pass over the keywords of a newer one without a word.
    if (document.$schema !== undefined && draftOf(document) > draft)
      throw unusable(`It refers to ${quote(address)}, which is of a later draft.`);
    const $id = URL.parse(String(document.$id ?? ''), address)?.href ?? address;
    // With "$async", Ajv would answer with a promise in place of a verdict.
    const schema = { ...document, $id, $async: false as const };
    documents.set(address, schema);
    budget.run(() => ajv.addSchema(schema, address));
  }

  add(url.replace(/#.*/s, ''), root);
  let whole: ValidateFunction | undefined;
  while (!whole) {
    meter.reset();
    try {
      whole = budget.run(() => ajv.compile({ $ref: url }));
    } catch (error) {
      if (!(error instanceof MissingRefError) || documents.has(error.missingSchema)) throw error;
      add(error.missingSchema, await load(error.missingSchema));
    }
  }

  const validate = whole;
  let part: ValidateFunction | undefined;
  return {
    names: budget.run(() => topLevelNames(url, documents)),
    check: (value) => faultsOf(validate, value, meter),
    checkPart(value) {
      if (!part) {
        const relaxed = relax(createValidator(draft, meter));
        for (const [address, document] of documents) relaxed.addSchema(document, address);
        meter.reset();
        part = relaxed.compile({ $ref: url });
      }
      return faultsOf(part, value, meter);
    },
  };
}

function faultsOf(validate: ValidateFunction, value: Json, meter: Meter): Fault[] {
  meter.reset();
  if (validate(value) === true) return [];
  const faults = (validate.errors ?? []).map(toFault);
  validate.errors = null;
  return faults.length > 0 ? faults : [{ steps: [], message: 'is refused' }];
}

function toFault({ instancePath, keyword, params, message = 'is refused' }: ErrorObject): Fault {
  const steps = instancePath
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const property = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty;
  const wants = toList(params.type).includes('array') ? 'list' : 'single';
  return { steps: [...steps, ...toList<string>(property)], message, wants: keyword === 'type' ? wants : undefined };
}
