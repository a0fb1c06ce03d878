import { describe, test } from 'vitest';
import { timestampAuthority as provider } from '../../trust/src/internal.js';
import { hasOpenssl, startAuthority } from '../../trustweave/test/timestamps/authority.js';
import { anchorClientSuite } from '../src/index.js';

describe.runIf(hasOpenssl)('rfc3161, against openssl ts', async () => {
  if (!hasOpenssl) return;
  const { options, http } = await startAuthority();
  const suite = await anchorClientSuite({ provider, options, chainId: 'rfc3161:test', configure: (b) => b.http(http) });
  for (const { name, run } of suite) test(name, run);
});
