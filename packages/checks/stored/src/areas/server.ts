import assert from 'node:assert/strict';
import { apiKeys, openInbox, sendCredential } from '@trustweave/server';
import { type Area, AWKWARD, area, newBadge, newDid } from '../area.js';
import { ORIGIN, type Site } from '../site.js';

const asCaller = (key: string) => ({ authorization: `Bearer ${key}` });
const createOnce = ({ request }: Site, key: string) =>
  request('/1.0/dids', { method: 'key' }, { ...asCaller(key), 'idempotency-key': 'first' });

export const server: Area = area(
  async (site) => {
    const keys = apiKeys(site.tw);
    const { key } = await keys.create({ scopes: ['dids:create', 'dids:jobs'] });
    const withdrawn = await keys.create({ scopes: ['*'] });
    await keys.revoke(withdrawn.id);
    const answer = (await (await createOnce(site, key)).json()) as { jobId: string; didState: { did: string } };
    return { key, withdrawn: withdrawn.key, answer };
  },
  async (site, { key, withdrawn, answer }) => {
    assert.deepEqual(await (await createOnce(site, key)).json(), answer);
    const job = await site.request(`/1.0/jobs/${answer.jobId}`, undefined, asCaller(key));
    assert.equal(((await job.json()) as typeof answer).didState.did, answer.didState.did);
    assert.equal((await site.request('/identities', undefined, asCaller(key))).status, 403);
    assert.equal((await site.request('/identities', undefined, asCaller(withdrawn))).status, 401);
  },
);

const url = `${ORIGIN}/inbox`;

export const inbox: Area = area(
  async ({ tw, request }) => {
    const [from, to] = [await newDid(tw), await newDid(tw)];
    const { key: apiKey } = await apiKeys(tw).create({ scopes: ['inbox:send'] });
    const credential = await newBadge(tw, from, { subject: { id: to, name: AWKWARD } });
    await sendCredential(tw, { url, apiKey, from, to, credential }).getOrThrow();
    await openInbox(tw, { url, holder: to }).list().getOrThrow();
    await request('/inbox/challenges', {});
    return { from, to, credential };
  },
  async ({ tw }, { from, to, credential }) => {
    const inbox = openInbox(tw, { url, holder: to });
    const [item] = await inbox.list().getOrThrow();
    assert.equal(item?.sender, from);
    await inbox.accept(item.id, { trustedIssuers: [from], trustRegistry: false }).getOrThrow();
    assert.equal((await (await tw.wallet({ holder: to }).getOrThrow()).query())[0]?.encoded, credential);
  },
);
