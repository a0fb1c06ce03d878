// https://www.w3.org/TR/vc-json-schema/
import { isJsonObject, type Json, type JsonObject, quote, toList, toTrustWeaveError } from '@trustweave/core';
import type { Credential, CredentialContent } from '../credential.js';
import type { RelatedResources } from '../related-resources.js';
import type { Problem } from '../report.js';
import { Budget, type SchemaWork, unusable } from './budget.js';
import type { CompiledSchema } from './compile.js';
import { type Fault, Respelling, toProblems } from './faults.js';
import type { SchemaStore } from './schema-store.js';
import { targetsOf } from './scope.js';

/** The W3C's name, those of its drafts, EBSI's and 1EdTech's: all stand for plain JSON Schema. */
const PLAIN_TYPE = /^((Full|1EdTech)?JsonSchema(Validator)?(20\d\d)?|CredentialSchema2022)$/;
const MAX_PROBLEMS = 100;

export interface SchemaRequest {
  readonly content: CredentialContent;
  readonly store: SchemaStore;
  readonly related: RelatedResources;
  readonly work?: SchemaWork;
  readonly mayWithhold?: boolean | undefined;
  readonly isLinkedData?: boolean;
  /** Gives a credential that carries a schema, or throws if it is not valid. */
  verify(input: JsonObject | string): Promise<Credential>;
}

export interface SchemaFindings {
  readonly problems: Problem[];
  /** Whether a schema fits only on the assumption that claims were withheld. */
  isPartial: boolean;
}

/** The credential must fit every schema that it names. */
export async function checkCredentialSchemas(request: SchemaRequest): Promise<SchemaFindings> {
  const findings: SchemaFindings = { problems: [], isPartial: false };
  const budget = new Budget(request.work);
  for (const entry of request.content.schemas) {
    if (findings.problems.length >= MAX_PROBLEMS) break;
    const url = String(entry.id);
    // JSON-LD gives a type as its IRI where no trusted context has a name for it.
    const types = toList(entry.type).map((type) => String(type).replace(/^https:.*#/, ''));
    const isCredential = types.includes('JsonSchemaCredential');
    if (!isCredential && !types.some((type) => PLAIN_TYPE.test(type))) {
      const message = `The schema ${quote(url)} has the unknown type ${quote(types[0])}. Only JSON Schema can be checked; "checkSchema: false" goes without.`;
      findings.problems.push({ code: 'SCHEMA_UNAVAILABLE', message });
      continue;
    }
    try {
      const document = await schemaDocument(entry, isCredential, request, budget);
      await request.store.use(url, document, budget, request.related, (schema) =>
        apply(schema, url, request, findings),
      );
    } catch (cause) {
      const { message } = toTrustWeaveError(cause, 'SCHEMA_UNAVAILABLE', 'It is faulty');
      findings.problems.push({
        code: 'SCHEMA_UNAVAILABLE',
        message: `The schema ${quote(url)} cannot be used. ${message} A copy can be given with .schemas({ … }).`,
      });
      break;
    }
  }
  return findings;
}

async function schemaDocument(
  entry: JsonObject,
  isCredential: boolean,
  request: SchemaRequest,
  budget: Budget,
): Promise<Json | undefined> {
  const document = await request.store.document(String(entry.id), entry.digestSRI, budget, request.related);
  const isRegisteredBare = isJsonObject(document) && document['@context'] === undefined;
  if (!isCredential || isRegisteredBare) return document;
  const carrier = await request.verify(document);
  if (!carrier.types.includes('JsonSchemaCredential')) throw unusable('It is not a JsonSchemaCredential.');
  return carrier.subject.jsonSchema;
}

function apply(schema: CompiledSchema, url: string, request: SchemaRequest, findings: SchemaFindings): void {
  function faultsBy(check: (value: Json) => Fault[], value: Json): Fault[] {
    const spelling = new Respelling(value);
    let faults: Fault[];
    do faults = check(spelling.value);
    while (request.isLinkedData && spelling.adapt(faults));
    return faults;
  }
  for (const { path, value } of targetsOf(request.content, schema.names)) {
    if (findings.problems.length >= MAX_PROBLEMS) return;
    let faults = faultsBy(schema.check, value);
    if (faults.length > 0 && request.mayWithhold) {
      faults = faultsBy(schema.checkPart, value);
      findings.isPartial ||= faults.length === 0;
    }
    findings.problems.push(...toProblems(faults, path, `the schema ${quote(url)}`));
  }
}
