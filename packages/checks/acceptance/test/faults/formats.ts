// Each format, written without the product, so that it signs whatever it is told to.
import * as bbs from '@digitalbazaar/bbs-2023-cryptosuite';
import * as ecdsaSd from '@digitalbazaar/ecdsa-sd-2023-cryptosuite';
import * as eddsaJcs from '@digitalbazaar/eddsa-jcs-2022-cryptosuite';
import * as eddsaRdfc from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import { stockDerive, stockSign } from '../fixtures/digital-bazaar.js';
import { UNDEFINED_TERMS, V1, V2 } from '../fixtures/parties.js';
import { digest, disclosure, NOW, TOKENS } from '../fixtures/tokens.js';
import { holder, issuer } from './parties.js';

export const CLAIMS = { id: holder.did, level: 1 };

/** Fills in an order for a credential. `kid: null` names no key. */
function complete(keyType, { did = issuer.did, key = issuer.keys[keyType], kid = `${did}#${keyType}`, ...order }) {
  return { did, key, kid: kid ?? undefined, subject: CLAIMS, ...order };
}

const presentationOf = (context, by, verifiableCredential) => ({
  '@context': [context],
  type: ['VerifiablePresentation'],
  holder: by.did,
  verifiableCredential,
});

function linkedDataEnvelope(cryptosuite) {
  return (credentials, { challenge, domain, by = holder, purpose = 'authentication' }) =>
    stockSign(presentationOf(V2, by, credentials), cryptosuite, { ...by.key.signer, id: by.kid }, purpose, {
      ...(challenge && { challenge }),
      domain,
    });
}
const jcsEnvelope = linkedDataEnvelope(eddsaJcs.createSignCryptosuite());

function linkedData(name, keyType, secure, present = jcsEnvelope) {
  async function sign(order = {}) {
    const { did, key, kid, subject, properties, purpose = 'assertionMethod', proof } = complete(keyType, order);
    const document = {
      '@context': [V2, UNDEFINED_TERMS],
      id: 'urn:example:credential',
      type: ['VerifiableCredential'],
      issuer: did,
      credentialSubject: subject,
      ...properties,
    };
    return secure(document, { ...key.signer, id: kid }, purpose, proof);
  }
  return { name, keyType, query: 'ldp_vc', sign, present, carry: jcsEnvelope };
}

const whole =
  (cryptosuite) =>
  (document, ...rest) =>
    stockSign(document, cryptosuite, ...rest);

/** The holder's derived credential, which shows every claim. */
const derived =
  (library) =>
  async (document, ...rest) => {
    const mandatoryPointers = Object.keys(document)
      .filter((name) => !['@context', 'credentialSubject'].includes(name))
      .map((name) => `/${name}`);
    const base = await stockSign(document, library.createSignCryptosuite({ mandatoryPointers }), ...rest);
    return stockDerive(base, library.createDiscloseCryptosuite({ selectivePointers: ['/credentialSubject'] }));
  };

function jwt(name, typ, toPayload) {
  function sign(order = {}) {
    const { did, key, kid, subject, properties, header, claims } = complete('Ed25519', order);
    const all = { credentialSubject: subject, ...properties };
    return TOKENS[name](key, { issuer: did, header: { kid, ...header }, claims, properties: all });
  }
  const present = (credentials, { challenge, domain, by = holder, claims }) =>
    by.key.jwt(
      { typ, kid: by.kid },
      { iss: by.did, iat: NOW, nonce: challenge, aud: domain, ...toPayload(by, credentials), ...claims },
    );
  return { name, keyType: 'Ed25519', query: 'jwt_vc_json', sign, present, carry: present };
}

const enveloped = (token) => ({
  '@context': V2,
  type: 'EnvelopedVerifiableCredential',
  id: `data:application/vc+jwt,${token}`,
});
const seconds = (time) => time && Date.parse(time) / 1000;

/**
 * The claim `level` can be withheld. An order's `named` are more disclosures that the payload's `_sd` names, and its
 * `sent` those that follow the token.
 */
function sdJwt(name, query, toPayload) {
  function sign(order = {}) {
    const { key, kid, header, claims, named = [], sent = named, ...rest } = complete('Ed25519', order);
    const own = disclosure('level', rest.subject.level);
    const { _sd = [], ...payload } = toPayload(rest, digest(own));
    const cnf = rest.subject.id && { jwk: holder.key.jwk };
    const token = key.jwt(
      { typ: name, kid, ...header },
      { ...payload, cnf, _sd: [..._sd, ...named.map(digest)], ...claims },
    );
    return `${[token, own, ...sent].join('~')}~`;
  }
  return { name, keyType: 'Ed25519', query, sign, present: bindKey, carry: bindKey };
}

function bindKey([token], { challenge, domain, by = holder, typ = 'kb+jwt', claims }) {
  const payload = { iat: NOW, nonce: challenge, aud: domain, sd_hash: digest(token), ...claims };
  return token + by.key.jwt({ typ, kid: undefined }, payload);
}

// `present` is the holder's proof that suits a format. `carry` is one that can also hold a malformed credential.
export const RDF = linkedData(
  'eddsa-rdfc-2022',
  'Ed25519',
  whole(eddsaRdfc.cryptosuite),
  linkedDataEnvelope(eddsaRdfc.cryptosuite),
);
export const JCS = linkedData('eddsa-jcs-2022', 'Ed25519', whole(eddsaJcs.createSignCryptosuite()));
export const ECDSA_SD = linkedData('ecdsa-sd-2023', 'P-256', derived(ecdsaSd));
export const BBS = linkedData('bbs-2023', 'BLS', derived(bbs));
export const JWT = jwt('vc+jwt', 'vp+jwt', (by, tokens) => presentationOf(V2, by, tokens.map(enveloped)));
export const OLD_JWT = jwt('jwt 1.1', 'JWT', (by, tokens) => ({ vp: presentationOf(V1, by, tokens) }));
export const SD_JWT = sdJwt('dc+sd-jwt', 'dc+sd-jwt', ({ did, subject, properties = {} }, level) => ({
  iss: did,
  vct: 'Test',
  sub: subject.id,
  nbf: seconds(properties.validFrom),
  exp: seconds(properties.validUntil),
  _sd: [level],
}));
/** OpenID4VP has no name for this one, so it cannot be asked for. */
export const W3C_SD_JWT = sdJwt('vc+sd-jwt', undefined, ({ did, subject, properties }, level) => ({
  '@context': [V2],
  type: ['VerifiableCredential'],
  iss: did,
  issuer: did,
  credentialSubject: { id: subject.id, _sd: [level] },
  ...properties,
}));

export const OVER_RDF = [RDF, ECDSA_SD, BBS];
export const LINKED_DATA = [...OVER_RDF, JCS];
export const W3C = [...LINKED_DATA, JWT, OLD_JWT];
export const JWTS = [JWT, OLD_JWT, SD_JWT];
export const ALL = [...W3C, SD_JWT];
