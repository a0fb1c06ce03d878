// Suites whose holder derives a proof over some statements: ecdsa-sd-2023 and https://www.w3.org/TR/vc-di-bbs/
import { DataIntegrityProof, type SelectiveLibrary } from '@digitalbazaar/data-integrity';
import * as vc from '@digitalbazaar/vc';
import { type JsonObject, toTrustWeaveError } from '@trustweave/core';
import { publicKeyToBytes, toMultikey } from '@trustweave/kms';
import type { KeyType } from '@trustweave/kms/internal';
import type { Conversion } from '../conversion.js';
import { missingDataIntegrityContext, toSuiteSigner } from './data-integrity.js';
import {
  BBS_LAYOUT,
  checkNoList,
  checkNoRepeat,
  checkProofValue,
  checkStatements,
  ECDSA_SD_LAYOUT,
  isBaseProof,
  type Layout,
} from './selective-guards.js';
import type { Suite } from './suite.js';

/** What the libraries say of a proof that does not fit its document. Any other error of theirs decides nothing. */
const MISMATCH =
  /^(Invalid signature|Signature count|Number of disclosed messages|The proof does not include a valid|JSON pointer)/;
const isMismatch = (error: unknown) => error instanceof Error && MISMATCH.test(error.message);

function selectiveSuite(name: string, keyType: KeyType, layout: Layout, load: () => Promise<SelectiveLibrary>): Suite {
  /** The library runs jsonld by itself and without our bounds, so the document must pass them first. */
  async function checkDocument(document: JsonObject, conversion: Conversion): Promise<void> {
    checkStatements(await conversion.toQuads(document), layout, conversion.processor.limits);
    checkNoRepeat(await conversion.canonize(document));
  }

  async function derive(
    document: JsonObject,
    proof: JsonObject,
    selectivePointers: readonly string[],
    conversion: Conversion,
  ): Promise<JsonObject> {
    await checkDocument(document, conversion);
    await checkProofValue(proof, layout, conversion.processor.limits);
    const suite = new DataIntegrityProof({
      cryptosuite: (await load()).createDiscloseCryptosuite({ selectivePointers }),
    });
    try {
      return await vc.derive({
        verifiableCredential: structuredClone({ ...document, proof }),
        suite,
        documentLoader: conversion.processor.documentLoader,
      });
    } catch (error) {
      throw toTrustWeaveError(
        error,
        isMismatch(error) ? 'INVALID_PROOF' : 'INTERNAL_ERROR',
        `No ${name} proof can be derived from this credential`,
      );
    }
  }

  return {
    name,
    keyTypes: [keyType],
    signs: 'rdf',
    missingContext: missingDataIntegrityContext,
    selective: {
      isBase: (proof) => isBaseProof(proof, layout),
      // An issuer's ECDSA proof has a signature for each statement, and holds without any one of them.
      isWhole: (proof) => layout === BBS_LAYOUT && isBaseProof(proof, layout),
      derive,
    },

    async forSigning({ document, signer, created, mandatoryPointers }, conversion) {
      const { proof: _earlier, ...unsecured } = document;
      await checkDocument(unsecured, conversion);
      checkNoList(await conversion.toQuads(unsecured));
      const cryptosuite = (await load()).createSignCryptosuite({ mandatoryPointers });
      return new DataIntegrityProof({
        cryptosuite,
        date: created,
        signer: { ...toSuiteSigner(signer), publicKey: new Uint8Array(publicKeyToBytes(signer.publicKey)) },
      });
    },

    async verify(document, proof, key, conversion) {
      const { proofValue: _signature, ...configuration } = proof;
      await conversion.canonize(configuration);
      // The libraries verify only derived proofs, so an issuer's proof is checked by deriving one for everything.
      const { proof: derived = proof, ...shown } = isBaseProof(proof, layout)
        ? await derive(document, proof, [''], conversion)
        : document;
      await checkDocument(shown, conversion);
      const withheld = await checkProofValue(derived as JsonObject, layout, conversion.processor.limits);
      conversion.budget.spend(
        'selective',
        ((await conversion.toQuads(shown)).length + withheld) * layout.statementCost,
      );
      const verificationMethod = {
        '@context': 'https://w3id.org/security/multikey/v1',
        id: 'urn:key',
        type: 'Multikey',
        controller: 'urn:key',
        publicKeyMultibase: toMultikey(key),
      };
      const suite = new DataIntegrityProof({ cryptosuite: (await load()).createVerifyCryptosuite() });
      // The pipeline has chosen the key; the library is not to look one up.
      const { verified, error } = await Object.assign(suite, {
        getVerificationMethod: async () => verificationMethod,
      }).verifyProof({
        document: shown,
        proof: { '@context': proof['@context'], ...(derived as JsonObject) },
        documentLoader: conversion.processor.documentLoader,
      });
      if (error !== undefined && !isMismatch(error)) throw toTrustWeaveError(error);
      return verified === true;
    },
  };
}

export const SELECTIVE_SUITES: readonly Suite[] = [
  selectiveSuite('ecdsa-sd-2023', 'P-256', ECDSA_SD_LAYOUT, () => import('@digitalbazaar/ecdsa-sd-2023-cryptosuite')),
  selectiveSuite('bbs-2023', 'Bls12381G2', BBS_LAYOUT, () => import('@digitalbazaar/bbs-2023-cryptosuite')),
];
