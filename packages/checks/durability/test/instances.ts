import { fileURLToPath } from 'node:url';
import webvh from '@trustweave/did-webvh';
import { createStorage } from '@trustweave/storage/internal';
import { TrustWeave } from 'trustweave';
import { onTestFinished } from 'vitest';
import { PASSPHRASE } from '../src/workload.js';

export type NewUrl = () => Promise<string>;

/** Letters that a lax collation folds together, four-byte characters, NUL and what SQL must escape. */
export const AWKWARD = 'Ünï ß 😀 \0 \' " \\ ? $1 ';

export const programPath = (name: string) => fileURLToPath(new URL(`../dist/${name}.js`, import.meta.url));

const offline = () => Promise.resolve(new Response(null, { status: 404 }));

/** An instance with every owner of a table, and no network. */
export function build(url: string, { tenant = undefined, passphrase = PASSPHRASE } = {}) {
  return TrustWeave.build((b) =>
    b
      .use(webvh)
      .storage({ url, tenant })
      .keys({ provider: 'database', passphrase })
      .http({ fetch: offline })
      .did('key')
      .did('peer')
      .did('web', { domain: 'issuer.example' })
      .did('webvh', { domain: 'issuer.example' })
      .anchor('local:main'),
  );
}

export async function open(url: string, options = {}) {
  const tw = await build(url, options);
  onTestFinished(() => tw.close());
  return tw;
}

export function openStorage(url: string) {
  const storage = createStorage({ url });
  onTestFinished(() => storage.close());
  return storage;
}

export const openTables = (url: string, schema = { name: 'test', migrations: [] }) =>
  openStorage(url).open<Record<string, Record<string, string | number>>>(schema);

export const newDid = async (tw, request = {}) => (await tw.createDid(request).getOrThrow()).did;

/** `valid`, or the codes of the errors. */
export async function verdict(tw, credential, options = {}) {
  const { valid, errors } = await tw.verify(credential, options);
  return valid ? 'valid' : [...new Set(errors.map(({ code }) => code))].join();
}

/** `ok`, or the code of a failed result or a rejection. */
export const codeOf = (call) =>
  call.then(
    (result) => (result?.ok === false ? result.error.code : 'ok'),
    (error) => error.code,
  );

export const times = <T>(count: number, work: (at: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, at) => work(at)));
