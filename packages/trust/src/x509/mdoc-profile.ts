// What ISO 18013-5 (9.3 and Annex B) asks of a document signer's certificate beyond a valid path.
import { isJsonObject, quote } from '@trustweave/core';
import type { CredentialContent } from '@trustweave/credentials';
import { servesUse } from './purposes.js';
import type { ValidPath } from './validate-chain.js';

const COUNTRY = '2.5.4.6';
const STATE = '2.5.4.8';
const MDL = 'org.iso.18013.5.1';

export function mdocDepartures(
  { fields, signerPurposes }: ValidPath,
  { subjects: [subject] }: CredentialContent,
  signedAt: Date | undefined,
): string[] {
  const [signer] = fields;
  const attribute = (id: string, { subject: name } = signer): string | undefined =>
    name.typesAndValues.find(({ type }) => type === id)?.value.valueBlock.value;
  const [country, state] = [attribute(COUNTRY), attribute(STATE)];
  const departures: string[] = [];
  function compare(what: string, stated: unknown, own: string | undefined): void {
    if (own !== undefined && stated !== undefined && stated !== own)
      departures.push(`${what} is ${quote(stated)}, but the signer's certificate has ${quote(own)}`);
  }

  if (country === undefined) departures.push("The certificate of an mdoc's signer must name a country");
  compare("The root's country", attribute(COUNTRY, fields.at(-1)), country);
  compare("The root's state or province", attribute(STATE, fields.at(-1)), state);
  // Holders may withhold these, so they are compared only where shown.
  const elements = subject?.[MDL];
  if (isJsonObject(elements)) {
    compare('"issuing_country"', elements.issuing_country, country);
    compare('"issuing_jurisdiction"', elements.issuing_jurisdiction, state);
  }
  if (signerPurposes && !servesUse(signerPurposes, 'credential', false))
    departures.push("The extended key usage of an mdoc's signer must be that of a document signer");
  if (signedAt && (signedAt < signer.notBefore.value || signedAt > signer.notAfter.value))
    departures.push("An mdoc must be signed while its signer's certificate is valid");
  return departures;
}
