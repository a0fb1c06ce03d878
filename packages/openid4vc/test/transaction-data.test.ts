// Answers that no wallet here will make, as they stand once they are verified.
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { expect, it } from 'vitest';
import { hasSigned } from '../src/query/transaction-data.js';

const payment = { data: { type: 'pay', credential_ids: ['card'] }, hash: 'AQID' };

it.each([
  [{ nameSpaces: ['pay'] }, true],
  [{ dataElements: { pay: ['transaction_data_hash'] } }, true],
  [{ nameSpaces: ['other'], dataElements: { pay: ['other'] } }, false],
  [undefined, false],
])('an mdoc whose key is authorised for %j has signed: %s', (keyAuthorizations, expected) => {
  const document = { deviceKeyInfo: { keyAuthorizations }, deviceSigned: { pay: { transaction_data_hash: 'AQID' } } };
  expect(hasSigned('', { format: 'mdoc', document }, payment, DEFAULT_LIMITS)).toBe(expected);
});

it('an SD-JWT has signed only by SHA-256, and not from inside an envelope', () => {
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  const signs = (claims, envelope?) => {
    const encoded = `a.b.c~${encode({ alg: 'ES256' })}.${encode({ transaction_data_hashes: ['AQID'], ...claims })}.c`;
    return hasSigned(envelope ?? encoded, { format: 'sd-jwt-vc', encoded }, payment, DEFAULT_LIMITS);
  };
  expect([signs({}), signs({ transaction_data_hashes_alg: 'md5' }), signs({}, 'd.e.f')]).toEqual([true, false, false]);
});
