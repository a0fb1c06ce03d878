import assert from 'node:assert/strict';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson, readText } from '../vectors.js';

interface Entry {
  file: string;
  root: string;
  at: string;
  expected: string;
  claims: { iss: string; vct: string };
}

/** Beside the "typ" of their day. The reference issuer signs with a reader's certificate, which names a CRL. */
const WARNINGS: Readonly<Record<string, readonly string[]>> = {
  'eudi-reference-pid.txt': ['NONCONFORMING for readers', 'CRL_NOT_CHECKED names a CRL'],
};

export function* cases(): Iterable<Case> {
  const entries = readJson<Entry[]>('pid-sd-jwt/manifest.json');
  for (const { file, root, at, expected, claims } of entries) {
    yield {
      name: file,
      async run() {
        const fetch = async (url: string) => assert.fail(`${url} was asked for`);
        const sources = Object.fromEntries(
          entries.map(({ root: name }) => [name, [{ certificate: readText(`pid-sd-jwt/${name}`) }]]),
        );
        const tw = await TrustWeave.build((b) => b.trust({ x509: { sources } }).http({ fetch }));
        const encoded = readText(`pid-sd-jwt/${file}`);
        const policy = { at, trustedRoots: [{ root, types: [claims.vct] }] };

        const result = await tw.verify(encoded, policy);
        assert.equal(result.outcome, expected, JSON.stringify(result.errors));
        assert.ok(result.valid);
        assert.equal(result.credential.issuer, claims.iss);
        assert.deepEqual(JSON.parse(JSON.stringify(result.credential.document)), claims);
        assert.deepEqual(
          result.warnings.map(({ code, message }) => `${code} ${/"typ"|for readers|names a CRL/.exec(message)}`).sort(),
          ['NONCONFORMING "typ"', ...(WARNINGS[file] ?? [])].sort(),
        );

        const otherRoots = Object.keys(sources).filter((name) => name !== root);
        for (const change of [
          { trustedRoots: otherRoots },
          { trustedRoots: [{ root, types: ['urn:example:other'] }] },
          { at: '2020-01-01T00:00:00Z' },
        ]) {
          const { errors } = await tw.verify(encoded, { ...policy, ...change });
          assert.equal(errors[0]?.code, 'UNTRUSTED_ISSUER', JSON.stringify(change));
        }
        await tw.close();
      },
    };
  }
}
