import assert from 'node:assert/strict';
import { type Area, area, newBadge, newDid, verdictOf } from '../area.js';

const hosted = (method: 'web' | 'webvh') =>
  area(
    async ({ tw, wait }) => {
      const did = await newDid(tw, { method, options: { path: method } });
      const ended = await newDid(tw, { method, options: { path: `${method}/ended` } });
      const [ofOldKey, ofEnded] = [await newBadge(tw, did), await newBadge(tw, ended)];
      const first = await tw.resolveDid(did).getOrThrow();
      wait(2);
      await tw.rotateKey({ did }).getOrThrow();
      await tw.deactivateDid(ended).getOrThrow();
      const { document } = await tw.resolveDid(did).getOrThrow();
      return { did, document, first, ofOldKey, ofEnded };
    },
    async ({ tw }, { did, document, first, ofOldKey, ofEnded }) => {
      assert.deepEqual((await tw.resolveDid(did).getOrThrow()).document, document);
      const { versionId } = first.metadata;
      assert.deepEqual((await tw.resolveDid(did, { versionId }).getOrThrow()).document, first.document);
      assert.deepEqual([await verdictOf(tw, ofOldKey), await verdictOf(tw, ofEnded)], ['valid', 'DID_DEACTIVATED']);
      await tw.rotateKey({ did }).getOrThrow();
      assert.equal(await verdictOf(tw, await newBadge(tw, did)), 'valid');
    },
  );

export const didWeb: Area = hosted('web');
export const didWebvh: Area = hosted('webvh');

export const didPeer: Area = area(
  async ({ tw }) => {
    const { document } = await tw.createDid({ method: 'peer', options: { numalgo: 4 } }).getOrThrow();
    return String(document.alsoKnownAs?.[0]);
  },
  async ({ tw }, short) => assert.equal((await tw.resolveDid(short).getOrThrow()).document.id, short),
);
