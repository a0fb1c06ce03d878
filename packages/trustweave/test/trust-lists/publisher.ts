import { sign } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createHttp, DEFAULT_LIMITS } from '@trustweave/core/internal';
import { CborTag, cborMap, encodeCbor } from '@trustweave/kms/cose';
import { createStorage } from '@trustweave/storage/internal';
import { afterAll, onTestFinished } from 'vitest';
import { trustList } from '../../dist/index.js';
import { AUTHORITY, certify } from '../openssl.js';

export const LIST_URL = 'https://lists.example/current';
export const MDL = 'org.iso.18013.5.1.mDL';
export const PID = 'urn:eudi:pid:1';
export const SERVICE = 'http://uri.etsi.org/19602/SvcType';

const START = Math.floor(Date.now() / 1000) * 1000 + 86_400_000;
/** A time this many hours after the tests' start, which is tomorrow. */
export const hour = (hours: number) => new Date(START + hours * 3_600_000).toISOString();

const signWith = ({ privateKey }, data) => sign('sha256', data, { key: privateKey, dsaEncoding: 'ieee-p1363' });

export function jws(signer, header, payload) {
  const parts = [{ alg: 'ES256', x5c: [signer.der], ...header }, payload];
  const data = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  return `${data}.${signWith(signer, Buffer.from(data)).toString('base64url')}`;
}

export const serviceOf = (type, { der }, more = {}) => ({
  ServiceTypeIdentifier: `${SERVICE}/${type}`,
  ServiceDigitalIdentity: { X509Certificates: [{ val: der }] },
  ...more,
});

/** A publisher with a root and a signer, and an issuing authority for its lists to name. */
export function createPublisher() {
  const folder = mkdtempSync(join(tmpdir(), 'lists-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const make = (name, parent, extensions, options = {}) =>
    certify(folder, name, parent, extensions, { days: 90, ...options });
  const root = make('Publisher', undefined, AUTHORITY);
  const signer = make('List signer', root, ['extendedKeyUsage=critical,1.0.18013.5.1.8']);
  const authority = make('Authority', undefined, AUTHORITY);
  const documentSigner = make('Document signer', authority, []);

  function vical(members = {}, by = signer) {
    const payload = encodeCbor(
      cborMap(
        Object.fromEntries(
          Object.entries({
            version: '1.0',
            vicalProvider: 'Test',
            vicalIssueID: 5,
            date: new CborTag(0, hour(0)),
            nextUpdate: new CborTag(0, hour(24)),
            certificateInfos: [cborMap({ certificate: Buffer.from(authority.der, 'base64'), docType: [MDL] })],
            ...members,
          }).filter(([, value]) => value !== undefined),
        ),
      ),
    );
    const header = encodeCbor(new Map([[1, -7]]));
    const signature = signWith(by, encodeCbor(['Signature1', header, new Uint8Array(), payload]));
    return Buffer.from(encodeCbor([header, new Map([[33, Buffer.from(by.der, 'base64')]]), payload, signature]));
  }

  function lote(
    { scheme = {}, entity = {}, services = [serviceOf('PID/Issuance', authority)], header = {} } = {},
    by = signer,
  ) {
    const ListAndSchemeInformation = {
      LoTEVersionIdentifier: 1,
      LoTESequenceNumber: 5,
      ListIssueDateTime: hour(0),
      NextUpdate: hour(24),
      ...scheme,
    };
    const TrustedEntityServices = services.map((ServiceInformation) => ({ ServiceInformation }));
    const TrustedEntitiesList = [{ TrustedEntityInformation: entity, TrustedEntityServices }];
    return jws(by, header, { LoTE: { ListAndSchemeInformation, TrustedEntitiesList } });
  }

  const credential = (vct = PID, by = documentSigner) => `${jws(by, { typ: 'dc+sd-jwt' }, { vct })}~`;
  return { make, root, signer, authority, vical, lote, credential };
}

/** A source as one instance would use it, with a site and a clock that the test sets. */
export function subscribe(options, { list = undefined, url = 'sqlite::memory:', name = 'list', limits = {} } = {}) {
  const state = { list, now: hour(0), requests: 0 };
  const clock = () => new Date(state.now);
  async function fetch() {
    state.requests++;
    const headers = { 'cache-control': 'max-age=999999' };
    return state.list ? new Response(state.list, { headers }) : new Response('', { status: 503 });
  }
  const storage = createStorage({ url });
  onTestFinished(() => storage.close());
  const bounds = { ...DEFAULT_LIMITS, ...limits };
  const context = { name, storage, clock, limits: bounds, http: createHttp({ fetch }, clock, bounds) };
  const source = trustList({ ...(!options.content && { url: LIST_URL }), ...options });
  const roots = () => source.roots(context);
  /** How many roots there are, or the code of the refusal. */
  const outcome = () =>
    roots().then(
      ({ length }) => length,
      ({ code }) => code,
    );
  return Object.assign(state, { roots, outcome, storage });
}
