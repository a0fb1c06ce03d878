import assert from 'node:assert/strict';
import { createHash, X509Certificate } from 'node:crypto';
import type { Case } from '../case.js';
import { type Reading, rootsAfter } from '../trust-list-roots.js';
import { readBytes, readJson, readText } from '../vectors.js';

interface Entry {
  file: string;
  root: string;
  at: string;
  date: string;
  nextUpdate?: string | null;
  entries: { sha256: string; docType: string[] }[];
}

const THIRTY_DAYS_MS = 30 * 86_400_000;
const digestOf = (pem: string) => createHash('sha256').update(new X509Certificate(pem).raw).digest('hex');
const readingOf = ({ file, root, at }: Entry): Reading => ({
  format: 'vical',
  list: readBytes(`vical/${file}`),
  signers: [readText(`vical/${root}`)],
  at,
});

export function* cases(): Iterable<Case> {
  const manifest = readJson<Entry[]>('vical/manifest.json');
  for (const entry of manifest) {
    const reading = readingOf(entry);
    yield {
      name: entry.file,
      async run() {
        assert.deepEqual(
          (await rootsAfter(reading)).map(({ certificate, types, purposes }) => [
            digestOf(certificate),
            types,
            purposes,
          ]),
          entry.entries.map(({ sha256, docType }) => [sha256, docType, ['credential']]),
        );
      },
    };
    yield {
      name: `${entry.file} is refused when changed, stale or under another root`,
      async run() {
        const list = Buffer.from(reading.list);
        list.write('x', list.lastIndexOf('org.iso.18013.5.1.mDL'));
        await assert.rejects(rootsAfter({ ...reading, list }), { code: 'INVALID_PROOF' });
        const at = entry.nextUpdate ?? new Date(Date.parse(entry.date) + THIRTY_DAYS_MS).toISOString();
        await assert.rejects(rootsAfter({ ...reading, at }), { code: 'EXPIRED' });
        const { signers } = readingOf(manifest.find(({ root }) => root !== entry.root) as Entry);
        await assert.rejects(rootsAfter({ ...reading, signers }), { code: 'UNTRUSTED_ISSUER' });
      },
    };
  }
  yield {
    name: "AAMVA's later list may follow the earlier, and not the reverse",
    async run() {
      const [later, earlier] = manifest.filter(({ file }) => file.startsWith('aamva')).map(readingOf);
      assert.ok(later && earlier);
      assert.equal((await rootsAfter(earlier, later)).length, 14);
      await assert.rejects(rootsAfter(later, earlier), { code: 'HISTORY_CONFLICT' });
    },
  };
}
