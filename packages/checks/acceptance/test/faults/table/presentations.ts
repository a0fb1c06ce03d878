import { CRED, RESPELLINGS, rewritten, SUBJECT, take } from '../../fixtures/respellings.js';
import { disclosure, NOW } from '../../fixtures/tokens.js';
import { ALL, CLAIMS, JCS, JWT, OLD_JWT, RDF, SD_JWT, W3C } from '../formats.js';
import { holder, stranger, thief } from '../parties.js';
import { invalid, row, valid, variants } from '../row.js';

const EXPIRED = { properties: { id: 'urn:example:expired', validUntil: '2029-01-01T00:00:00Z' } };

/** Signs each order, and presents them with `changes` to the holder's proof. */
const shown =
  (changes, orders = [{}]) =>
  async (format, audience) =>
    format.present(await Promise.all(orders.map(format.sign)), { ...audience, ...changes });
const bound = (name, code, changes) => row(`a key binding ${name}`, [SD_JWT], invalid(code), shown(changes));
const altered = (orders, change) => async (format, audience) =>
  rewritten(await shown({}, orders)(format, audience), change);

export const PRESENTATIONS = [
  row('nothing wrong', ALL, valid(), shown({})),
  variants(
    row('another challenge', ALL, invalid('CHALLENGE_MISMATCH'), shown({ challenge: 'earlier' })),
    row('no challenge', W3C, invalid('CHALLENGE_MISMATCH'), shown({ challenge: undefined })),
  ),
  row('another domain', ALL, invalid('DOMAIN_MISMATCH'), shown({ domain: 'shop.example' })),
  row('a thief as holder', ALL, invalid('HOLDER_MISMATCH'), shown({ by: thief })),
  variants(
    row(
      "a thief's key under the holder's DID",
      W3C,
      invalid('HOLDER_MISMATCH'),
      shown({ by: { ...thief, did: holder.did } }),
    ),
    row(
      "a thief's key under the holder's key id",
      W3C,
      invalid('INVALID_PROOF'),
      shown({ by: { ...holder, key: thief.key } }),
    ),
  ),
  row(
    'an iss that is not the holder',
    [JWT, OLD_JWT],
    invalid('HOLDER_MISMATCH'),
    shown({ claims: { iss: thief.did } }),
  ),
  row('an end that has passed', [JWT, OLD_JWT], invalid('EXPIRED'), shown({ claims: { exp: NOW - 3600 } })),
  row(
    "a credential about the holder that is bound to another's key",
    [JWT, OLD_JWT],
    invalid('HOLDER_MISMATCH'),
    shown({}, [{ claims: { cnf: { jwk: thief.key.jwk } } }]),
  ),
  row('a key binding inside it for another challenge', [OLD_JWT], invalid('CHALLENGE_MISMATCH'), (format, audience) =>
    format.present([SD_JWT.present([SD_JWT.sign()], { ...audience, challenge: 'earlier' })], audience),
  ),
  row('a credential that names no holder', ALL, invalid('HOLDER_MISMATCH'), shown({}, [{ subject: { level: 1 } }])),
  row('no proof by the holder', ALL, invalid('HOLDER_MISMATCH'), (format) => format.sign(), {
    // The command takes it for a credential, whose own proof must then answer.
    except: { 'trustweave verify --challenge': invalid('CHALLENGE_MISMATCH', 'DOMAIN_MISMATCH') },
  }),
  row('no credential', W3C, invalid('UNTRUSTED_ISSUER'), shown({}, [])),

  variants(
    row('a second credential that has expired', W3C, invalid('EXPIRED'), shown({}, [{}, EXPIRED])),
    row('a second credential that is forged', W3C, invalid('INVALID_PROOF'), (format, audience) =>
      shown({}, [{}, { key: stranger.keys[format.keyType] }])(format, audience),
    ),
    row('a second credential from a stranger', W3C, invalid('UNTRUSTED_ISSUER'), (format, audience) =>
      shown({}, [{}, { did: stranger.did, key: stranger.keys[format.keyType] }])(format, audience),
    ),
    row(
      "a second credential that is another's",
      W3C,
      invalid('HOLDER_MISMATCH'),
      shown({}, [{}, { subject: { ...CLAIMS, id: thief.did } }]),
    ),
  ),

  variants(
    row('a proof for assertions', [RDF, JCS], invalid('INVALID_PROOF'), shown({ purpose: 'assertionMethod' })),
    row(
      'its proof taken off',
      [JCS],
      invalid('INVALID_PROOF'),
      altered([{}], (p) => delete p.proof),
    ),
    row(
      'a credential taken out',
      [RDF, JCS],
      invalid('INVALID_PROOF'),
      altered([{}, EXPIRED], (p) => p.verifiableCredential.pop()),
    ),
  ),
  row(
    'a credential hidden under its full IRI',
    [RDF],
    invalid('INVALID_INPUT'),
    altered([EXPIRED], (p) => {
      p[`${CRED}verifiableCredential`] = { '@graph': take(p, 'verifiableCredential') };
    }),
  ),
  row(
    'an end under its full IRI, respelt after presenting',
    [RDF],
    invalid('EXPIRED'),
    altered([{ ...EXPIRED, subject: { id: holder.did, ...SUBJECT } }], (p) =>
      RESPELLINGS['full IRIs'](p.verifiableCredential[0]),
    ),
  ),
  row('a key twice', [RDF, JCS], invalid('INVALID_INPUT'), shown({}), {
    edit: (text) => text.replace('"holder":', `"holder":"${thief.did}","holder":`),
  }),

  row('a key binding moved to fewer disclosures', [SD_JWT], invalid('INVALID_PROOF'), async (format, audience) => {
    const age = disclosure('age', 40);
    return (await shown({}, [{ named: [age] }])(format, audience)).replace(`${age}~`, '');
  }),
  variants(
    bound('without nonce', 'INVALID_PROOF', { challenge: undefined }),
    bound('of another type', 'INVALID_PROOF', { typ: 'JWT' }),
    bound('without sd_hash', 'INVALID_PROOF', { claims: { sd_hash: undefined } }),
    bound('without iat', 'INVALID_PROOF', { claims: { iat: undefined } }),
    bound('from an hour ago', 'EXPIRED', { claims: { iat: NOW - 3600 } }),
    bound('from the future', 'NOT_YET_VALID', { claims: { iat: NOW + 3600 } }),
  ),
];
