import { createPrivateKey, sign } from 'node:crypto';
import { createFakeFetch, type FakeFetch } from '@trustweave/testkit';
import { TrustWeave } from 'trustweave';
import { readJson } from './vectors.js';

interface StatusIssuer {
  readonly fetch: FakeFetch;
  signJwt(typ: string, payload: object): string;
  /** `valid`, or the codes of the errors. */
  verdict(credential: string): Promise<string>;
}

/** Most status vectors are unsigned. This signs them as their issuer, whose key a new verifier has pinned. */
export async function createStatusIssuer(issuer: string): Promise<StatusIssuer> {
  const { key } = readJson<{ key: Record<string, string> }>('token-status-list/status-list-token.json');
  const { d: _, ...publicKey } = key;
  const privateKey = createPrivateKey({ key, format: 'jwk' });
  const fetch = createFakeFetch();
  const tw = await TrustWeave.build((b) => b.http({ fetch }).issuerKeys({ [issuer]: { keys: [publicKey] } }));
  return {
    fetch,
    signJwt(typ, payload) {
      const parts = [{ alg: 'ES256', typ }, payload].map((part) => Buffer.from(JSON.stringify(part)));
      const signed = parts.map((part) => part.toString('base64url')).join('.');
      const signature = sign('sha256', Buffer.from(signed), { key: privateKey, dsaEncoding: 'ieee-p1363' });
      return `${signed}.${signature.toString('base64url')}`;
    },
    async verdict(credential) {
      const { valid, errors } = await tw.verify(credential, { strict: true });
      return valid ? 'valid' : [...new Set(errors.map(({ code }) => code))].join();
    },
  };
}
