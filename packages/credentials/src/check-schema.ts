import { AsyncLocalStorage } from 'node:async_hooks';
import { type JsonObject, TrustWeaveError } from '@trustweave/core';
import type { Credential, CredentialContent, Encoded } from './credential.js';
import type { Examination } from './examination.js';
import { RelatedResources } from './related-resources.js';
import { type Accepted, doubtsAbout, type Refused } from './report.js';
import { unusable } from './schemas/budget.js';
import { checkCredentialSchemas } from './schemas/credential-schema.js';
import { isLinkedData } from './schemas/faults.js';
import { parseSubjects } from './schemas/standard-schema.js';
import type { CredentialServices } from './services.js';

/** The pipeline itself, for a schema that comes as a credential. */
type Verify = (
  input: unknown,
  options: unknown,
  services: CredentialServices,
) => Promise<(Accepted & { readonly credential: Credential }) | Refused>;

// The status list of a schema's credential may name that schema in turn.
const insideCarrier = new AsyncLocalStorage<true>();

/** Gives the subjects as the verifier's own schema reads them, where there is one. */
export async function checkSchema(
  examination: Examination,
  encoded: Encoded,
  verify: Verify,
): Promise<unknown[] | undefined> {
  const { opened, policy, report, services, related } = examination;
  const { content, mayWithhold } = opened;
  if (content.schemas.length > 0 && policy.checkSchema === false) {
    report.waive('schema', "The credential's schema was not checked.");
  } else if (content.schemas.length > 0) {
    // A schema may ask for contexts, but only the issuer's own list can meet it: RDF does not sign one.
    const listed = typeof encoded === 'string' ? undefined : encoded['@context'];
    const { problems, isPartial } = await checkCredentialSchemas({
      content:
        listed && isLinkedData(opened)
          ? { ...content, document: { ...content.document, '@context': listed } }
          : content,
      store: services.schemas,
      related,
      work: policy.schemaWork,
      mayWithhold,
      isLinkedData: isLinkedData(opened),
      async verify(input) {
        const { credential, warnings } = await verifyCarrier(input, verify, services, policy.clockSkew);
        report.warn(...doubtsAbout("The schema's credential", warnings));
        return credential;
      },
    });
    for (const problem of problems) report.fail('schema', problem);
    if (isPartial)
      report.warn({ code: 'CHECK_WAIVED', message: 'Claims that the schema asks for may have been withheld.' });
    report.pass('schema');
  }
  const { schema } = policy;
  if (schema) return report.run('schema', () => parseSubjects(schema, examination));
  report.skip('schema', 'The credential names no schema.');
  return undefined;
}

/** An issuer's credential must fit in full, exactly as it is written. */
export async function checkSchemaToIssue(
  content: CredentialContent,
  verify: Verify,
  services: CredentialServices,
): Promise<void> {
  const { problems } = await checkCredentialSchemas({
    content,
    store: services.schemas,
    related: new RelatedResources(content.document),
    verify: async (input) => (await verifyCarrier(input, verify, services)).credential,
  });
  if (problems[0]) throw new TrustWeaveError(problems[0].code, problems.map(({ message }) => message).join(' '));
}

/** The credential's issuer chose the schema, so the schema's author needs no trust of their own. */
async function verifyCarrier(
  input: JsonObject | string,
  verify: Verify,
  services: CredentialServices,
  clockSkew?: number,
): Promise<Accepted & { readonly credential: Credential }> {
  if (insideCarrier.getStore()) throw unusable('It is needed to check the credential of another schema.');
  const options = { trustRegistry: false, checkSchema: false, clockSkew };
  const result = await insideCarrier.run(true, () => verify(input, options, services));
  if (!result.valid) throw unusable(`Its credential is not valid: ${result.errors[0]?.message}`);
  return result;
}
