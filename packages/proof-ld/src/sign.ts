import * as vc from '@digitalbazaar/vc';
import { type JsonObject, quote, TrustWeaveError, toList, toTrustWeaveError } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { CredentialDraft, PresentationDraft } from '@trustweave/credentials';
import { keyTypeOf, type PublicJwk } from '@trustweave/kms';
import type { Conversion } from './conversion.js';
import { checkNothingVanishes } from './dropped-values.js';
import { mandatoryPointers } from './pointers.js';
import { subjectDigest } from './subject-digest.js';
import { SUITES } from './suites/index.js';
import type { Suite } from './suites/suite.js';
import { workloadOf } from './workload.js';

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
): Promise<JsonObject> {
  const suite = chooseSuite(proof.suite, suitesFor(signer.publicKey), signer.publicKey);
  const credential = withSuiteContext(document, suite);
  const { proof: _earlier, ...unsecured } = credential;
  // A digest would give away withheld claims. With an inline context, a verifier cannot trust the subject's names.
  const hasDigest =
    suite.signs === 'rdf' &&
    !suite.selective &&
    proof.subjectDigest !== false &&
    !workloadOf(unsecured, conversion.budget).hasInlineContext;
  if (suite.signs === 'rdf') checkNothingVanishes(unsecured, await conversion.toQuads(unsecured), hasDigest);
  const nonce = hasDigest ? subjectDigest(credential.credentialSubject) : undefined;
  const purpose = addingFields({
    proofPurpose: proof.purpose ?? 'assertionMethod',
    challenge: proof.challenge,
    domain: proof.domain,
    nonce,
  });
  const { documentLoader } = conversion.processor;
  const signing = {
    document: credential,
    signer,
    created: now,
    mandatoryPointers: suite.selective ? mandatoryPointers(credential, alwaysDisclosed) : [],
  };
  try {
    return await vc.issue({ credential, suite: await suite.forSigning(signing, conversion), purpose, documentLoader });
  } catch (error) {
    throw toTrustWeaveError(error, 'INVALID_INPUT', 'The credential cannot be signed');
  }
}

export async function signPresentation(
  { document, signer, challenge, domain }: PresentationDraft,
  now: Date,
  conversion: Conversion,
): Promise<JsonObject> {
  const suite = chooseSuite(
    undefined,
    suitesFor(signer.publicKey).filter(({ selective }) => !selective),
    signer.publicKey,
  );
  const presentation = withSuiteContext(document, suite);
  return vc.signPresentation({
    presentation,
    suite: await suite.forSigning({ document: presentation, signer, created: now, mandatoryPointers: [] }, conversion),
    purpose: addingFields({ proofPurpose: 'authentication', challenge, domain }),
    documentLoader: conversion.processor.documentLoader,
  });
}
