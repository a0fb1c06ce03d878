import { digest, disclosure, encode, NOW } from '../../fixtures/tokens.js';
import { CLAIMS, SD_JWT, W3C_SD_JWT } from '../formats.js';
import { holder, issuer } from '../parties.js';
import { invalid, row, valid, variants } from '../row.js';
import { REVOKED_ENTRY } from './status.js';

const age = disclosure('age', 40);
const odd = encode('[ "salt" ,\n"n\\u0061me",\t"M\\u00f6bius" ]');

const FORGED = {
  'a disclosure that no digest names': { sent: [age] },
  'a disclosure sent twice': { named: [age], sent: [age, age] },
  'a digest twice': { named: [age, age], sent: [age] },
  'a withheld digest twice': { named: [age, age], sent: [] },
  'a digest in two places': { named: [age], claims: { child: { _sd: [digest(age)] } } },
  'a name that a plain claim has': { named: [age], claims: { age: 17 } },
  'one name twice': { named: [age, disclosure('age', 17)] },
  'the name _sd': { named: [disclosure('_sd', [])] },
  'the name ...': { named: [disclosure('...', 'x')] },
  'the name __proto__': { named: [disclosure('__proto__', { admin: true })] },
  'an element where a member belongs': { named: [disclosure('PT')] },
  'a member where an element belongs': { sent: [age], claims: { list: [{ '...': digest(age) }] } },
  'a disclosure that was written anew': { named: [odd], sent: [encode(['salt', 'name', 'Möbius'])] },
  'a weak hash': { claims: { _sd_alg: 'sha-1' } },
};

const NEVER_WITHHELD = {
  exp: NOW + 9,
  nbf: NOW,
  iss: issuer.did,
  cnf: { jwk: holder.key.jwk },
  vct: 'Test',
  status: { status_list: { idx: 1, uri: 'https://status.example/1' } },
};

const NEVER_WITHHELD_IN_W3C = {
  validUntil: '2031-01-01T00:00:00Z',
  validFrom: '2029-01-01T00:00:00Z',
  credentialStatus: REVOKED_ENTRY,
};

const withholdable = (format, claims) =>
  Object.entries(claims).flatMap(([name, value]) =>
    row(`a withholdable ${name}`, [format], invalid('INVALID_PROOF'), {
      named: [disclosure(name, value)],
      claims: { [name]: undefined },
    }),
  );

export const DISCLOSURES = [
  variants(
    row('odd spacing and escapes', [SD_JWT], valid({ ...CLAIMS, name: 'Möbius' }), { named: [odd] }),
    row('the older type vc+sd-jwt', [SD_JWT], valid(), { header: { typ: 'vc+sd-jwt' } }),
  ),
  variants(
    Object.entries(FORGED).map(([name, order]) => row(name, [SD_JWT, W3C_SD_JWT], invalid('INVALID_PROOF'), order)),
    row('bytes that are not UTF-8', [SD_JWT, W3C_SD_JWT], invalid('INVALID_INPUT'), {
      named: [encode(Buffer.from('["salt","name","\xff"]', 'latin1'))],
    }),
  ),
  variants(withholdable(SD_JWT, NEVER_WITHHELD), withholdable(W3C_SD_JWT, NEVER_WITHHELD_IN_W3C)),
  variants(
    row('nothing wrong', [W3C_SD_JWT], valid()),
    row('a past validUntil', [W3C_SD_JWT], invalid('EXPIRED'), { properties: { validUntil: '2029-01-01T00:00:00Z' } }),
    row('a set entry', [W3C_SD_JWT], invalid('REVOKED'), { properties: { credentialStatus: REVOKED_ENTRY } }),
  ),
];
