import assert from 'node:assert/strict';
import { DEFAULT_LIMITS } from '@trustweave/core/internal';
import { asBytes, asMap, decodeCbor, parseSign1 } from '@trustweave/kms/cose';
import type { Case } from '../case.js';
import { createStatusIssuer } from '../status-issuer.js';
import { readJson } from '../vectors.js';

interface Tokens {
  statusListToken: { hex: string; sub: string; statuses: number[] };
  referencedToken: { hex: string; iss: string };
}

const STATUS_CLAIM = 65_535;

export function* cases(): Iterable<Case> {
  const { statusListToken, referencedToken } = readJson<Tokens>('status-list-cwt/tokens.json');
  const { hex, sub: uri, statuses } = statusListToken;
  const { iss } = referencedToken;
  async function verdictOf(status_list: object, list = hex): Promise<string> {
    const { fetch, signJwt, verdict } = await createStatusIssuer(iss);
    fetch.route(uri, () => new Response(Buffer.from(list, 'hex')));
    return verdict(`${signJwt('dc+sd-jwt', { iss, vct: 'Example', status: { status_list } })}~`);
  }

  yield {
    name: 'each entry of the signed list, and the one past its end',
    async run() {
      for (const [idx, expected] of [
        ...statuses.map((one) => (one ? 'REVOKED' : 'valid')),
        'STATUS_UNAVAILABLE',
      ].entries())
        assert.equal(await verdictOf({ idx, uri }), expected, `entry ${idx}`);
    },
  };
  yield {
    name: 'the list with a changed signature',
    run: async () => assert.equal(await verdictOf({ idx: 1, uri }, `${hex.slice(0, -2)}00`), 'STATUS_UNAVAILABLE'),
  };
  yield {
    // A bare CWT is no credential, so its claim is carried over to one.
    name: 'the status claim of the referenced token',
    async run() {
      const decode = (bytes: Uint8Array) => decodeCbor(bytes, 'It', DEFAULT_LIMITS);
      const { payload } = parseSign1(decode(Buffer.from(referencedToken.hex, 'hex')), 'It', DEFAULT_LIMITS);
      const status = asMap(asMap(decode(asBytes(payload, 'It')), 'It').get(STATUS_CLAIM), 'status');
      assert.equal(await verdictOf(Object.fromEntries(asMap(status.get('status_list'), 'status_list'))), 'REVOKED');
    },
  };
}
