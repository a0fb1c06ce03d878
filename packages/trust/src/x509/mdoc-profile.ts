// What ISO 18013-5 asks of the path of a document signer. The engine compares the signer with the document itself.
import { quote } from '@trustweave/core';
import type { Certificate } from 'pkijs';
import { isForReaders, servesUse } from './purposes.js';
import type { ValidPath } from './validate-chain.js';

const COUNTRY = '2.5.4.6';
const STATE = '2.5.4.8';

const attribute = (certificate: Certificate | undefined, id: string): string | undefined =>
  certificate?.subject.typesAndValues.find(({ type }) => type === id)?.value.valueBlock.value;

export function mdocDepartures({ fields, signerPurposes }: ValidPath): string[] {
  const departures: string[] = [];
  for (const [what, id] of [
    ['country', COUNTRY],
    ['state or province', STATE],
  ] as const) {
    const [own, roots] = [attribute(fields[0], id), attribute(fields.at(-1), id)];
    if (own !== undefined && roots !== undefined && own !== roots)
      departures.push(`The signer's ${what} is ${quote(own)}, but that of its root is ${quote(roots)}`);
  }
  // Any other usage is a departure in every format.
  if (signerPurposes && isForReaders(signerPurposes) && !servesUse(signerPurposes, 'credential', false))
    departures.push("The extended key usage of an mdoc's signer must be that of a document signer");
  return departures;
}
