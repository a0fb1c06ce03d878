// Every suite, signed without the product, by parties that sign whatever they are told to.
import { sign } from 'node:crypto';
import * as bbs from '@digitalbazaar/bbs-2023-cryptosuite';
import { generateBbsKeyPair } from '@digitalbazaar/bls12-381-multikey';
import { contexts as credentials } from '@digitalbazaar/credentials-context';
import { DataIntegrityProof } from '@digitalbazaar/data-integrity';
import { contexts as dataIntegrity } from '@digitalbazaar/data-integrity-context';
import * as ecdsaJcs from '@digitalbazaar/ecdsa-jcs-2019-cryptosuite';
import * as ecdsaRdfc from '@digitalbazaar/ecdsa-rdfc-2019-cryptosuite';
import * as ecdsaSd from '@digitalbazaar/ecdsa-sd-2023-cryptosuite';
import { Ed25519Signature2020 } from '@digitalbazaar/ed25519-signature-2020';
import * as eddsaJcs from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import * as eddsaRdfc from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { base58 } from '@scure/base';
import security from '@transmute/security-context';
import { keyPair } from '@trustweave/real-components';
import { createFakeFetch } from '@trustweave/testkit';
import ed25519 from 'ed25519-signature-2020-context';
import { TrustWeave } from 'trustweave';
import { V1 } from '../fixtures/parties.js';

const KNOWN = new Map([...security.contexts, ...credentials, ...dataIntegrity, ...ed25519.contexts]);

/** Only the known contexts may stay in jsonld's cache: a generated one has the same URL in every run. */
export const loaderFor = (contexts) => async (url) => ({
  documentUrl: url,
  document: structuredClone(KNOWN.get(url) ?? contexts[url]),
  ...(KNOWN.has(url) && { tag: 'static' }),
});

function createKey(algorithm) {
  const isEd = algorithm === 'Ed25519';
  const { privateKey: key, publicJwk } = keyPair({ Ed25519: 'ed25519', RSA: 'rsa' }[algorithm] ?? 'ec', {
    namedCurve: algorithm,
    modulusLength: 2048,
  });
  const signBytes = ({ data }) =>
    new Uint8Array(sign(isEd ? null : 'sha256', data, { key, dsaEncoding: 'ieee-p1363' }));
  return { material: { type: 'JsonWebKey2020', publicKeyJwk: publicJwk }, signer: { algorithm, sign: signBytes } };
}

const site = {};

async function createParty(host, purpose, prefix = '') {
  const bls = await generateBbsKeyPair({ algorithm: 'BBS-BLS12-381-SHA-256' });
  const keys = Object.fromEntries(['Ed25519', 'P-256', 'secp256k1', 'RSA'].map((type) => [type, createKey(type)]));
  keys.BLS = { material: { type: 'Multikey', publicKeyMultibase: bls.publicKeyMultibase }, signer: bls.signer() };
  const did = `did:web:${host}`;
  const keyId = (type) => `${did}#${prefix}${type}`;
  const methods = Object.entries(keys).map(([type, { material }]) => ({
    id: keyId(type),
    controller: did,
    ...material,
  }));
  const url = `https://${host}/.well-known/did.json`;
  site[url] = { '@context': 'https://www.w3.org/ns/did/v1', id: did, ...site[url], [purpose]: methods };
  return { did, purpose, keyId, signer: (type) => ({ ...keys[type].signer, id: keyId(type) }) };
}

export const issuer = await createParty('issuer.example', 'assertionMethod');
/** Keys that the issuer lists for another purpose. */
export const desk = await createParty('issuer.example', 'authentication', 'desk-');
export const stranger = await createParty('stranger.example', 'assertionMethod');

export const createVerifier = (pins = {}, configure = (builder) => builder) =>
  TrustWeave.build((b) =>
    configure(
      b
        .did('key')
        .did('web')
        .contexts(pins)
        .http({ fetch: createFakeFetch(site) })
        .clock(() => new Date('2030-06-01')),
    ),
  );

function integrity(keyType, cryptosuite, traits) {
  async function createProof(document, signer, fields, documentLoader) {
    const suite = Object.assign(new DataIntegrityProof({ signer, cryptosuite, date: null }), { proof: fields });
    return suite.createProof({ document, purpose: { update: (proof) => proof }, proofSet: [], documentLoader });
  }
  return { name: cryptosuite.name, keyType, createProof, ...traits };
}

function older(name, keyType, context, alg) {
  async function createProof(document, signer, fields, documentLoader) {
    const proof = { '@context': [...new Set([V1, context])], type: name, verificationMethod: signer.id, ...fields };
    const data = await new Ed25519Signature2020().createVerifyData({ document, proof, documentLoader });
    if (!alg) return { ...proof, proofValue: `z${base58.encode(signer.sign({ data }))}` };
    const header = Buffer.from(JSON.stringify({ alg, b64: false, crit: ['b64'] })).toString('base64url');
    const signature = signer.sign({ data: Buffer.concat([Buffer.from(`${header}.`), data]) });
    return { ...proof, jws: `${header}..${Buffer.from(signature).toString('base64url')}` };
  }
  return { name, keyType, createProof };
}

const SUITE = 'https://w3id.org/security/suites/';
const mandatory = { mandatoryPointers: ['/issuer'] };
export const RDFC = integrity('Ed25519', eddsaRdfc.cryptosuite);
export const JCS = integrity('Ed25519', eddsaJcs.createSignCryptosuite(), { isJson: true });
export const SUITES = [
  RDFC,
  JCS,
  integrity('P-256', ecdsaRdfc.cryptosuite),
  integrity('P-256', ecdsaJcs.createSignCryptosuite(), { isJson: true }),
  integrity('Ed25519', { ...eddsaRdfc.cryptosuite, name: 'eddsa-2022' }),
  older('Ed25519Signature2020', 'Ed25519', `${SUITE}ed25519-2020/v1`),
  older('Ed25519Signature2018', 'Ed25519', V1, 'EdDSA'),
  older('EcdsaSecp256k1Signature2019', 'secp256k1', V1, 'ES256K'),
  older('EcdsaSecp256r1Signature2019', 'P-256', V1, 'ES256'),
  older('RsaSignature2018', 'RSA', V1, 'RS256'),
  older('JsonWebSignature2020', 'P-256', `${SUITE}jws-2020/v1`, 'ES256'),
];
export const SELECTIVE_SUITES = [
  integrity('P-256', ecdsaSd.createSignCryptosuite(mandatory), { isSelective: true }),
  integrity('BLS', bbs.createSignCryptosuite(mandatory), { isSelective: true }),
];

/** A party's proof over a document, whatever proofs it has. An RDF proof gets its own list of contexts, so it can move. */
export async function proofBy(party, suite, { proof: _others, ...document }, contexts = {}, fields = {}) {
  const all = { created: '2030-01-01T00:00:00Z', proofPurpose: party.purpose, ...fields };
  const proof = await suite.createProof(
    structuredClone(document),
    party.signer(suite.keyType),
    all,
    loaderFor(contexts),
  );
  return { ...(!suite.isJson && { '@context': document['@context'] }), ...proof };
}
