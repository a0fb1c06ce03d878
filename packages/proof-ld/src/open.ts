import { canonicalJson, type Json, type JsonObject, quote, toList } from '@trustweave/core';
import { cloneJson } from '@trustweave/core/internal';
import type {
  Opened,
  OpenedCredential,
  Proof,
  SealedCredential,
  SealedPresentation,
  Warning,
} from '@trustweave/credentials';
import {
  BASE_CONTEXTS,
  dataModelOf,
  isW3cPresentation,
  nonconforming,
  oldestFirst,
  readParty,
  readW3cCredential,
  readW3cPresentation,
  withAllowances,
  withBaseFirst,
  withDates,
} from '@trustweave/credentials/internal';
import type { Conversion } from './conversion.js';
import { findCredential } from './graph.js';
import { type EmbeddedProof, readProofs } from './read-proofs.js';
import { checkAsJson, isSignedAsJson, withSubject } from './reading/digests.js';
import { type Reading, readStatements } from './reading/statements.js';
import { checkSignedPresentation } from './signed-presentation.js';

/** Reads the proofs and who is said to have made them. All else is read later, through one proof. */
export async function openSealed(
  secured: JsonObject,
  conversion: Conversion,
): Promise<SealedCredential | SealedPresentation> {
  const departures: Warning[] = [];
  const ordered = { '@context': withBaseFirst(secured['@context'], (what) => departures.push(nonconforming(what))) };
  dataModelOf(ordered);
  const { unsecured, proofs, warnings } = await readProofs(secured, conversion);
  warnings.push(...departures);

  if (isW3cPresentation(unsecured)) {
    const shown = readW3cPresentation({ ...unsecured, ...ordered });
    async function read(proof: Proof | undefined) {
      if ((proof as EmbeddedProof | undefined)?.suite.signs === 'rdf')
        await checkSignedPresentation(unsecured, shown.holder, conversion);
      return { kind: 'presentation', ...shown, proofs } as const;
    }
    return { kind: 'presentation', holder: shown.holder, proofs, warnings, read };
  }

  const isOverRdf = proofs.length > 0 && proofs.every(({ suite }) => suite.signs === 'rdf');
  const issuer = isOverRdf
    ? findCredential((await conversion.read(unsecured)).graphs, unsecured).issuer
    : unsecured.issuer;
  // Only `open` gives no proof, for a document that is not signed.
  async function read(given: Proof | undefined, contexts?: readonly string[]): Promise<OpenedCredential> {
    const proof = given as EmbeddedProof | undefined;
    const reading = proof ? await readThrough(proof, contexts, conversion) : asWritten(unsecured);
    const [path] = reading.unordered;
    return withAllowances((allow) => ({
      kind: 'credential',
      content: reading.dates.reduce(withDates, readW3cCredential(reading.document, allow)),
      mediaType: 'application/vc',
      proofs,
      warnings: path === undefined ? reading.warnings : [...reading.warnings, unsignedOrder(path)],
      mayWithhold: proof?.suite.selective?.isWhole(proof.json) === false,
    }));
  }
  return { kind: 'credential', issuer: readParty(issuer, 'issuer'), proofs, warnings, read };
}

/** Reads a document as if its oldest proof had passed. */
export async function open(secured: JsonObject, conversion: Conversion): Promise<Opened> {
  const { proofs, warnings = [], read } = await openSealed(secured, conversion);
  const opened = await read(oldestFirst(proofs)[0] as Proof);
  return { ...opened, warnings: [...warnings, ...(opened.warnings ?? [])] };
}

const unsignedOrder = (path: string): Warning => ({
  code: 'UNSIGNED_ORDER',
  message: `Arrays such as ${quote(path)} are signed as sets. Do not rely on the order of their values.`,
});

/** A copy, so that editing the view leaves the signed form alone. */
const asWritten = (document: JsonObject, dates: Reading['dates'] = []): Reading => ({
  document: cloneJson(document),
  warnings: [],
  unordered: [],
  dates,
});

async function readThrough(
  proof: EmbeddedProof,
  contexts: readonly string[] | undefined,
  conversion: Conversion,
): Promise<Reading> {
  const { suite, signed } = proof;
  if (suite.signs === 'json') {
    // JCS signs the names and the list of contexts. Only a verifier who asks for other contexts needs more.
    const standing: readonly Json[] = [...Object.values(BASE_CONTEXTS), ...toList(suite.missingContext({}))];
    const ownOf = (list: Json | undefined) => toList(list).filter((entry) => !standing.includes(entry));
    const listed = ownOf(signed['@context']);
    if (!contexts || listed.length === 0 || canonicalJson(listed) === canonicalJson(ownOf(contexts)))
      return asWritten(signed);
  }
  const reading = await readStatements(signed, suite, conversion, contexts);
  if (suite.signs === 'json') return { ...reading, dates: [signed] };
  if (!isSignedAsJson(signed, proof) || contexts) return withSubject(reading, signed, proof, conversion);
  await checkAsJson(signed, reading, conversion);
  return asWritten({ ...signed, '@context': reading.document['@context'] }, reading.dates);
}
