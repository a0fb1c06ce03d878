import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readLog } from '../src/read-log.js';
import { resolutionOf } from '../src/resolution.js';
import { hash, newKey, owner, writeLog } from './logs.js';

const other = newKey();
const REFUSALS = ['INVALID_DID_DOCUMENT', 'BAD_RESPONSE'];
const outcomeOf = ({ did, text }) =>
  readLog(text, new Date(), DEFAULT_LIMITS)
    .then((versions) => resolutionOf(did, versions))
    .catch((error) => error.code);

const keyList = fc.subarray([owner.multikey, other.multikey]);
const step = fc.record({
  by: fc.constantFrom(owner, owner, other),
  parameters: fc.record(
    {
      updateKeys: keyList,
      nextKeyHashes: keyList.map((keys) => keys.map(hash)),
      deactivated: fc.constantFrom(false, false, true),
    },
    { requiredKeys: [] },
  ),
});

/** The specification's rules on who may sign an entry. */
function isAuthorised(steps) {
  let active: Record<string, unknown> | undefined;
  return steps.every(({ by, parameters }) => {
    const before = active;
    active = { updateKeys: [owner.multikey], ...before, ...parameters };
    if (before?.deactivated) return false;
    if (!before?.nextKeyHashes?.length) return (before ?? active).updateKeys.includes(by.multikey);
    const { updateKeys = [], nextKeyHashes } = parameters;
    return (
      nextKeyHashes &&
      updateKeys.includes(by.multikey) &&
      updateKeys.every((key) => before.nextKeyHashes.includes(hash(key)))
    );
  });
}

it('a log is accepted exactly when each entry is signed by a key that was in force', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 4 }), async (steps) => {
      const log = writeLog(...steps);
      const outcome = await outcomeOf(log);
      expect(outcome.metadata?.versionId ?? outcome).toBe(
        isAuthorised(steps) ? log.entries.at(-1).versionId : REFUSALS[0],
      );
    }),
  );
});

it('a well-signed entry with any value in it is refused with a code, or is the latest version', async () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom([], {}, [{ id: { toString: 1 } }], { toString: 1 }),
  );
  const names = ['method', 'updateKeys', 'nextKeyHashes', 'witness', 'watchers', 'portable', 'deactivated', 'ttl'];
  const some = (...keys) => fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 1 });
  const odd = fc.record(
    { parameters: some(...names), state: some('id', 'service', 'alsoKnownAs'), proof: some('expires', 'created') },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.asyncProperty(odd, async (last) => {
      const log = writeLog({}, last);
      const outcome = await outcomeOf(log);
      if (typeof outcome === 'string') expect(REFUSALS).toContain(outcome);
      else expect([outcome.metadata.versionId, log.entries[1].state.id]).toEqual([log.entries[1].versionId, log.did]);
    }),
  );
});

it('no edit of the text changes what a log says', async () => {
  const log = writeLog({}, { parameters: { updateKeys: [other.multikey] } }, { by: other });
  const expected = await outcomeOf(log);
  const put = fc.constantFrom('', ' ', '\n', '1', 'z', '"', ',', '{', '}', '\\', '"a":1,');
  await fc.assert(
    fc.asyncProperty(fc.nat(log.text.length), fc.nat(2), put, async (at, cut, put) => {
      const outcome = await outcomeOf({ ...log, text: log.text.slice(0, at) + put + log.text.slice(at + cut) });
      if (typeof outcome === 'string') expect(REFUSALS).toContain(outcome);
      else expect(outcome).toEqual(expected);
    }),
  );
});
