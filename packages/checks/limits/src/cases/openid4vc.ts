import { open } from '../fixtures/instance.js';
import { endlessStream, postOf, readAnswer } from '../fixtures/site.js';
import { type Limit, listOf, MiB, most } from '../limit.js';

const baseUrl = 'https://issuer.example/openid4vc';
const FORM = 'application/x-www-form-urlencoded';

async function openIssuer() {
  const { tw, did } = await open((b) => b.openid4vc({ baseUrl }));
  const { issuer, verifier, handle } = tw.openid4vc;
  const save = (id: string) => issuer.saveTemplate({ id, issuer: did, type: 'Pass' });
  await save('pass').getOrThrow();
  const offer = (more: object) => issuer.createOffer({ template: 'pass', claims: { n: 1 }, ...more });
  const ask = (claims: number, more = {}) => {
    const paths = listOf(claims, (n) => ({ path: [`n${n}`] }));
    const credentials = [{ id: 'pass', format: 'dc+sd-jwt', meta: { vct_values: ['Pass'] }, claims: paths } as const];
    return verifier.createRequest({ verifier: did, query: { credentials }, trustedIssuers: [did], ...more });
  };
  return { tw, save, offer, ask, handle: handle.bind(tw.openid4vc) };
}

function offering(more: (size: number) => object): Limit['prepare'] {
  return async (size) => {
    const { offer } = await openIssuer();
    return () => offer(more(size));
  };
}

export const OPENID4VC: readonly Limit[] = [
  {
    name: 'OpenID4VC: seconds that a request lasts',
    code: 'INVALID_INPUT',
    ...most(30 * 86_400),
    prepare: offering((seconds) => ({ expiresIn: { seconds } })),
  },
  {
    name: 'OpenID4VC: digits of a PIN',
    code: 'INVALID_INPUT',
    ...most(12, 3),
    prepare: offering((size) => ({ pin: '1'.repeat(size) })),
  },
  {
    name: 'OpenID4VC: wrong PINs',
    code: 'LIMIT_EXCEEDED',
    ...most(4),
    async prepare(size) {
      const { tw, offer, handle } = await openIssuer();
      const { url, requestId } = await offer({ pin: '1234', byValue: true }).getOrThrow();
      const { grants } = JSON.parse(new URL(url).searchParams.get('credential_offer') ?? '');
      const grant_type = 'urn:ietf:params:oauth:grant-type:pre-authorized_code';
      const form = { grant_type, 'pre-authorized_code': grants[grant_type]['pre-authorized_code'], tx_code: '0000' };
      return async () => {
        for (const _ of listOf(size, Number))
          await handle(postOf(`${baseUrl}/token`, `${new URLSearchParams(form)}`, FORM));
        const { error } = await tw.openid4vc.getStatus(requestId).getOrThrow();
        return { ok: !error, error };
      };
    },
  },
  {
    name: 'OpenID4VC: templates',
    code: 'LIMIT_EXCEEDED',
    says: /1000 templates/,
    past: [1001],
    async prepare(size) {
      const { save } = await openIssuer();
      for (const id of listOf(size - 2, String)) await save(`t${id}`).getOrThrow();
      return () => save('last');
    },
  },
  {
    name: "OpenID4VC: bytes of a wallet's body",
    code: 'invalid_request 413',
    says: /too large|larger than/,
    past: [5 * MiB + 1, Infinity],
    async prepare(size) {
      const { handle } = await openIssuer();
      const body = size === Infinity ? endlessStream() : 'a'.repeat(size);
      return () => readAnswer(handle(postOf(`${baseUrl}/token`, body, FORM)));
    },
  },
  {
    name: 'OpenID4VC: characters of a purpose',
    code: 'INVALID_INPUT',
    ...most(500),
    async prepare(size) {
      const { ask } = await openIssuer();
      return () => ask(1, { purpose: 'a'.repeat(size) });
    },
  },
  {
    name: 'maxItems: credentials and claims in a query',
    code: 'LIMIT_EXCEEDED',
    ...most(100, 20_000),
    async prepare(size) {
      const { ask } = await openIssuer();
      return () => ask(size - 1);
    },
  },
];
