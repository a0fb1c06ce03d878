import { isJsonObject, type JsonObject, TrustWeaveError, toList } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import type { Opened, Proof, Warning } from '@trustweave/credentials';
import {
  dataModelOf,
  isW3cPresentation,
  ownerOfKey,
  readW3cCredential,
  readW3cPresentation,
} from '@trustweave/credentials/internal';
import type { Conversion } from './conversion.js';
import { type EmbeddedProof, readProofs } from './read-proofs.js';
import { meaningWarnings, signedCredential } from './signed-meaning.js';
import { checkSignedPresentation } from './signed-presentation.js';
import { exactSubject, isSubjectDigest } from './subject-digest.js';

export async function open(secured: JsonObject, conversion: Conversion): Promise<Opened> {
  dataModelOf(secured);
  const { unsecured, proofs, warnings } = await readProofs(secured, conversion);

  if (isW3cPresentation(unsecured)) {
    const presentation = readW3cPresentation(unsecured);
    if (!signedJson(unsecured, proofs, ownProofs(proofs, presentation.holder, 'authentication')))
      await checkSignedPresentation(unsecured, presentation.holder, conversion);
    return { kind: 'presentation', ...presentation, proofs, warnings };
  }

  const issuer = isJsonObject(unsecured.issuer) ? unsecured.issuer.id : unsecured.issuer;
  // A copy, so that editing the view leaves the signed form alone.
  const document =
    cloneJson(signedJson(unsecured, proofs, ownProofs(proofs, issuer, 'assertionMethod'))) ??
    (await signedRdf(unsecured, proofs, warnings, conversion));
  const mayWithhold = proofs.every(({ suite, json }) => suite.selective?.isBase(json) === false) && proofs.length > 0;
  return {
    kind: 'credential',
    content: readW3cCredential(document),
    mediaType: 'application/vc',
    proofs,
    warnings,
    mayWithhold,
  };
}

/** The proofs that may say how the document is read. Anybody can add one, as can a key that has a lesser purpose. */
function ownProofs(proofs: readonly EmbeddedProof[], signer: unknown, usual: Proof['purpose']): EmbeddedProof[] {
  const isOfOnePurpose = proofs.every(({ purpose }) => purpose === proofs[0]?.purpose);
  // A key id that names no owner is looked for among the signer's keys alone.
  const isSigners = (keyId: string | undefined) => signer !== undefined && (ownerOfKey(keyId) ?? signer) === signer;
  return proofs.filter(({ keyId, purpose }) => isSigners(keyId) && (isOfOnePurpose || purpose === usual));
}

/** The document, where its JSON is what was signed. */
function signedJson(
  unsecured: JsonObject,
  proofs: readonly EmbeddedProof[],
  owned: readonly EmbeddedProof[],
): JsonObject | undefined {
  const own = owned.find(({ suite }) => suite.signs === 'json');
  if (own) return own.signed;
  // Any of them may turn out to be the signer's, so they must agree.
  const [signed = unsecured, ...others] = proofs.map((proof) => proof.signed);
  const countContexts = (document: JsonObject) => toList(document['@context']).length;
  if (others.every((other) => countContexts(other) === countContexts(signed)))
    return proofs.every(({ suite }) => suite.signs === 'json') ? signed : undefined;
  throw new TrustWeaveError(
    'INVALID_PROOF',
    'The proofs were made over different contexts, so they may not mean the same.',
  );
}

async function signedRdf(
  unsecured: JsonObject,
  proofs: readonly EmbeddedProof[],
  warnings: Warning[],
  conversion: Conversion,
): Promise<JsonObject> {
  const signed = await signedCredential(unsecured, conversion);
  const { issuer } = readW3cCredential(signed);
  const digest = ownProofs(proofs, issuer, 'assertionMethod')
    .map(({ nonce }) => nonce)
    .find(isSubjectDigest);
  const document = digest ? { ...signed, credentialSubject: exactSubject(digest, unsecured, signed) } : signed;
  warnings.push(...meaningWarnings(document, digest !== undefined));
  return document;
}
