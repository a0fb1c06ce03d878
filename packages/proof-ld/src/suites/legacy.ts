// The Linked Data Signature suites that came before Data Integrity. They all hash the same data.
import { attempt, isJsonObject, type JsonObject, TrustWeaveError, toList } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import { decodeSegment, verifySignature } from '@trustweave/kms';
import type { KeyType } from '@trustweave/kms/internal';
import { signedData, toSuiteSigner, verifyProofValue } from './data-integrity.js';
import type { Suite } from './suite.js';

const ED25519_2020_CONTEXT = 'https://w3id.org/security/suites/ed25519-2020/v1';

const OVER_RDF = { signs: 'rdf' } as const;

const ed25519Signature2020: Suite = {
  name: 'Ed25519Signature2020',
  keyTypes: ['Ed25519'],
  signs: 'rdf',
  missingContext: (document) =>
    toList(document['@context']).includes(ED25519_2020_CONTEXT) ? undefined : ED25519_2020_CONTEXT,
  async forSigning({ signer, created }, conversion) {
    const { Ed25519Signature2020 } = await import('@digitalbazaar/ed25519-signature-2020');
    const suite = new Ed25519Signature2020({ signer: toSuiteSigner(signer), date: created });
    return Object.assign(suite, { canonize: (input: JsonObject) => conversion.canonize(input) });
  },
  verify: async (document, proof, key, conversion, check) =>
    verifyProofValue(proof, await signedData(document, proof, OVER_RDF, conversion), key, check),
};

/** A suite whose `jws` is detached and unencoded (RFC 7797). */
function detachedJwsSuite(name: string, keyTypes: readonly KeyType[]): Suite {
  return {
    name,
    keyTypes,
    signs: 'rdf',
    missingContext: () => undefined,
    checkForm(proof) {
      const member = ['proofValue', 'signatureValue'].find((other) => typeof proof[other] === 'string');
      if (member && proof.jws === undefined)
        throw new TrustWeaveError('UNSUPPORTED_SUITE', `${name} can be checked with a "jws", not with a "${member}".`);
    },
    async verify(document, proof, key, conversion, check = verifySignature) {
      const [, encodedHeader = '', signature = ''] = /^([\w-]+)\.\.([\w-]+)$/.exec(String(proof.jws)) ?? [];
      const decoded = await attempt(() => decodeSegment(encodedHeader, 'The JWS header', conversion.processor.limits));
      const header = decoded.ok ? decoded.value : void refusalOrThrow(decoded.error);
      if (!isJsonObject(header) || header.b64 !== false || JSON.stringify(header.crit) !== '["b64"]') return false;
      const data = Buffer.concat([
        Buffer.from(`${encodedHeader}.`),
        await signedData(document, proof, OVER_RDF, conversion),
      ]);
      return check(key, header.alg as string, data, Buffer.from(signature, 'base64url'));
    },
  };
}

const p256WithJws = detachedJwsSuite('EcdsaSecp256r1Signature2019', ['P-256']);
const hasProofValue = ({ proofValue }: JsonObject) => typeof proofValue === 'string' && proofValue.startsWith('z');

/** Its context defines both members, and ACA-Py signs it as Ed25519Signature2020 is signed. */
const ecdsaSecp256r1Signature2019: Suite = {
  ...p256WithJws,
  checkForm: (proof) => (hasProofValue(proof) ? undefined : p256WithJws.checkForm?.(proof)),
  verify: (document, proof, ...rest) =>
    (hasProofValue(proof) ? ed25519Signature2020 : p256WithJws).verify(document, proof, ...rest),
};

export const LEGACY_SUITES: readonly Suite[] = [
  ed25519Signature2020,
  detachedJwsSuite('Ed25519Signature2018', ['Ed25519']),
  detachedJwsSuite('EcdsaSecp256k1Signature2019', ['secp256k1']),
  ecdsaSecp256r1Signature2019,
  detachedJwsSuite('RsaSignature2018', ['RSA']),
  detachedJwsSuite('JsonWebSignature2020', ['Ed25519', 'P-256', 'P-384', 'P-521', 'secp256k1', 'RSA']),
];
