import fc from 'fast-check';
import { expect, it } from 'vitest';
import { certifiedParties, MDL, only } from './openid4vp-certified.js';

const edit = fc.record({ at: fc.nat(), byte: fc.nat(255), cut: fc.boolean() });

function edited(text, { at, byte, cut }) {
  const bytes = Buffer.from(text, 'base64url');
  const place = at % bytes.length;
  bytes[place] = bytes[place] === byte ? byte ^ 1 : byte;
  return (cut ? bytes.subarray(0, place) : bytes).toString('base64url');
}

async function asked(more) {
  const { issueMdl, askBrowser } = await certifiedParties();
  await issueMdl();
  return askBrowser({ ...only(MDL), verifier: undefined, ...more });
}

it('takes no changed org-iso-mdoc response and no other JSON, and says why with a code', async () => {
  const request = await asked({ protocols: ['org-iso-mdoc', 'openid4vp'] });
  const { protocol, data } = await request.respond();
  const changed = edit.map((change) => ({ protocol, data: { response: edited(data.response, change) } }));
  const junk = fc.record({
    protocol: fc.constantFrom(protocol, 'openid4vp-v1-unsigned'),
    data: fc.record({ response: fc.jsonValue(), vp_token: fc.jsonValue() }, { requiredKeys: [] }),
  });
  await fc.assert(
    fc.asyncProperty(fc.oneof(changed, junk), async (response) => {
      expect((await request.submit(response)).error.code).toMatch(/^(INVALID_INPUT|DECRYPTION_FAILED|LIMIT_EXCEEDED)$/);
    }),
  );
  await request.submit({ protocol, data }).getOrThrow();
});

it.each([['org-iso-mdoc'], ['openid4vp']])(
  'a wallet answers a changed %s request, or refuses it with a code',
  async (name) => {
    const request = await asked({ protocols: [name] });
    const [{ protocol, data }] = request.digital.requests;
    const members =
      name === 'openid4vp' ? [...Object.keys(data), 'transaction_data', 'verifier_info'] : Object.keys(data);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...members), edit, fc.jsonValue(), async (member, change, junk) => {
        const value = name === 'openid4vp' ? junk : edited(data[member], change);
        const refusal = await request.respond({ request: { protocol, data: { ...data, [member]: value } } }).then(
          () => 'none',
          (error) => error.code,
        );
        expect(refusal).toMatch(/^(?!INTERNAL_ERROR)\w+$/);
      }),
    );
  },
);
