import { openOffline } from '../fixtures/instance.js';
import { endlessStream, postOf, readAnswer } from '../fixtures/site.js';
import { type Limit, listOf, MiB, membersOf, most } from '../limit.js';

const baseUrl = 'https://issuer.example/openid4vc';
const CALLBACK = 'http://127.0.0.1/events/';
const PRE_AUTHORIZED = 'urn:ietf:params:oauth:grant-type:pre-authorized_code';
const FORM = 'application/x-www-form-urlencoded';

async function openIssuer(at = baseUrl) {
  const { tw, did } = await openOffline((b) => b.openid4vc({ baseUrl: at, webhookSecret: 's'.repeat(32) }));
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

/** The two parameters that redeem an offer by value. */
function tokenFormOf(url: string): Record<string, string> {
  const { grants } = JSON.parse(new URL(url).searchParams.get('credential_offer') ?? '');
  return { grant_type: PRE_AUTHORIZED, 'pre-authorized_code': grants[PRE_AUTHORIZED]['pre-authorized_code'] };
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
      const form = { ...tokenFormOf(url), tx_code: '0000' };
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
    name: "OpenID4VC: bytes of a request's verifierInfo",
    code: 'LIMIT_EXCEEDED',
    ...most(32_768),
    async prepare(size) {
      const { ask } = await openIssuer();
      const info = (data: string) => [{ format: 'jwt', data }];
      return () => ask(1, { verifierInfo: info('a'.repeat(size - JSON.stringify(info('')).length)) });
    },
  },
  {
    name: 'maxItems: transactions of a request',
    code: 'LIMIT_EXCEEDED',
    ...most(100, 20_000),
    async prepare(size) {
      const { ask } = await openIssuer();
      return () => ask(1, { transactionData: listOf(size, (n) => ({ type: `t${n}`, credential_ids: ['pass'] })) });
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
  {
    name: 'OpenID4VC: parameters of a form',
    code: 'invalid_request 400',
    says: /too many parameters/,
    ...most(100, 400_000),
    async prepare(size) {
      const { offer, handle } = await openIssuer();
      const { url } = await offer({ byValue: true }).getOrThrow();
      const form = `${new URLSearchParams(tokenFormOf(url))}${listOf(size - 2, (n) => `&n${n}=1`).join('')}`;
      return () => readAnswer(handle(postOf(`${baseUrl}/token`, form, FORM)));
    },
  },
  {
    name: 'OpenID4VC: characters of a link in a QR code',
    code: 'LIMIT_EXCEEDED',
    says: /QR code/,
    ...most(2331, MiB),
    async prepare(size) {
      const offerAt = async (padding: number) => {
        const { offer } = await openIssuer(baseUrl + 'a'.repeat(padding));
        return () => offer({});
      };
      const { url } = await (await offerAt(0))().getOrThrow();
      return offerAt(size - url.length);
    },
  },
  {
    name: "OpenID4VC: characters of a request's name",
    code: 'INVALID_INPUT',
    ...most(500, MiB),
    async prepare(size) {
      const { ask } = await openIssuer();
      return () => ask(1, { name: 'a'.repeat(size) });
    },
  },
  {
    name: "OpenID4VC: characters of a callback's url",
    code: 'INVALID_INPUT',
    ...most(2048, MiB),
    prepare: offering((size) => ({ callback: { url: CALLBACK.padEnd(size, 'a') } })),
  },
  {
    name: "OpenID4VC: characters of a callback's state",
    code: 'INVALID_INPUT',
    ...most(4096, MiB),
    prepare: offering((size) => ({ callback: { url: CALLBACK, state: 'a'.repeat(size) } })),
  },
  {
    name: "OpenID4VC: a callback's headers",
    code: 'INVALID_INPUT',
    ...most(20, 10_000),
    prepare: offering((size) => ({ callback: { url: CALLBACK, headers: membersOf(size, 'a') } })),
  },
  {
    name: "OpenID4VC: characters of the name of a callback's header",
    code: 'INVALID_INPUT',
    ...most(100, MiB),
    prepare: offering((size) => ({ callback: { url: CALLBACK, headers: { ['a'.repeat(size)]: 'a' } } })),
  },
  {
    name: "OpenID4VC: characters of the value of a callback's header",
    code: 'INVALID_INPUT',
    ...most(4096, MiB),
    prepare: offering((size) => ({ callback: { url: CALLBACK, headers: { a: 'a'.repeat(size) } } })),
  },
];
