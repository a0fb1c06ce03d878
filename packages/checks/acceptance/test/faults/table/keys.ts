// Only a key that the issuer lists for assertions counts, and only from the issuer's own document.
import { createHmac } from 'node:crypto';
import { base58 } from '@scure/base';
import { ALL, JCS, JWT, JWTS, LINKED_DATA, OLD_JWT, RDF } from '../formats.js';
import { issuer, publishDid, stranger } from '../parties.js';
import { indeterminate, invalid, row, valid, variants } from '../row.js';
import { site } from '../site.js';

const { raw, multibase, material } = issuer.keys.Ed25519;

/** A trusted issuer of its own. It has the methods #1 and #2, and signs with the key of #2. */
function listed(name, formats, expected, describe, kidOf = (did) => `${did}#2`) {
  return formats.flatMap((format) => {
    const methods = [stranger, issuer].map(({ keys }, at) => ({ id: `#${at + 1}`, ...keys[format.keyType].material }));
    const did = publishDid((id) => describe(methods, id));
    return row(name, [format], expected, { did, kid: kidOf(did) }, { trusted: did });
  });
}

const forLogin = (verificationMethod) => ({ verificationMethod, assertionMethod: ['#1'], authentication: ['#2'] });
const LISTINGS = {
  'relative ids': (verificationMethod) => ({ verificationMethod, assertionMethod: ['#1', '#2'] }),
  'absolute ids': (verificationMethod, id) => ({ verificationMethod, assertionMethod: [`${id}#1`, `${id}#2`] }),
  'embedded methods': (assertionMethod) => ({ assertionMethod }),
};
const KEY_IDS = { 'a relative kid': () => '#2', 'no kid': () => null, 'the bare DID as kid': (did) => did };
const MATERIALS = [
  { type: 'Multikey', publicKeyMultibase: multibase },
  { type: 'Ed25519VerificationKey2018', publicKeyBase58: base58.encode(raw) },
];

const byStranger = (kidOf) => (format) => format.sign({ key: stranger.keys[format.keyType], kid: kidOf(format) });
const securedWith = (alg, mac) => (format) =>
  format.sign({ header: { alg } }).replace(/^(.*)\.[\w-]+/, (_all, input) => `${input}.${mac(input)}`);

const issuedBy = (name, expected, did) => row(name, ALL, expected, { did }, { trusted: did });
const answering = (init) => site.serveDid(() => () => new Response(null, init));
const endless = () => new Response(new ReadableStream({ pull: (body) => body.enqueue(Buffer.alloc(2 ** 18, ' ')) }));
const documentOf = (id) => ({ id, assertionMethod: [{ id: '#Ed25519', controller: id, ...material }] });

const loginOnly = publishDid(() => ({ authentication: [{ id: '#Ed25519', ...material }] }));

export const KEYS = [
  row('an issuer who is not trusted', ALL, invalid('UNTRUSTED_ISSUER'), {}, { trusted: stranger.did }),
  row(
    "a stranger's key",
    ALL,
    invalid('ISSUER_MISMATCH'),
    byStranger(({ keyType }) => `${stranger.did}#${keyType}`),
  ),
  row(
    "a stranger's key under the issuer's key id",
    ALL,
    invalid('INVALID_PROOF'),
    byStranger(() => undefined),
  ),
  row('an iss that is not the issuer', [JWT, OLD_JWT], invalid('ISSUER_MISMATCH'), {
    key: stranger.keys.Ed25519,
    kid: `${stranger.did}#Ed25519`,
    claims: { iss: stranger.did },
  }),
  row("another iss under the issuer's key", [JWT, OLD_JWT], invalid('ISSUER_MISMATCH'), {
    claims: { iss: stranger.did },
  }),
  row(
    "the issuer's proof for logging in, beside a stranger's for assertions",
    [RDF, JCS],
    invalid('INVALID_PROOF'),
    async (format) => {
      const own = await format.sign({ did: loginOnly, purpose: 'authentication' });
      const other = await format.sign({ did: loginOnly, key: stranger.keys.Ed25519, kid: `${stranger.did}#Ed25519` });
      return { ...own, proof: [own.proof, other.proof] };
    },
    { trusted: loginOnly },
  ),
  row('a key in the header', JWTS, invalid('INVALID_PROOF'), {
    key: stranger.keys.Ed25519,
    kid: null,
    header: { jwk: stranger.keys.Ed25519.jwk },
  }),
  row('a proof for another purpose', LINKED_DATA, invalid('INVALID_PROOF'), { purpose: 'authentication' }),
  variants(
    listed('a key that is not for assertions', ALL, invalid('INVALID_PROOF'), forLogin),
    listed('an unnamed key that is not for assertions', JWTS, invalid('INVALID_PROOF'), forLogin, () => null),
  ),
  listed(
    'another key than the named one',
    ALL,
    invalid('INVALID_PROOF'),
    LISTINGS['relative ids'],
    (did) => `${did}#1`,
  ),

  variants(
    Object.entries(LISTINGS).map(([how, describe]) => [
      listed(`a key among ${how}`, ALL, valid(), describe),
      ...Object.entries(KEY_IDS).map(([kid, kidOf]) => listed(`${kid} among ${how}`, JWTS, valid(), describe, kidOf)),
    ]),
  ),
  variants(
    MATERIALS.map((other) =>
      listed(`a ${other.type}`, [RDF, JCS, ...JWTS], valid(), () => ({ assertionMethod: [{ id: '#2', ...other }] })),
    ),
  ),

  listed('more keys than are read', [JWT], indeterminate('LIMIT_EXCEEDED'), (verificationMethod) => ({
    verificationMethod,
    assertionMethod: Array(257).fill('#2'),
  })),

  row('the alg Ed25519', JWTS, valid(), { header: { alg: 'Ed25519' } }),
  variants(
    row('an alg that does not fit the key', JWTS, invalid('INVALID_PROOF'), { header: { alg: 'ES256' } }),
    row('an unknown crit', JWTS, invalid('INVALID_PROOF'), { header: { crit: ['new'], new: 1 } }),
    row(
      'the alg none',
      JWTS,
      invalid('INVALID_PROOF'),
      securedWith('none', () => ''),
    ),
    row('the alg none over a good signature', JWTS, invalid('INVALID_PROOF'), { header: { alg: 'none' } }),
    row(
      'an HMAC under the public key',
      JWTS,
      invalid('INVALID_PROOF'),
      securedWith('HS256', (input) => createHmac('sha256', raw).update(input).digest('base64url')),
    ),
  ),

  variants(
    issuedBy('a did:web with a ".." segment', invalid('INVALID_DID'), `${site.did}:a:%2e%2e`),
    issuedBy('a did:web with user info', invalid('INVALID_DID'), site.did.replace('localhost', 'user%40localhost')),
    issuedBy('a did:web at an IP address', invalid('INVALID_DID'), site.did.replace('localhost', '127.0.0.1')),
  ),
  issuedBy(
    "a did:web with another's document",
    invalid('INVALID_DID_DOCUMENT'),
    site.serveDid(() => documentOf(issuer.did)),
  ),
  issuedBy('a deactivated did:web', invalid('DID_DEACTIVATED'), answering({ status: 410 })),
  issuedBy('a did:web whose server fails', indeterminate('REMOTE_ERROR'), answering({ status: 500 })),
  issuedBy(
    'a did:web that never ends',
    indeterminate('LIMIT_EXCEEDED'),
    site.serveDid(() => endless),
  ),
  issuedBy(
    'a did:web that redirects to another origin',
    indeterminate('ADDRESS_NOT_ALLOWED'),
    answering({ status: 302, headers: { location: site.serve(() => '').replace('https:', 'http:') } }),
  ),
];
