import {
  attempt,
  canonicalJson,
  isJsonObject,
  type Json,
  type JsonObject,
  limitExceeded,
  parseDateTime,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import type { Proof, Warning } from '@trustweave/credentials';
import { malformed } from '@trustweave/credentials/internal';
import { keyTypeOf } from '@trustweave/kms';
import { canonize } from './canonize.js';
import type { Conversion } from './conversion.js';
import { findRoot, withoutProofs } from './graph.js';
import type { Digests } from './reading/digests.js';
import { SUITES } from './suites/index.js';
import type { Suite } from './suites/suite.js';
import { RDF_TYPE, SEC } from './vocabulary.js';

export interface EmbeddedProof extends Proof, Digests {
  readonly suite: Suite;
  /** The proof as it is hashed, and the document that it is over. */
  readonly json: JsonObject;
  readonly signed: JsonObject;
}

/** Each costs as much as a signature for every statement. */
const MAX_SELECTIVE_PROOFS = 2;

const PURPOSE_IRIS: readonly (readonly [NonNullable<Proof['purpose']>, string])[] = [
  ['assertionMethod', `${SEC}assertionMethod`],
  ['authentication', `${SEC}authenticationMethod`],
  ['keyAgreement', `${SEC}keyAgreementMethod`],
  ['capabilityInvocation', `${SEC}capabilityInvocationMethod`],
  ['capabilityDelegation', `${SEC}capabilityDelegationMethod`],
];

const FIELD_IRIS = {
  id: '@id',
  verificationMethod: `${SEC}verificationMethod`,
  proofPurpose: `${SEC}proofPurpose`,
  created: 'http://purl.org/dc/terms/created',
  expires: `${SEC}expiration`,
  challenge: `${SEC}challenge`,
  domain: `${SEC}domain`,
  nonce: `${SEC}nonce`,
  previousProof: `${SEC}previousProof`,
} as const;

type FieldReader = (name: keyof typeof FIELD_IRIS) => readonly string[];

const suiteNameOf = (proof: JsonObject) => (proof.type === 'DataIntegrityProof' ? proof.cryptosuite : proof.type);

export function suiteOf(proof: Json): Suite | undefined {
  return isJsonObject(proof) ? SUITES.find(({ name }) => name === suiteNameOf(proof)) : undefined;
}

/** Reads a document's proofs. One in an unknown suite is passed over while another can be checked. */
export async function readProofs(
  secured: JsonObject,
  conversion: Conversion,
): Promise<{ unsecured: JsonObject; proofs: EmbeddedProof[]; warnings: Warning[] }> {
  const { proof, ...unsecured } = secured;
  const { limits } = conversion.processor;
  const all = toList(proof);
  if (all.length > limits.maxItems) throw limitExceeded('The number of proofs', 'maxItems', limits);
  if (!all.every((entry): entry is JsonObject => isJsonObject(entry) && typeof suiteNameOf(entry) === 'string')) {
    throw new TrustWeaveError('INVALID_PROOF', 'Each "proof" must be an object that names its type and suite.');
  }

  const proofs: EmbeddedProof[] = [];
  const warnings: Warning[] = [];
  for (const entry of all) {
    const suite = suiteOf(entry);
    if (suite) proofs.push(await readProof(entry, suite, unsecured, all, conversion));
    else
      warnings.push({
        code: 'PROOF_IGNORED',
        message: `A proof in the unknown suite ${quote(suiteNameOf(entry))} was not checked.`,
      });
  }
  if (proofs.filter(({ suite }) => suite.selective).length > MAX_SELECTIVE_PROOFS)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `A document can have ${MAX_SELECTIVE_PROOFS} selective proofs.`);
  if (proofs.length === 0 && all[0]) {
    const known = SUITES.map(({ name }) => name).join(', ');
    throw new TrustWeaveError(
      'UNSUPPORTED_SUITE',
      `The suite ${quote(suiteNameOf(all[0]))} cannot be checked. Known: ${known}.`,
    );
  }
  return { unsecured, proofs, warnings };
}

async function readProof(
  entry: JsonObject,
  suite: Suite,
  unsecured: JsonObject,
  all: readonly JsonObject[],
  conversion: Conversion,
): Promise<EmbeddedProof> {
  const isOverJson = suite.signs === 'json';
  suite.checkForm?.(entry);
  const proof = isOverJson ? entry : await withContext(entry, suite, unsecured, conversion);
  const values = isOverJson ? writtenFields(proof) : await signedFields(proof, conversion);
  const single = (name: keyof typeof FIELD_IRIS) => {
    const [value, rival] = values(name);
    if (rival !== undefined) throw malformed(`A proof can have only one "${name}"`);
    return value;
  };
  const date = (name: 'created' | 'expires', text = single(name)) =>
    text === undefined ? undefined : parseDateTime(text, `"proof.${name}"`);

  const keyId = single('verificationMethod');
  const stated = single('proofPurpose');
  const purpose = PURPOSE_IRIS.find(([name, iri]) => (isOverJson ? name : iri) === stated)?.[0];
  if (!keyId || !purpose)
    throw new TrustWeaveError('INVALID_PROOF', 'A proof needs a "verificationMethod" and a known "proofPurpose".');

  // A link of a chain signs the document together with the proofs before it.
  const previousIds = values('previousProof');
  const previous = all.filter(({ id }) => previousIds.includes(id as string));
  if (previous.length !== previousIds.length) {
    throw new TrustWeaveError('INVALID_PROOF', 'A proof builds on a "previousProof" that is not there.');
  }
  const signed = isOverJson ? withProofContext(unsecured, proof) : unsecured;
  const document = previous.length > 0 ? { ...signed, proof: previous } : signed;
  if (previous.length > 0 && !isOverJson) await checkOnlyProofsAreAdded(unsecured, document, conversion);

  return {
    suite,
    algorithm: suite,
    json: proof,
    signed,
    keyId,
    purpose,
    created: date('created'),
    expires: date('expires'),
    challenge: single('challenge'),
    domains: values('domain'),
    nonce: single('nonce'),
    id: single('id'),
    verify: (key, check) =>
      suite.keyTypes.includes(keyTypeOf(key)) && suite.verify(document, proof, key, conversion, check),
  };
}

/**
 * An RDF proof with the contexts that it is hashed under. Its own stand alone where they define all its terms, and
 * otherwise follow the document's, as in JSON-LD. They never reach the document.
 */
async function withContext(
  entry: JsonObject,
  suite: Suite,
  unsecured: JsonObject,
  conversion: Conversion,
): Promise<JsonObject> {
  const under = (listed: Json | undefined) => {
    const missing = suite.missingContext({ '@context': listed });
    return { ...entry, '@context': missing ? [...toList(listed), missing] : listed };
  };
  const [own, outer] = [entry['@context'], unsecured['@context']];
  const alone = under(own ?? outer);
  if (own === undefined) return alone;
  const tried = await attempt(() => signedFields(alone, conversion));
  if (tried.ok || tried.error.code !== 'INVALID_INPUT') return alone;
  return under([...new Set([...toList(outer), ...toList(own)])]);
}

/** A proof's fields can be respelt as a credential's can, so they too are read from the signed statements. */
async function signedFields(proof: JsonObject, conversion: Conversion): Promise<FieldReader> {
  const { proofValue, jws, signatureValue, ...configuration } = proof;
  // The suites disagree on which of these they hash, and a context can make any of them hold statements.
  if (signatureValue !== undefined || (proofValue !== undefined && jws !== undefined))
    throw new TrustWeaveError('INVALID_PROOF', 'A proof must have its signature in "proofValue" or "jws" alone.');
  const { id, statements } = findRoot((await conversion.read(configuration)).graphs, undefined, 'proof');
  // Vendors have put the older suites in several namespaces, so only the name is compared.
  if (!statements.get(RDF_TYPE)?.some(({ value }) => value.split(/[#/:]/).at(-1) === proof.type))
    throw new TrustWeaveError('INVALID_PROOF', `The proof shows the type ${quote(proof.type)}, but signs another.`);
  // The 1.1 context forgets to define the prefix "sec" for RsaSignature2018, so that it is signed as it stands.
  const termsOf = (iri: string) => [
    ...(statements.get(iri) ?? []),
    ...(iri.startsWith(SEC) ? (statements.get(`sec:${iri.slice(SEC.length)}`) ?? []) : []),
  ];
  return (name) => (name === 'id' ? [id] : termsOf(FIELD_IRIS[name]).map(({ value }) => value));
}

/** The claims are read without the earlier proofs, so a statement that a context moved among them would go unseen. */
async function checkOnlyProofsAreAdded(
  unsecured: JsonObject,
  chained: JsonObject,
  conversion: Conversion,
): Promise<void> {
  const claimsOf = async (document: JsonObject) =>
    canonize(withoutProofs(await conversion.toQuads(document)), 'sha256', conversion.budget);
  if ((await claimsOf(unsecured)) !== (await claimsOf(chained)))
    throw new TrustWeaveError('INVALID_PROOF', 'A "previousProof" holds statements that belong to the document.');
}

function writtenFields(proof: JsonObject): FieldReader {
  return (name) => {
    const values = toList(proof[name]);
    if (values.every((value) => typeof value === 'string')) return values;
    throw malformed(`"proof.${name}" must be text`);
  };
}

/** A JCS proof records the contexts that it signed. Others may follow them in the document, and do not count. */
function withProofContext(unsecured: JsonObject, { '@context': context }: JsonObject): JsonObject {
  if (context === undefined) return unsecured;
  const leading = toList(unsecured['@context']).slice(0, toList(context).length);
  if (canonicalJson(leading) === canonicalJson(toList(context))) return { ...unsecured, '@context': context };
  throw new TrustWeaveError('INVALID_PROOF', 'The "@context" of the document does not start with that of its proof.');
}
