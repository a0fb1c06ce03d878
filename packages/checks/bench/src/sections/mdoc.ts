import assert from 'node:assert/strict';
import { createAuthority, createDeviceKey, MDL, NAMESPACE } from '@trustweave/wallet-checks/mdoc-authority';
import { fullDate, owfMdoc, transcriptOf } from '@trustweave/wallet-checks/owf-mdoc';
import { TrustWeave } from 'trustweave';
import { interleave } from '../measure.js';
import { judge, table, whole } from '../report.js';

const elementsOf = <Day>(index: number, day: (text: string) => Day) => ({
  family_name: `Family ${index}`,
  given_name: `Given ${index}`,
  birth_date: day(`${1940 + (index % 60)}-04-12`),
  issue_date: day('2025-01-31'),
  expiry_date: day('2040-01-31'),
  issuing_country: 'DE',
  issuing_authority: 'Licence Office',
  document_number: `D${1_000_000 + index}`,
  age_over_18: true,
});
const NAMES = Object.keys(elementsOf(0, String));

export default async function section(isQuick: boolean): Promise<string> {
  const authority = await createAuthority();
  const peer = owfMdoc(authority);
  const office = await TrustWeave.build((b) => b);
  const reader = await TrustWeave.build((b) => b.trust({ trustedRoots: [authority.root] }));
  const { did: issuer } = await office.createDid({ algorithm: 'P-256', privateKey: authority.signerKey }).getOrThrow();
  const request = {
    format: 'mdoc',
    issuer,
    certificates: authority.signer,
    type: MDL,
    expiresIn: { days: 30 },
  } as const;

  const count = isQuick ? 3 : 900;
  const devices = await Promise.all(Array.from({ length: count }, createDeviceKey));
  const at = <Item>(items: readonly Item[], index: number) => items[index] as Item;
  const issued: string[] = [];
  const issuing = await interleave(
    [
      async (index) => {
        const subject = { [NAMESPACE]: elementsOf(index, String) };
        const { encoded } = await office
          .issue({ ...request, subject, holderKey: at(devices, index).publicKey })
          .getOrThrow();
        issued.push(encoded as string);
      },
      (index) => peer.issue(elementsOf(index, fullDate), at(devices, index).publicKey),
    ],
    count,
  );

  // Other keys than were issued for above, and the peer's wallet: no cache of ours has seen them.
  const answers: { response: string; sessionTranscript: Uint8Array }[] = [];
  for (let index = 0; index < count; index++) {
    const { privateKey, publicKey } = await createDeviceKey();
    const sessionTranscript = await transcriptOf({
      clientId: 'shop',
      responseUri: 'https://shop.example',
      nonce: `${index}`,
    });
    const mdoc = await peer.issue(elementsOf(index, fullDate), publicKey);
    answers.push({ response: await peer.present(mdoc, NAMES, privateKey, sessionTranscript), sessionTranscript });
  }
  const verifying = await interleave(
    [
      async (index) => {
        const { response, sessionTranscript } = at(answers, index);
        assert.ok(
          (await reader.verifyPresentation(response, { sessionTranscript, challenge: null, domain: null })).valid,
        );
      },
      (index) => peer.verifyResponse(at(answers, index).response, at(answers, index).sessionTranscript),
    ],
    count,
  );
  assert.deepEqual(Object.keys((await peer.verify(at(issued, count - 1))) ?? {}), NAMES);
  await Promise.all([office.close(), reader.close()]);

  const row = (work: string, [ours, theirs]: [number, number], atLeast: number) => [
    work,
    whole(ours),
    whole(theirs),
    ...judge(theirs / ours, { atLeast }),
  ];
  return table(
    '`mdoc`',
    'Median microseconds for a licence of nine elements on P-256, under a root and a signer, with a new device key each time. Both verify the same responses, which show all nine.',
    ['work', 'TrustWeave', '@owf/mdoc', 'times faster', 'target', 'met'],
    [row('verify a response', verifying, 12), row('issue', issuing, 6)],
  );
}
