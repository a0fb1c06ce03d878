import { inMemoryDidMethod } from '@trustweave/testkit';
import { it } from 'vitest';
import { createStockParty } from './fixtures/digital-bazaar.js';
import { expectRefused, expectValid, FORMATS, setUp, V2 } from './fixtures/parties.js';

const method = inMemoryDidMethod('test');
const { verify } = await setUp({ configure: (builder) => builder.use(method).did('key').did('test') });
const stock = await createStockParty();

it.each([
  ['assertionMethod', true],
  ['authentication', false],
])("takes another DID's key that the issuer lists under %s: %s", async (use, isValid) => {
  const id = `did:test:${use}`;
  const publicKeyMultibase = stock.did.slice('did:key:'.length);
  const key = { id: `${stock.did}#${publicKeyMultibase}`, type: 'Multikey', controller: id, publicKeyMultibase };
  method.documents.set(id, { '@context': ['https://www.w3.org/ns/did/v1'], id, [use]: [key] });
  const document = { '@context': [V2], type: ['VerifiableCredential'], credentialSubject: { name: 'Ada' } };
  const result = await verify(await stock.issue({ ...document, issuer: id }));
  if (isValid) expectValid(result);
  else expectRefused(result, 'ISSUER_MISMATCH');
});

it.each(['P-256', 'P-384', 'secp256k1'])('issues and presents tokens with %s', async (algorithm) => {
  const parties = await setUp({ algorithm });
  for (const format of FORMATS.slice(1))
    expectValid(await parties.verifier.check(await parties.holder.present([await parties.issuer.issue({ format })])));
});
