import { DATA_INTEGRITY, UNDEFINED_TERMS, V1 } from '../../fixtures/parties.js';
import { NOW } from '../../fixtures/tokens.js';
import { ALL, ECDSA_SD, JCS, JWTS, LINKED_DATA, RDF, W3C } from '../formats.js';
import { invalid, row, valid, variants } from '../row.js';

const [PAST, FUTURE] = ['2029-01-01T00:00:00Z', '2031-01-01T00:00:00Z'];
/** The stock bbs-2023 suite takes "created" out of a proof. */
const WITH_CREATED = [RDF, JCS, ECDSA_SD];
const dated = (properties) => ({ properties });
const inOldModel = (dates) =>
  dated({ '@context': [V1, DATA_INTEGRITY, UNDEFINED_TERMS], issuanceDate: PAST, ...dates });

const [EXPIRED, EARLY] = [invalid('EXPIRED'), invalid('NOT_YET_VALID')];

export const DATES = [
  variants(
    row('a start 60 seconds ahead', ALL, valid(), dated({ validFrom: '2030-01-01T00:01:00Z' })),
    row(
      'an end that its offset puts ahead',
      W3C,
      valid(),
      dated({ validUntil: '2029-12-31T23:00:00.123456789-05:30' }),
    ),
    row('data model 1.1', LINKED_DATA, valid(), inOldModel({})),
    row('a "created" with no zone', WITH_CREATED, valid(), { proof: { created: '2029-12-31T23:00:00' } }),
  ),
  variants(
    row('a past validUntil', ALL, EXPIRED, dated({ validUntil: PAST })),
    row('a past expirationDate', W3C, EXPIRED, dated({ expirationDate: PAST })),
    row('an end that its offset puts behind', W3C, EXPIRED, dated({ validUntil: '2030-01-01T05:00:00.123+05:30' })),
    ['validUntil', 'expirationDate'].map((end) =>
      row(`a past ${end} in 1.1`, [RDF, JCS], EXPIRED, inOldModel({ [end]: PAST })),
    ),
  ),
  variants(
    row('a start 61 seconds ahead', ALL, EARLY, dated({ validFrom: '2030-01-01T00:01:01Z' })),
    row('a future issuanceDate', W3C, EARLY, dated({ issuanceDate: FUTURE })),
    ['validFrom', 'issuanceDate'].map((start) =>
      row(`a future ${start} in 1.1`, [RDF, JCS], EARLY, inOldModel({ [start]: FUTURE })),
    ),
    row('a future nbf', JWTS, EARLY, { claims: { nbf: NOW + 61 } }),
  ),
  variants(
    row('a proof from the future', WITH_CREATED, EARLY, { proof: { created: '2030-01-01T00:01:01Z' } }),
    row('a proof that has expired', LINKED_DATA, EXPIRED, { proof: { expires: PAST } }),
  ),
  variants(
    [NOW - 61, (NOW - 61) * 1000, 0].map((exp) => row(`the exp ${exp}`, JWTS, EXPIRED, { claims: { exp } })),
    row('an exp that is text', JWTS, invalid('INVALID_INPUT'), { claims: { exp: String(NOW - 61) } }),
  ),
];
