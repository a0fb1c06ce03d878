// What is checked and returned is what was signed.
import { PINNED, PINNED_URL, UNPINNED_URL } from '../../fixtures/digital-bazaar.js';
import { V2 } from '../../fixtures/parties.js';
import { RESPELLINGS, rewritten, SUBJECT } from '../../fixtures/respellings.js';
import { decode, encode, payloadOf } from '../../fixtures/tokens.js';
import { ALL, CLAIMS, JCS, JWTS, LINKED_DATA, OLD_JWT, OVER_RDF, RDF, SD_JWT } from '../formats.js';
import { holder, issuer } from '../parties.js';
import { indeterminate, invalid, row, valid, variants } from '../row.js';
import { REVOKED_ENTRY } from './status.js';

const subject = { id: holder.did, ...SUBJECT, name: 'Ada' };
const ORDERS = {
  sound: { subject, properties: { validUntil: '2031-01-01T00:00:00Z' } },
  ended: { subject, properties: { validUntil: '2029-01-01T00:00:00Z', credentialStatus: REVOKED_ENTRY } },
  narrow: { subject: { id: holder.did, name: 'Ada' }, properties: { '@context': [V2] } },
  plain: {},
};

/** Signing is the slow part, so each order is signed once. */
const signed = new Map();
const changed = (order, change) => async (format) => {
  const key = `${format.name} ${order}`;
  if (!signed.has(key)) signed.set(key, await format.sign(ORDERS[order]));
  return rewritten(signed.get(key), change);
};
const respelt = (what, expected, order) =>
  Object.entries(RESPELLINGS).flatMap(([how, respell]) =>
    row(`${what} under ${how}`, OVER_RDF, expected, changed(order, respell)),
  );
const added = (claims) => (credential) => Object.assign(credential.credentialSubject, claims);
const withContext = (context) => ({ properties: { '@context': [V2, context] } });

/** Changes the text of a token's header or payload, and signs it again. */
function resigned(token, part, change) {
  const [jwt, ...disclosures] = token.split('~');
  const parts = jwt.split('.').slice(0, 2);
  const input = parts.with(part, encode(change(Buffer.from(parts[part], 'base64url').toString()))).join('.');
  return [`${input}.${issuer.keys.Ed25519.signText(input)}`, ...disclosures].join('~');
}

function withPayloadChanged(format) {
  const token = format.sign();
  const payload = token.split('.')[1];
  return token.replace(payload, encode({ ...decode(payload), admin: true }));
}

const AMBIGUOUS = {
  'a key twice': '"x":0,"x":1',
  'a key twice, once escaped': '"\\u0078":0,"x":1',
  'the key __proto__': '"__proto__":{"admin":true},"x":1',
};

export const MEANING = [
  row('nothing wrong', ALL, valid()),
  variants(
    row('a changed claim', LINKED_DATA, invalid('INVALID_PROOF'), changed('plain', added({ level: 2 }))),
    row('an added claim', LINKED_DATA, invalid('INVALID_PROOF'), changed('plain', added({ admin: true }))),
    row('an added claim', JWTS, invalid('INVALID_PROOF'), withPayloadChanged),
  ),
  row(
    'no proof',
    [JCS],
    invalid('INVALID_PROOF'),
    changed('plain', (c) => delete c.proof),
  ),

  respelt('its claims', valid(subject), 'sound'),
  respelt('its end and status', invalid('EXPIRED', 'REVOKED'), 'ended'),
  row(
    'its end and status under full IRIs',
    [JCS],
    invalid('INVALID_PROOF'),
    changed('ended', RESPELLINGS['full IRIs']),
  ),
  row('a claim that no context defines', OVER_RDF, invalid('INVALID_INPUT'), changed('narrow', added({ admin: true }))),
  row('an id that is no IRI', OVER_RDF, invalid('INVALID_INPUT'), changed('plain', added({ account: { id: 'A 17' } }))),

  row('a pinned context', LINKED_DATA, valid(), withContext(PINNED_URL)),
  row('an unknown context', OVER_RDF, indeterminate('UNKNOWN_CONTEXT'), withContext(UNPINNED_URL)),
  row('an inline context that is pinned too', OVER_RDF, valid(), withContext(PINNED['@context'])),
  row(
    'a term of an inline context alone',
    OVER_RDF,
    valid({ id: holder.did, 'https://vocabulary.example/rank': 1 }),
    withContext({ level: 'https://vocabulary.example/rank' }),
  ),

  row('other claims in a view around it', [RDF, JCS, OLD_JWT], valid(), async (format) => ({
    encoded: await format.sign(),
    subject: { admin: true },
  })),
  row('other claims beside the token', [OLD_JWT], valid(), (format) => {
    const jwt = format.sign();
    return { ...payloadOf(jwt).vc, credentialSubject: { admin: true }, proof: { type: 'JwtProof2020', jwt } };
  }),

  ...Object.entries(AMBIGUOUS).flatMap(([what, members]) => {
    const edit = (text) => text.replace('"x":1', members);
    const refused = invalid('INVALID_INPUT');
    return [
      row(what, LINKED_DATA, refused, { subject: { ...CLAIMS, x: 1 } }, { edit }),
      variants(
        row(`${what} in the header`, JWTS, refused, (format) => resigned(format.sign({ header: { x: 1 } }), 0, edit)),
        row(`${what} in the payload`, JWTS, refused, (format) => resigned(format.sign({ claims: { x: 1 } }), 1, edit)),
        row(`${what} in a disclosure`, [SD_JWT], refused, { named: [encode(`["salt","claim",{${members}}]`)] }),
      ),
    ];
  }),
];
