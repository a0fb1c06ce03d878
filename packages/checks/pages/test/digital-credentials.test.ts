import { isInstalled } from '@trustweave/real-components';
import { createHandler } from '@trustweave/server';
import { describe, expect, test } from 'vitest';
import {
  DESKTOP,
  instance,
  listening,
  PHONE,
  scan,
  screenshot,
  scrollsSideways,
  statusSays,
  useChromium,
  wallet,
} from './browser.js';

async function asked(more = {}) {
  const { server, origin } = await listening();
  const tw = await instance((b) => b.openid4vc({ baseUrl: `${origin}/openid4vc` }));
  server.on('request', createHandler({ tw }).node);
  const { did } = await tw.createDid().getOrThrow();
  const { phone, holder } = await wallet();
  const card = await tw
    .issue({ format: 'sd-jwt-vc', issuer: did, type: 'Card', subject: { id: holder, level: 2 } })
    .getOrThrow();
  await (await phone.wallet({ holder }).getOrThrow()).store(card);
  const claims = [{ path: ['level'] }];
  const request = await tw.openid4vc.verifier
    .createRequest({
      verifier: did,
      query: { credentials: [{ id: 'card', format: 'dc+sd-jwt', meta: { vct_values: ['Card'] }, claims }] },
      responseMode: 'dc_api.jwt',
      origin,
      trustedIssuers: [did],
      name: 'Example Shop',
      purpose: 'To sign in',
      ...(typeof more === 'function' ? more(origin) : more),
    })
    .getOrThrow();
  const { requestId, handle, digital } = request;
  const review = (given) => phone.openid4vc.holder.reviewRequest({ holder, ...given }).getOrThrow();
  return {
    request,
    origin,
    review,
    link: `${origin}/wallet-link/${handle}`,
    reviewAt: (at = origin) => review({ request: digital.requests[0], origin: at }),
    status: () => tw.openid4vc.getStatus(requestId).getOrThrow(),
    result: (responseCode?) => tw.openid4vc.verifier.getResult({ requestId, responseCode }).getOrThrow(),
  };
}

/** Chromium's virtual wallet gives an answer that is set beforehand, or with none it declines. */
async function clickWith(page, answer?) {
  const behaviour = answer
    ? { action: 'respond', protocol: answer.protocol, response: answer.data }
    : { action: 'decline' };
  await (await page.context().newCDPSession(page)).send('DigitalCredentials.setVirtualWalletBehavior', behaviour);
  await page.getByRole('button', { name: 'Share from your wallet' }).click();
}

const alertSays = (page, text) => page.getByRole('alert').getByText(text).waitFor();

describe.runIf(isInstalled('chromium', 'chromium'))(
  "a request's page with the browser's API",
  { timeout: 120_000 },
  () => {
    const openTab = useChromium();

    test('offers the code when the wallet declines, and takes its answer at the next try', async () => {
      const { request, origin, link, reviewAt, status, result } = await asked();
      const { page, errors, requests } = await openTab(DESKTOP);
      await page.addInitScript(`const get = navigator.credentials.get.bind(navigator.credentials);
      navigator.credentials.get = (options) => get((globalThis.given = options));`);
      await page.goto(link);
      expect(scan(await screenshot(page, 'browser-request'))).toBeUndefined();
      await clickWith(page);
      await alertSays(page, 'Nothing was shared.');
      expect(await page.evaluate('given.digital')).toEqual(request.digital);
      expect(scan(await screenshot(page, 'browser-declined'))).toBe(request.url);
      expect((await status()).state).toBe('created');

      await clickWith(page, (await (await reviewAt()).send()).response);
      await statusSays(page, 'Your answer was accepted.');
      await screenshot(page, 'browser-done');
      expect(await result()).toMatchObject({ origin, credentials: { card: [{ subject: { level: 2 } }] } });
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !url.startsWith(link))).toEqual([]);
    });

    test('refuses an answer to another origin, and ends when the wallet sends an error', async () => {
      const { link, reviewAt, status } = await asked({ verifier: undefined });
      const { page } = await openTab(PHONE);
      await page.goto(link);
      await clickWith(page, (await (await reviewAt('https://other.example')).send()).response);
      await alertSays(page, 'The answer was not accepted. Try again.');
      await screenshot(page, 'browser-refused');
      expect(await scrollsSideways(page)).toBe(false);
      expect(await status()).toMatchObject({ state: 'created', lastRefusal: { code: 'DOMAIN_MISMATCH' } });
      await clickWith(page, (await (await reviewAt()).decline()).response);
      await statusSays(page, 'The request was declined');
    });

    test('goes on to the redirect, with the code that opens the result', async () => {
      const { link, reviewAt, result } = await asked((origin) => ({ redirectUri: `${origin}/done` }));
      const { page } = await openTab(DESKTOP);
      await page.route('**/done?*', (route) => route.fulfill({ body: 'Done' }));
      await page.goto(link);
      await clickWith(page, (await (await reviewAt()).send()).response);
      await page.waitForURL('**/done?*');
      expect((await result(new URL(page.url()).searchParams.get('response_code'))).credentials.card).toHaveLength(1);
    });

    test.each([
      ['a browser without the API', 'delete globalThis.DigitalCredential', {}],
      ['another origin', '', { origin: 'https://shop.example' }],
    ])('shows the QR code in %s', async (_, script, more) => {
      const { link, review } = await asked(more);
      const { page, errors } = await openTab(DESKTOP);
      await page.addInitScript(script);
      await page.goto(link);
      expect(await page.getByRole('button').count()).toBe(0);
      await (await review({ url: scan(await screenshot(page, 'browser-absent')) })).send();
      await statusSays(page, 'Your answer was accepted.');
      expect(errors).toEqual([]);
    });
  },
);
