import { isJsonObject, type JsonObject, nonEmptyText } from '@trustweave/core';
import type { CreateRequest, DeactivateRequest, UpdateRequest } from '@trustweave/registrar';
import type { Operation } from '@trustweave/registrar/internal';
import * as v from 'valibot';

type Schema<Output> = v.GenericSchema<unknown, Output>;

const object = v.pipe(
  v.unknown(),
  v.check(isJsonObject, 'must be an object'),
  v.metadata({ type: 'object' }),
) as Schema<JsonObject>;
/** Clients of the Universal Registrar write `null` for what they leave out. */
const absent = <Output>(schema: Schema<Output>) =>
  v.pipe(
    v.nullish(schema),
    v.transform((value) => value ?? undefined),
  );
const listOf = <Output>(item: Schema<Output>) =>
  v.union([
    v.pipe(v.array(item), v.maxLength(16)),
    v.pipe(
      item,
      v.transform((one) => [one]),
    ),
  ]);

const common = {
  jobId: v.nullish(v.string()),
  options: v.optional(absent(object)),
  secret: v.optional(absent(object)),
};
const creation = { ...common, didDocument: v.optional(absent(object)) };
const change = {
  ...common,
  didDocumentOperation: v.optional(absent(listOf(nonEmptyText))),
  didDocument: v.optional(absent(listOf(object))),
};
const method = v.pipe(v.string(), v.regex(/^[a-z0-9]{1,64}$/, 'must be the name of a DID method, such as web'));
const did = nonEmptyText;

export const methodQuery: Schema<{ method: string }> = v.object({ method });
export const createBody: Schema<Omit<CreateRequest, 'method'>> = v.optional(v.strictObject(creation), {});
export const updateBody: Schema<UpdateRequest> = v.strictObject({ ...change, did });
export const deactivateBody: Schema<DeactivateRequest> = v.strictObject({ ...common, did });

export const postBody: Schema<CreateRequest> = v.strictObject({ ...creation, method });
export const putBody: Schema<Omit<UpdateRequest, 'did'>> = v.strictObject(change);
export const deleteBody: Schema<Omit<DeactivateRequest, 'did'>> = v.optional(v.strictObject(common), {});

export const operationBody: Schema<Operation> = v.union(
  [
    v.strictObject({ ...creation, method, operation: v.optional(v.literal('create'), 'create') }),
    v.strictObject({ ...change, did, operation: v.optional(v.literal('update'), 'update') }),
    v.strictObject({ ...common, did, operation: v.literal('deactivate') }),
  ],
  'must be { method }, { did, didDocument } or { did, operation: "deactivate" }',
);

export const registration: v.GenericSchema = v.object({
  jobId: v.nullable(v.string()),
  didState: v.looseObject({
    state: v.picklist(['finished', 'failed', 'action', 'wait']),
    ...v.entriesFromList(['did', 'error', 'reason'], v.optional(v.string())),
    ...v.entriesFromList(['didDocument', 'secret'], v.optional(object)),
  }),
  ...v.entriesFromList(['didRegistrationMetadata', 'didDocumentMetadata'], v.optional(object)),
});
