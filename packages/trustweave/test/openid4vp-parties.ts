import { onTestFinished } from 'vitest';
import { TrustWeave } from '../dist/index.js';

export const BASE = 'https://verifier.example/wallets';
export const KYC = {
  id: 'kyc',
  format: 'dc+sd-jwt',
  meta: { vct_values: ['KYC'] },
  claims: [{ path: ['level'], values: [2] }],
};

/** One instance as issuer, holder and verifier, whose outbound requests reach its own endpoints. */
export async function parties(configure = (builder) => builder, options = {}) {
  const time = { ahead: 0 };
  const posted: string[] = [];
  const network = { swallows: false };
  const fetch = (url, init) => {
    if (init.method === 'POST') posted.push(String(init.body));
    if (init.method === 'POST' && network.swallows) return Promise.resolve(Response.json({}));
    return tw.openid4vc.handle(new Request(url, { method: init.method, headers: init.headers, body: init.body }));
  };
  const tw = await TrustWeave.build((b) =>
    configure(
      b
        .openid4vc({ baseUrl: BASE, ...options })
        .status({ baseUrl: 'https://issuer.example/status' })
        .http({ fetch })
        .clock(() => new Date(Date.now() + time.ahead)),
    ),
  );
  onTestFinished(() => tw.close());
  const newDid = async () => (await tw.createDid().getOrThrow()).did;
  const [issuer, holder, verifier] = [await newDid(), await newDid(), await newDid()];
  const wallet = await tw.wallet({ holder }).getOrThrow();

  async function issue(more = {}, claims = {}) {
    const subject = { id: holder, level: 2, name: 'Test Holder', ...claims };
    const credential = await tw.issue({ format: 'sd-jwt-vc', issuer, type: 'KYC', subject, ...more }).getOrThrow();
    await wallet.store(credential);
    return credential;
  }

  async function ask(more = {}) {
    const options = {
      verifier,
      query: { credentials: [KYC] },
      trustedIssuers: [issuer],
      responseMode: 'direct_post',
      ...more,
    };
    const created = await tw.openid4vc.verifier.createRequest(options).getOrThrow();
    const jwt = await (await fetch(new URL(created.url).searchParams.get('request_uri'), { method: 'GET' })).text();
    const object = JSON.parse(Buffer.from(jwt.split('.')[1], 'base64url').toString());
    const post = async (form) => {
      const response = await tw.openid4vc.handle(
        new Request(object.response_uri, { method: 'POST', body: new URLSearchParams(form) }),
      );
      return { status: response.status, ...(await response.json()) };
    };
    return {
      ...created,
      jwt,
      object,
      post,
      answer: (token) => post({ state: object.state, vp_token: JSON.stringify(token) }),
      show: async (credential, options = {}) =>
        (
          await tw
            .present({
              credentials: [credential],
              holder,
              challenge: object.nonce,
              domain: object.client_id,
              ...options,
            })
            .getOrThrow()
        ).encoded,
      review: (more = {}) => tw.openid4vc.holder.reviewRequest({ url: created.url, holder, ...more }).getOrThrow(),
      status: () => tw.openid4vc.getStatus(created.requestId).getOrThrow(),
      result: (responseCode?) => tw.openid4vc.verifier.getResult({ requestId: created.requestId, responseCode }),
    };
  }
  return { tw, time, posted, network, issuer, holder, verifier, wallet, newDid, issue, ask };
}
