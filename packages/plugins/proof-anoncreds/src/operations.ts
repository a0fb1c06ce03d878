import { type JsonObject, type Limits, TrustWeaveError } from '@trustweave/core';
import type {
  CredentialContent,
  Encoded,
  Opened,
  OpenedCredential,
  ProofEngineContext,
  ProofOperations,
  ProvenAnswer,
  ShownCredential,
} from '@trustweave/credentials';
import { checkProof } from './cl/proof.js';
import { Directory, publisherOf } from './directory.js';
import { checkReferents, matchRequest, type Part } from './match-request.js';
import { Records } from './records.js';
import type { AnonCredsRegistry } from './registry.js';
import { canonicalName } from './wire/attributes.js';
import { toWire } from './wire/fields.js';
import { readCredential } from './wire/issuance.js';
import { type Answer, readPresentation } from './wire/presentation.js';
import { readPresentationRequest } from './wire/presentation-request.js';

/** The engine. The plugin's own calls reach the instance's directory through it. */
export class AnonCredsOperations implements ProofOperations {
  readonly directory: Directory;
  readonly #limits: Limits;

  constructor(registry: AnonCredsRegistry | undefined, context: ProofEngineContext) {
    this.directory = new Directory(new Records(context.storage), registry, context);
    this.#limits = context.limits;
  }

  async open(encoded: Encoded): Promise<Opened> {
    if (typeof encoded === 'string' || !('requested_proof' in encoded)) return openCredential(encoded);
    const answer = readPresentation(encoded, this.#limits);
    return { kind: 'answer', prove: (request) => this.#prove(answer, request) };
  }

  async issue(): Promise<never> {
    throw unsupported('is issued in answer to a request by its holder. Use anonCreds(tw).issue');
  }

  /** Inside an ordinary presentation it would give away its signature and every value. */
  async disclose(): Promise<never> {
    throw unsupported("is shown in answer to a verifier's request. Use anonCreds(tw).present");
  }

  async #prove(answer: Answer, request: JsonObject): Promise<ProvenAnswer> {
    const asked = readPresentationRequest(request, this.#limits, 'verifier');
    checkReferents(asked, answer);
    const parts: Part[] = [];
    for (const { definitionId, schemaId, proof } of answer.parts) {
      const definition = await this.directory.definition(definitionId, schemaId);
      parts.push({ definition, proof, texts: new Map(), revealed: [], hidden: [], predicates: new Map() });
    }
    matchRequest(asked, answer.replies, parts);
    await checkProof(
      parts.map(({ definition: { key }, proof }) => ({ key, proof })),
      answer.c,
      asked.nonce,
    );
    return { challenge: String(asked.nonce), credentials: parts.map(toShown) };
  }
}

function openCredential(encoded: Encoded): OpenedCredential {
  const { schema_id, cred_def_id, values } = readCredential(encoded);
  const subject = Object.fromEntries(Array.from(values, ([name, { raw }]) => [name, raw]));
  const verify = () => {
    throw unsupported("can be checked only with its holder's link secret. Ask for a presentation");
  };
  const content = contentOf(schema_id, cred_def_id, subject, {});
  return { kind: 'credential', mediaType: 'application/json', content, proofs: [{ verify }] };
}

function toShown({ definition, texts, revealed, hidden, predicates }: Part): ShownCredential {
  const { schemaId, definitionId, schema, isRevocable } = definition;
  const shown = schema.attrNames.map((name) => [name, texts.get(canonicalName(name))]);
  const subject = Object.fromEntries(shown.filter(([, text]) => text !== undefined));
  const content = contentOf(schemaId, definitionId, subject, toWire({ revealed, hidden, predicates }));
  // No status service reads this entry, so such a credential passes only where the status check is waived.
  const status = isRevocable ? [{ kind: 'w3c', entry: { type: 'AnonCredsRevocationRegistry' } } as const] : [];
  return { keyId: definitionId, content: { ...content, status } };
}

function contentOf(schemaId: string, definitionId: string, subject: JsonObject, more: JsonObject): CredentialContent {
  return {
    id: undefined,
    types: [schemaId],
    issuer: publisherOf(definitionId),
    subjects: [subject],
    validFrom: undefined,
    validUntil: undefined,
    status: [],
    schemas: [],
    document: { schema_id: schemaId, cred_def_id: definitionId, values: subject, ...more },
  };
}

function unsupported(reason: string): TrustWeaveError {
  return new TrustWeaveError('UNSUPPORTED_OPERATION', `An AnonCreds credential ${reason}.`);
}
