import assert from 'node:assert/strict';
import { TrustWeave } from 'trustweave';
import type { Case } from '../case.js';
import { readJson, readText } from '../vectors.js';

interface Entry {
  file: string;
  root: string;
  at: string;
  claims: { iss: string };
}

export function* cases(): Iterable<Case> {
  for (const { file, root, at, claims } of readJson<Entry[]>('pid-sd-jwt/manifest.json')) {
    yield {
      name: file,
      async run() {
        const x509 = { roots: [readText(`pid-sd-jwt/${root}`)] };
        const tw = await TrustWeave.build((b) => b.trust({ x509 }).clock(() => new Date(at)));
        const result = await tw.verify(readText(`pid-sd-jwt/${file}`), { trustedIssuers: [claims.iss] });
        assert.ok(result.valid, JSON.stringify(result.errors));
        // They date from before the present "typ", which is all that `strict` would refuse.
        assert.deepEqual(
          result.warnings.map(({ code, message }) => [code, message.includes('"typ"')]),
          [['NONCONFORMING', true]],
        );
        assert.deepEqual(JSON.parse(JSON.stringify(result.credential.document)), claims);
      },
    };
  }
}
