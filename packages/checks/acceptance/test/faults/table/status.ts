import { deflateSync, gzipSync } from 'node:zlib';
import { V2 } from '../../fixtures/parties.js';
import { NOW } from '../../fixtures/tokens.js';
import { ALL, SD_JWT, W3C } from '../formats.js';
import { issuer, stranger } from '../parties.js';
import { indeterminate, invalid, row, valid, variants } from '../row.js';
import { site } from '../site.js';

const signList = ({ did, keys }, typ, payload) => keys.Ed25519.jwt({ typ, kid: `${did}#Ed25519` }, payload);

function bitstringList({
  bytes = [0xc0],
  by = issuer,
  from = NOW,
  until = NOW + 600,
  prefix = 'u',
  statusPurpose = 'revocation',
} = {}) {
  const encodedList = prefix + gzipSync(Buffer.from(bytes)).toString('base64url');
  return site.serve((id) =>
    signList(by, 'vc+jwt', {
      '@context': [V2],
      id,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      issuer: by.did,
      validFrom: new Date(from * 1000),
      validUntil: new Date(until * 1000),
      credentialSubject: { type: 'BitstringStatusList', statusPurpose, encodedList },
    }),
  );
}

function tokenList({ bytes = [0xc0], by = issuer, from = NOW, until = NOW + 600 } = {}) {
  const status_list = { bits: 1, lst: deflateSync(Buffer.from(bytes)).toString('base64url') };
  return site.serve((sub) => signList(by, 'statuslist+jwt', { iss: by.did, sub, iat: from, exp: until, status_list }));
}

const entry = (statusListCredential, statusListIndex, statusPurpose = 'revocation') => ({
  id: `${statusListCredential}#${statusListIndex}`,
  type: 'BitstringStatusListEntry',
  statusPurpose,
  statusListCredential,
  statusListIndex,
});
const entries = (...credentialStatus) => ({ properties: { credentialStatus } });
const pointer = (uri, idx) => ({ claims: { status: { status_list: { uri, idx } } } });

/** A row for both kinds of list. Entry 3 of the byte 0xC0 is clear in either. */
const listed = (name, expected, list, index = 3) =>
  variants(
    row(name, W3C, expected, entries(entry(bitstringList(list), String(index)))),
    row(name, [SD_JWT], expected, pointer(tokenList(list), index)),
  );

const [bitstring, tokens] = [bitstringList(), tokenList()];
const suspensions = bitstringList({ statusPurpose: 'suspension' });
const down = site.serve(() => () => new Response('', { status: 503 }));
const UNAVAILABLE = indeterminate('STATUS_UNAVAILABLE');

export const REVOKED_ENTRY = entry(bitstring, '1');

export const STATUS = [
  variants(
    row('entry 7 of the byte 0xC0', W3C, valid(), entries(entry(bitstring, '7'))),
    row('entry 1 of the byte 0xC0', [SD_JWT], valid(), pointer(tokens, 1)),
    listed('a list from 60 seconds ahead', valid(), { from: NOW + 60 }),
  ),
  variants(
    row('entry 1 of the byte 0xC0', W3C, invalid('REVOKED'), entries(REVOKED_ENTRY)),
    row('entry 7 of the byte 0xC0', [SD_JWT], invalid('REVOKED'), pointer(tokens, 7)),
    row('a number as index, and no "u"', W3C, invalid('REVOKED'), entries(entry(bitstringList({ prefix: '' }), 1))),
  ),
  row(
    'a second entry that is set',
    W3C,
    invalid('SUSPENDED'),
    entries(entry(bitstring, '7'), entry(suspensions, '0', 'suspension')),
  ),
  variants(
    row('a list for another purpose', W3C, UNAVAILABLE, entries(entry(suspensions, '7'))),
    row('a token list for a bitstring entry', W3C, UNAVAILABLE, entries(entry(tokens, '3'))),
    row('a bitstring list for a token entry', [SD_JWT], UNAVAILABLE, pointer(bitstring, 3)),
  ),
  row('a list that cannot be fetched', ALL, UNAVAILABLE, (format) =>
    format.sign(format === SD_JWT ? pointer(down, 3) : entries(entry(down, '3'))),
  ),
  variants(
    listed('a list from 61 seconds ahead', UNAVAILABLE, { from: NOW + 61 }),
    listed('an expired list', UNAVAILABLE, { from: NOW - 600, until: NOW - 61 }),
  ),
  listed("a stranger's list", UNAVAILABLE, { by: stranger }),
  listed('a list that is too short', UNAVAILABLE, {}, 8),
  listed('a list that inflates past the limit', indeterminate('LIMIT_EXCEEDED'), { bytes: Buffer.alloc(6 * 2 ** 20) }),
];
