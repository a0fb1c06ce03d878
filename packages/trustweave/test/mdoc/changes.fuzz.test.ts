import { hash } from 'node:crypto';
import { EncodedCbor, embedCbor, encodeCbor, toCoseKey } from '@trustweave/kms/cose';
import { keyPair } from '@trustweave/real-components';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changeItem, changeMso, inDocument, itemsOf, signAgain } from './edits.js';
import { codesOf, decode, holder, issue, MDL, NS, present, session, sessionOf, tw } from './parties.js';

const thief = keyPair('ec', { namedCurve: 'P-256' });
const reader = keyPair('ec', { namedCurve: 'P-256' });
const readerKey = reader.privateKey.export({ format: 'jwk' });
const names = fc.stringMatching(/^x[a-z_]{0,8}$/);
const values = fc.oneof(fc.string({ unit: 'grapheme' }), fc.integer(), fc.boolean(), fc.array(fc.nat()));
const elements = fc.dictionary(names, values, { minKeys: 1, maxKeys: 6, noNullPrototype: true });

/** A thief who changes the type or key can sign for the session again. */
function signAsThief(document) {
  const deviceSigned = document.get('deviceSigned');
  const covered = [new EncodedCbor(session.sessionTranscript), document.get('docType'), deviceSigned.get('nameSpaces')];
  const signature = [encodeCbor(new Map([[1, -7]])), new Map(), null];
  signAgain(signature, thief.privateKey, encodeCbor(embedCbor(['DeviceAuthentication', ...covered])));
  deviceSigned.set('deviceAuth', new Map([['deviceSignature', signature]]));
}

function changeValue(issuerSigned, place) {
  const index = place % itemsOf(issuerSigned).length;
  changeItem(issuerSigned, index, (item) => item.set('elementValue', [item.get('elementValue')]));
  return itemsOf(issuerSigned)[index];
}

const CHANGES = {
  value: ['INVALID_PROOF', (_document, signed, place) => changeValue(signed, place)],
  name: [
    'INVALID_PROOF',
    (_document, signed, place) =>
      changeItem(signed, place % itemsOf(signed).length, (item) => item.set('elementIdentifier', 'age_over_18')),
  ],
  'value and its digest': [
    'INVALID_PROOF',
    (_document, signed, place) => {
      const item = changeValue(signed, place);
      const id = decode(item.value).get('digestID');
      changeMso(signed, (mso) =>
        mso
          .get('valueDigests')
          .get(NS)
          .set(id, hash('sha256', encodeCbor(item), 'buffer')),
      );
    },
  ],
  'docType outside': ['INVALID_PROOF', (document, _signed, place) => document.set('docType', MDL + place)],
  'docType in both places': [
    'INVALID_PROOF',
    (document, signed, place) => {
      document.set('docType', MDL + place);
      changeMso(signed, (mso) => mso.set('docType', MDL + place));
    },
  ],
  'device key': [
    'INVALID_PROOF',
    (document, signed) => {
      changeMso(signed, (mso) => mso.get('deviceKeyInfo').set('deviceKey', toCoseKey(thief.publicJwk)));
      signAsThief(document);
    },
  ],
  'key that signed for the session': ['HOLDER_MISMATCH', signAsThief],
};

it('a response gives what was issued, and fails once an element, digest, docType, transcript or device key is changed', () =>
  fc.assert(
    fc.asyncProperty(
      elements,
      fc.boolean(),
      fc.constantFrom('transcript', ...Object.keys(CHANGES)),
      fc.nat(),
      async (issued, isMac, kind, place) => {
        const mdl = await issue({ subject: { id: holder, [NS]: issued } });
        const response = await present([mdl], isMac ? { readerKey: reader.publicJwk } : {});
        const verify = (encoded, options) => tw.verifyPresentation(encoded, { ...options, readerKey });
        expect((await verify(response, session)).credentials[0].subject).toEqual({ [NS]: issued });

        const [code, change] = CHANGES[kind] ?? ['HOLDER_MISMATCH'];
        const changed = inDocument(response, (document) => change?.(document, document.get('issuerSigned'), place));
        expect(codesOf(await verify(changed, change ? session : sessionOf(String(place))))).toEqual([code]);
      },
    ),
  ));

it('a response with any byte changed is refused with a code, or says no more than it did', async () => {
  const bytes = Buffer.from(await present([await issue()]), 'base64url');
  const [{ subject, document }] = (await tw.verifyPresentation(bytes, session)).credentials;
  const places = fc.noBias(fc.nat(bytes.length - 1));
  await fc.assert(
    fc.asyncProperty(places, fc.integer({ min: 1, max: 255 }), async (place, bits) => {
      const changed = Buffer.from(bytes);
      changed[place] ^= bits;
      const result = await tw.verifyPresentation(changed, session);
      expect(codesOf(result)).not.toContain('INTERNAL_ERROR');
      if (!result.valid) return;
      // The name "nameSpaces" is not signed. Without it, no element is shown.
      expect([subject, {}]).toContainEqual(result.credentials[0].subject);
      expect({ ...result.credentials[0].document, nameSpaces: subject }).toEqual(document);
    }),
  );
});
