// https://www.w3.org/TR/vc-di-eddsa/ and https://www.w3.org/TR/vc-di-ecdsa/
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

function dataIntegritySuite(
  name: string,
  keyTypes: readonly KeyType[],
  signs: Suite['signs'],
  load: (isSigning: boolean) => Promise<Cryptosuite>,
): Suite {
  const [forSigning, forVerifying] = [lazy(() => load(true)), lazy(() => load(false))];

  /** The library's suite, with our bounded canonicalization in place of its own. */
  async function create(document: JsonObject, conversion: Conversion, signer: object, date?: Date) {
    const canonize: Cryptosuite['canonize'] = async (input, options) =>
      signs === 'json' ? conversion.canonizeJson(input) : conversion.canonize(input, options?.messageDigestAlgorithm);
    const cryptosuite = { ...(await (date ? forSigning : forVerifying)()), canonize };
    const legacyContext = toList(document['@context']).includes(CONTEXT_V1);
    return { cryptosuite, suite: new DataIntegrityProof({ cryptosuite, signer, date, legacyContext }) };
  }

  return {
    name,
    keyTypes,
    signs,
    missingContext: missingDataIntegrityContext,
    forSigning: async ({ document, signer, created }, conversion) =>
      (await create(document, conversion, toSuiteSigner(signer), created)).suite,
    async verify(document, proof, key, conversion, check) {
      // The ECDSA suites take the hash from the signer's algorithm. This one is never asked to sign.
      const { cryptosuite, suite } = await create(proof, conversion, { algorithm: keyTypeOf(key), sign() {} });
      const input = { cryptosuite, document: { ...document }, proof, dataIntegrityProof: suite };
      return verifyProofValue(
        proof,
        await (cryptosuite.createVerifyData?.(input) ?? suite.createVerifyData(input)),
        key,
        check,
      );
    },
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
  dataIntegritySuite('eddsa-jcs-2022', ['Ed25519'], 'json', async (isSigning) => {
    const library = await import('@digitalbazaar/eddsa-jcs-2022-cryptosuite');
    return isSigning ? library.createSignCryptosuite() : library.createVerifyCryptosuite();
  }),
  dataIntegritySuite('ecdsa-jcs-2019', ['P-256', 'P-384'], 'json', async (isSigning) => {
    const library = await import('@digitalbazaar/ecdsa-jcs-2019-cryptosuite');
    return isSigning ? library.createSignCryptosuite() : library.createVerifyCryptosuite();
  }),
  // The draft name of eddsa-rdfc-2022, which early Open Badges carry.
  eddsa2022,
];
