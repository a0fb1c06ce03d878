import { createHandler, inboxRoutes, openInbox } from '@trustweave/server';
import { expect } from 'vitest';
import { holder } from '../parties.js';
import { site } from '../site.js';
import { openVerifier } from './instance.js';

const publicUrl = 'https://post.example';
const url = `${publicUrl}/inbox`;
const handler = createHandler({
  tw: await openVerifier(),
  publicUrl,
  routes: [inboxRoutes({ openSending: true, maxPerDid: 1000 })],
  rateLimit: { public: 100_000 },
});
const fetch = (to, init) => (to.startsWith(url) ? handler.fetch(new Request(to, init)) : site.fetch(to, init));
const tw = await openVerifier({ fetch });
await tw.createDid({ privateKey: holder.key.privateKey.export({ format: 'jwk' }) }).getOrThrow();
const wallet = await tw.wallet({ holder: holder.did }).getOrThrow();
const inbox = openInbox(tw, { url, holder: holder.did });

/** By hand, since `sendCredential` would not send what it cannot read. */
async function deliver(credential) {
  const draft = { type: 'urn:trustweave:inbox/1.0/credential', to: holder.did, body: { credential } };
  const { encoded } = await tw.messaging.encrypt(draft, { mode: 'anoncrypt' }).getOrThrow();
  const body = `{"to":"${holder.did}","message":${encoded}}`;
  const response = await fetch(`${url}/messages`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  return (await response.json()).id;
}

export const INBOX = {
  name: 'the inbox',
  takes: 'credential',
  async send({ value }, policy) {
    const accepted = await inbox.accept(await deliver(value), policy);
    const stored = await wallet.query((q) => q);
    expect(stored).toHaveLength(accepted.ok ? 1 : 0);
    if (!accepted.ok) return { valid: false, code: accepted.error.code };
    await wallet.delete(stored[0].recordId);
    return { valid: true, subject: stored[0].subject };
  },
};
