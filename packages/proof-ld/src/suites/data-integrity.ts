// https://www.w3.org/TR/vc-di-eddsa/ and https://www.w3.org/TR/vc-di-ecdsa/
import { hash as digest } from 'node:crypto';
import { type Cryptosuite, DataIntegrityProof } from '@digitalbazaar/data-integrity';
import { type JsonObject, lazy, toList } from '@trustweave/core';
import { BASE_CONTEXTS } from '@trustweave/credentials/internal';
import { fromBase58, jwsAlgorithmOf, keyTypeOf, type PublicJwk, verifySignature } from '@trustweave/kms';
import type { KeyType, SignatureCheck } from '@trustweave/kms/internal';
import type { Conversion } from '../conversion.js';
import type { Signing, Suite } from './suite.js';

const CONTEXT_V1 = 'https://w3id.org/security/data-integrity/v1';
const CONTEXT_V2 = 'https://w3id.org/security/data-integrity/v2';

export function missingDataIntegrityContext(document: JsonObject): string | undefined {
  const contexts = toList(document['@context']);
  return [BASE_CONTEXTS['2.0'], CONTEXT_V2, CONTEXT_V1].some((url) => contexts.includes(url)) ? undefined : CONTEXT_V2;
}

/** A key of the KMS in the shape that Digital Bazaar's suites sign with. */
export function toSuiteSigner(signer: Signing['signer']): object {
  return {
    id: signer.id,
    algorithm: keyTypeOf(signer.publicKey),
    sign: ({ data }: { data: Uint8Array }) => signer.sign(data),
  };
}

/** Checks a `proofValue` that is one signature in base58. */
export function verifyProofValue(
  { proofValue }: JsonObject,
  data: Uint8Array,
  key: PublicJwk,
  check: SignatureCheck = verifySignature,
): boolean | Promise<boolean> {
  if (typeof proofValue !== 'string' || !/^z[1-9A-HJ-NP-Za-km-z]{1,200}$/.test(proofValue)) return false;
  return check(key, jwsAlgorithmOf(key) ?? '', data, fromBase58(proofValue.slice(1), '"proofValue"'));
}

/** What every suite here signs: the hash of the proof less its signature, and then the hash of the document. */
export async function signedData(
  document: JsonObject,
  proof: JsonObject,
  { signs, hash = 'sha256' }: { signs: Suite['signs']; hash?: string },
  conversion: Conversion,
): Promise<Uint8Array> {
  const { proofValue: _value, ...unsigned } = proof;
  const { jws: _jws, ...configuration } = unsigned;
  const canonize = (part: JsonObject) =>
    signs === 'json' ? conversion.canonizeJson(part) : conversion.canonize(part, hash);
  const texts = [await canonize(signs === 'json' ? unsigned : configuration), await canonize(document)];
  return Buffer.from(texts.map((text) => digest(hash, text, 'hex')).join(''), 'hex');
}

function dataIntegritySuite(
  name: string,
  keyTypes: readonly KeyType[],
  signs: Suite['signs'],
  load: () => Promise<Cryptosuite>,
): Suite {
  const library = lazy(load);
  const hashing = (key: PublicJwk) => ({ signs, hash: keyTypeOf(key) === 'P-384' ? 'sha384' : 'sha256' });
  return {
    name,
    keyTypes,
    signs,
    missingContext: missingDataIntegrityContext,
    async forSigning({ document: { '@context': contexts }, signer, created }, conversion) {
      // The library's own canonicalization has no bounds.
      const createVerifyData = ({ document, proof }: { document: JsonObject; proof: JsonObject }) =>
        signedData(document, { '@context': document['@context'], ...proof }, hashing(signer.publicKey), conversion);
      const bounded =
        signs === 'rdf'
          ? { createVerifyData }
          : { canonize: async (json: JsonObject) => conversion.canonizeJson(json) };
      return new DataIntegrityProof({
        cryptosuite: { ...(await library()), ...bounded },
        signer: toSuiteSigner(signer),
        date: created,
        legacyContext: toList(contexts).includes(CONTEXT_V1),
      });
    },
    verify: async (document, proof, key, conversion, check) =>
      verifyProofValue(proof, await signedData(document, proof, hashing(key), conversion), key, check),
  };
}

const loadEddsaRdfc = async () => (await import('@digitalbazaar/eddsa-rdfc-2022-cryptosuite')).cryptosuite;
const { forSigning: _retired, ...eddsa2022 } = dataIntegritySuite('eddsa-2022', ['Ed25519'], 'rdf', loadEddsaRdfc);

export const DATA_INTEGRITY_SUITES: readonly Suite[] = [
  dataIntegritySuite('eddsa-rdfc-2022', ['Ed25519'], 'rdf', loadEddsaRdfc),
  dataIntegritySuite(
    'ecdsa-rdfc-2019',
    ['P-256', 'P-384'],
    'rdf',
    async () => (await import('@digitalbazaar/ecdsa-rdfc-2019-cryptosuite')).cryptosuite,
  ),
  dataIntegritySuite('eddsa-jcs-2022', ['Ed25519'], 'json', async () =>
    (await import('@digitalbazaar/eddsa-jcs-2022-cryptosuite')).createSignCryptosuite(),
  ),
  dataIntegritySuite('ecdsa-jcs-2019', ['P-256', 'P-384'], 'json', async () =>
    (await import('@digitalbazaar/ecdsa-jcs-2019-cryptosuite')).createSignCryptosuite(),
  ),
  // The draft name of eddsa-rdfc-2022, which early Open Badges carry.
  eddsa2022,
];
