import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { asList, asMap, decodeCbor, encodeCbor } from '@trustweave/kms/cose';
import { type Credential, TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readBytes, readJson, readText } from '../vectors.js';

interface Entry {
  file: string;
  anchor: string;
  kind: 'deviceResponse' | 'issuerSigned';
  at: string;
  expected: 'valid' | 'invalid' | 'disputed';
  sessionTranscript?: { hex: string } | null;
  readerKey?: object;
  documents: { docType: string; elements: Record<string, string[]>; sample: Record<string, unknown> }[];
}

/** So that none is refused for a reason other than its own. */
const FAULTS: Record<string, RegExp> = {
  'auth0-changed-value.cbor': /^INVALID_PROOF .*family_name/,
  'eudi-other-root.cbor': /^UNTRUSTED_ISSUER/,
  'spruce-expired.cbor': /^EXPIRED/,
  'empty-x5chain.cbor': /^INVALID_PROOF .*x5chain/,
  'eudi-mdl.cbor': /^NONCONFORMING .*issuing_country/,
  'eudi-pid-and-mdl.cbor': /^NONCONFORMING .*reader/,
  'authlete-mdl.cbor': /^NONCONFORMING .*country/,
};

/** Where the source has no transcript, only what the issuers signed can be judged. */
function issuerParts({ kind }: Entry, bytes: Uint8Array): Uint8Array[] {
  if (kind === 'issuerSigned') return [bytes];
  const documents = asMap(decodeCbor(bytes, 'It', DEFAULT_LIMITS), 'It').get('documents');
  return asList(documents, 'It').map((document) => encodeCbor(asMap(document, 'It').get('issuerSigned')));
}

async function judge(tw: TrustWeave, entry: Entry, strict: boolean, transcript = entry.sessionTranscript?.hex) {
  const bytes = readBytes(`mdoc/${entry.file}`);
  const options = { strict, checkStatus: false };
  const results = transcript
    ? [
        await tw.verifyPresentation(bytes, {
          ...options,
          sessionTranscript: Buffer.from(transcript, 'hex'),
          readerKey: entry.readerKey,
          challenge: null,
          domain: null,
        }),
      ]
    : await tw.verifyMany(issuerParts(entry, bytes), options);
  return {
    faults: results.flatMap(({ errors }) => errors.map(({ code, message }) => `${code} ${message}`)),
    credentials: results.flatMap((result): readonly Credential[] =>
      result.valid ? ('credential' in result ? [result.credential] : result.credentials) : [],
    ),
  };
}

function checkContent(credentials: readonly Credential[], { documents }: Entry): void {
  assert.equal(credentials.length, documents.length);
  for (const [index, { docType, elements, sample }] of documents.entries()) {
    const { types, subject } = credentials[index] as Credential;
    assert.deepEqual(types, [docType]);
    const names = Object.entries(subject).map(([namespace, values]) => [namespace, Object.keys(values as object)]);
    assert.deepEqual(Object.fromEntries(names), elements);
    const values = Object.assign({}, ...Object.values(subject));
    for (const [name, value] of Object.entries(sample)) assert.deepEqual(values[name], value);
  }
}

export function cases(): Case[] {
  return readJson<Entry[]>('mdoc/manifest.json').map((entry) => ({
    name: entry.file,
    async run() {
      const x509 = { roots: [readText(`mdoc/${entry.anchor}`)] };
      const tw = await TrustWeave.build((b) => b.trust({ x509 }).clock(() => new Date(entry.at)));
      const [lenient, strict] = [await judge(tw, entry, false), await judge(tw, entry, true)];
      if (entry.expected === 'valid') assert.deepEqual(strict.faults, []);
      else assert.match(strict.faults[0] ?? 'none', FAULTS[entry.file] ?? /^(?!none)/);
      if (entry.expected === 'invalid') return assert.deepEqual(lenient.credentials, []);
      assert.deepEqual(lenient.faults, []);
      checkContent(lenient.credentials, entry);
      if (entry.sessionTranscript)
        assert.match((await judge(tw, entry, false, '83f6f6f6')).faults[0] ?? 'none', /^HOLDER_MISMATCH/);
    },
  }));
}
