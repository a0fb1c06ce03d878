import assert from 'node:assert/strict';
import { type Area, AWKWARD, area, newDid, verdictOf } from '../area.js';
import { type Instance, WEBHOOK } from '../site.js';

const identity = { issuer: 'staff', identifier: '7', name: 'Test Holder' };

async function collect(tw: Instance, url: string, holder: string, pin?: string) {
  const { credentials } = await tw.openid4vc.holder.acceptOffer({ url, holder, pin }).getOrThrow();
  assert.ok(credentials[0]);
  return credentials[0];
}

async function answer(tw: Instance, url: string, holder: string): Promise<void> {
  await (await tw.openid4vc.holder.reviewRequest({ url, holder }).getOrThrow()).send();
}

/** A finished offer and request, an open one of each, and a webhook that is still to be sent. */
export const openid4vc: Area = area(
  async ({ tw }) => {
    const { issuer: issuing, verifier } = tw.openid4vc;
    const [issuer, holder] = [await newDid(tw), await newDid(tw)];
    await tw.trust.addAnchor({ issuer });
    await issuing.saveTemplate({ id: 'kyc', issuer, type: 'KYCCredential', revocable: true }).getOrThrow();
    const offer = (more: object) =>
      issuing.createOffer({ template: 'kyc', claims: { name: AWKWARD }, ...more }).getOrThrow();
    const wanted = {
      id: 'kyc',
      format: 'dc+sd-jwt' as const,
      meta: { vct_values: ['KYCCredential'] },
      claims: [{ path: ['name'] }],
    };
    const ask = () =>
      verifier
        .createRequest({
          verifier: issuer,
          query: { credentials: [wanted] },
          trustedIssuers: [issuer],
          trustRegistry: false,
        })
        .getOrThrow();

    const done = await offer({ identity, callback: { url: WEBHOOK, state: 'order-1' } });
    const { encoded } = await collect(tw, done.url, holder);
    const [answered, asking, offering] = [await ask(), await ask(), await offer({ pin: '4711' })];
    await answer(tw, answered.url, holder);
    return {
      holder,
      encoded,
      done: done.requestId,
      offerUrl: offering.url,
      requestUrl: asking.url,
      requests: [answered.requestId, asking.requestId],
    };
  },
  async ({ tw, hooks, wait }, { holder, encoded, done, offerUrl, requestUrl, requests }) => {
    const { verifier, identities } = tw.openid4vc;
    assert.equal((await tw.openid4vc.getStatus(done).getOrThrow()).state, 'succeeded');
    await answer(tw, requestUrl, holder);
    for (const requestId of requests) {
      const { credentials } = await verifier.getResult({ requestId }).getOrThrow();
      assert.equal(credentials.kyc?.[0]?.subject.name, AWKWARD);
    }
    assert.equal((await collect(tw, offerUrl, holder, '4711')).subject.name, AWKWARD);
    await identities.revokeAll({ issuer: 'staff', identifier: '7' });
    assert.equal(await verdictOf(tw, encoded), 'REVOKED');

    hooks.isListening = true;
    wait(60);
    await tw.openid4vc.sweep();
    assert.ok(hooks.bodies.some((body) => body.includes(done) && body.includes('order-1')));
  },
);

/** Black, 80 by 100. */
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAFAAAABkCAAAAAA0kejKAAAAH0lEQVR42u3BMQEAAADCoPVPbQsvoAAAAAAAAACAhwEfpAAB9obLYwAAAABJRU5ErkJggg==';
const person = { template: 'pass', identity: { issuer: 'staff', identifier: '8' } };

export const photos: Area = area(
  async ({ tw, photos, request }) => {
    const template = {
      id: 'pass',
      issuer: await newDid(tw),
      type: 'Pass',
      claims: [{ path: 'photo', mandatory: true }],
    };
    await tw.trust.addAnchor({ issuer: template.issuer });
    await tw.openid4vc.issuer.saveTemplate(template).getOrThrow();
    const { requestId, url } = await photos.createRequest(person).getOrThrow();
    assert.ok((await request(url, { photo: PNG })).ok);
    return requestId;
  },
  async ({ tw, photos }, requestId) => {
    assert.equal((await photos.getStatus(requestId).getOrThrow()).state, 'complete');
    const { url } = await tw.openid4vc.issuer.createOffer({ ...person, claims: {} }).getOrThrow();
    assert.equal((await collect(tw, url, await newDid(tw))).subject.photo, `data:image/png;base64,${PNG}`);
  },
);
