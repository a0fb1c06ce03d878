import * as vc from '@digitalbazaar/vc';
import {
  attempt,
  formatDateTime,
  isJsonObject,
  type JsonObject,
  quote,
  TrustWeaveError,
  toEpochSeconds,
  toList,
  toTrustWeaveError,
} from '@trustweave/core';
import { cloneJson, withoutUndefined } from '@trustweave/core/internal';
import type { CredentialContent, CredentialDraft, PresentationDraft } from '@trustweave/credentials';
import { dataModelOf, malformed, readW3cCredential, readW3cPresentation } from '@trustweave/credentials/internal';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import { BUNDLED_CONTEXTS } from './bundled-contexts.js';
import { Conversion } from './conversion.js';
import { checkNothingVanishes } from './dropped-values.js';
import { idOf } from './graph.js';
import { mandatoryPointers } from './pointers.js';
import type { Processor } from './processor.js';
import { readProofs, suiteOf } from './read-proofs.js';
import { planReading } from './round-trip.js';
import { checkSignedPresentation } from './signed-presentation.js';
import { SUITES } from './suites/index.js';
import type { Suite } from './suites/suite.js';
import { RDF_JSON } from './vocabulary.js';

type SigningSuite = Suite & Required<Pick<Suite, 'forSigning'>>;

function suitesFor(key: PublicJwk): SigningSuite[] {
  return SUITES.filter(
    (suite): suite is SigningSuite => suite.forSigning !== undefined && suite.keyTypes.includes(keyTypeOf(key)),
  );
}

export function canPresentWith(key: PublicJwk): boolean {
  return suitesFor(key).some(({ selective }) => !selective);
}

function chooseSuite(name: string | undefined, fitting: readonly SigningSuite[], key: PublicJwk): SigningSuite {
  const suite = fitting.find((candidate) => name === undefined || candidate.name === name);
  if (suite) return suite;
  const others =
    fitting.length > 0 ? `one of ${fitting.map((candidate) => candidate.name).join(', ')}` : 'the format vc-jwt';
  throw new TrustWeaveError(
    'UNSUPPORTED_SUITE',
    `A ${keyTypeOf(key)} key cannot sign ${name ? quote(name) : 'vc-ld'}. Use ${others}.`,
  );
}

function withSuiteContext(document: JsonObject, suite: Suite): JsonObject {
  return { ...document, '@context': [...toList(document['@context']), ...toList(suite.missingContext(document))] };
}

/** What @digitalbazaar/vc calls a purpose: the step that fills in the proof before it is signed. */
function addingFields(fields: JsonObject): object {
  return { update: async (proof: JsonObject) => ({ ...proof, ...withoutUndefined(fields) }) };
}

export async function signCredential(
  { document, signer, proof, alwaysDisclosed }: CredentialDraft,
  now: Date,
  conversion: Conversion,
): Promise<{ encoded: JsonObject; content: CredentialContent }> {
  const suite = chooseSuite(proof.suite, suitesFor(signer.publicKey), signer.publicKey);
  // @digitalbazaar/vc would add it after the digests are made.
  const needsDate = dataModelOf(document) === '1.1' && document.issuanceDate === undefined;
  const credential = withSuiteContext(
    needsDate ? { ...document, issuanceDate: formatDateTime(new Date(toEpochSeconds(now) * 1000)) } : document,
    suite,
  );
  const { proof: _earlier, ...unsecured } = credential;
  const { digests, read } =
    suite.signs === 'rdf'
      ? await planReading(unsecured, suite, proof.subjectDigest !== false, conversion)
      : { digests: {}, read: cloneJson(unsecured) };
  const purpose = addingFields({
    proofPurpose: proof.purpose ?? 'assertionMethod',
    challenge: proof.challenge,
    domain: proof.domain,
    ...digests,
  });
  const { documentLoader } = conversion.processor;
  const signing = {
    document: credential,
    signer,
    created: now,
    mandatoryPointers: suite.selective ? mandatoryPointers(credential, alwaysDisclosed) : [],
  };
  let encoded: JsonObject;
  try {
    encoded = await vc.issue({
      credential,
      suite: await suite.forSigning(signing, conversion),
      purpose,
      documentLoader,
    });
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The credential cannot be signed');
  }
  if (suite.selective && !(await conversion.read(unsecured)).isPlain)
    await checkVerifies(
      { ...unsecured, proof: toList(encoded.proof).at(-1) },
      signer.publicKey,
      new Conversion(conversion.processor),
    );
  return { encoded, content: readW3cCredential(read) };
}

/** The selective libraries take a document apart and put it together again, which only plain shapes always survive. */
async function checkVerifies(secured: JsonObject, key: PublicJwk, conversion: Conversion): Promise<void> {
  const { unsecured, proofs } = await readProofs(secured, conversion);
  if (await attempt(() => proofs[0]?.verify(key)).getOrNull()) return;
  throw malformed(
    `This suite cannot sign ${quote(await findCause(unsecured, conversion))} so that it verifies, as with a list in a JSON literal or a named graph. Write it as plain claims, or use sd-jwt-vc`,
  );
}

/** The name of the first claim that holds a JSON literal or a graph. */
async function findCause(document: JsonObject, conversion: Conversion): Promise<string> {
  const quads = await conversion.toQuads(document);
  const graphs = new Set(quads.map(({ graph }) => idOf(graph)));
  const odd = quads.find(
    ({ object }) =>
      object.datatype?.value === RDF_JSON || (object.termType === 'BlankNode' && graphs.has(idOf(object))),
  );
  return odd?.predicate.value ?? 'this credential';
}

export async function signPresentation(
  { document, signer, challenge, domain }: PresentationDraft,
  now: Date,
  conversion: Conversion,
): Promise<JsonObject> {
  const signs = (await needsJson(document, conversion.processor)) ? 'json' : 'rdf';
  const fitting = suitesFor(signer.publicKey).filter((suite) => !suite.selective && suite.signs === signs);
  const suite = chooseSuite(undefined, fitting, signer.publicKey);
  const presentation = withSuiteContext(document, suite);
  return vc.signPresentation({
    presentation,
    suite: await suite.forSigning({ document: presentation, signer, created: now, mandatoryPointers: [] }, conversion),
    purpose: addingFields({ proofPurpose: 'authentication', challenge, domain }),
    documentLoader: conversion.processor.documentLoader,
  });
}

/** A JCS credential may hold any JSON and need no context, and then only JCS can sign its presentation. */
async function needsJson(presentation: JsonObject, processor: Processor): Promise<boolean> {
  const entries = toList(presentation.verifiableCredential).filter(isJsonObject);
  const hasJcs = (entry: JsonObject) => toList(entry.proof).some((proof) => suiteOf(proof)?.signs === 'json');
  if (!entries.some(hasJcs)) return false;
  const conversion = new Conversion(processor);
  const isCarried = await attempt(async () => {
    await checkSignedPresentation(presentation, readW3cPresentation(presentation).holder, conversion);
    checkNothingVanishes(presentation, await conversion.toQuads(presentation));
    return (await conversion.read(presentation)).contexts.every(
      (entry) => typeof entry !== 'string' || BUNDLED_CONTEXTS.has(entry),
    );
  }).getOrNull();
  return !isCarried;
}
