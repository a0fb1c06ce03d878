import { deepFreeze, formatDateTime, lazy, nonEmptyText, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { applyChange, firstDocument } from '../apply-change.js';
import { algorithmSchema, type KeyChoice } from '../create-did.js';
import { type DidDocument, parseDidDocument } from '../document.js';
import type { DidFile, DidMethod, DidMethodContext, DidMethodProvider, DidVersion, Resolution } from '../method.js';
import { toDidError } from '../remote-errors.js';
import type { ParsedDid } from '../syntax.js';
import { fetchDocument, MAX_DOCUMENT_BYTES } from './fetch-document.js';
import { type Head, History, type Version } from './history.js';
import { webFolderOf, webIdOf } from './location.js';

/** Where a new DID is to live. The builder's options are the default of those given to `createDid`. */
export interface WebLocation {
  /** With the port, if it is not 443. Needed only to create. */
  readonly domain?: string;
  /** Such as `users/alice`. */
  readonly path?: string | readonly string[];
}

const locationEntries = {
  domain: v.optional(nonEmptyText),
  path: v.optional(v.union([v.string(), v.array(v.string())])),
};
const webLocationSchema: v.GenericSchema<WebLocation> = v.strictObject(locationEntries);

export const didWeb: DidMethodProvider<'web', WebLocation & KeyChoice> = {
  kind: 'did',
  name: 'web',
  options: v.strictObject({ ...locationEntries, algorithm: algorithmSchema }),
  create: createMethod,
};

const urlOf = ({ id }: Pick<ParsedDid, 'id'>) => new URL('did.json', webFolderOf(id));
const toFile = (url: URL, document: unknown): DidFile => ({
  url: url.href,
  path: url.pathname,
  mediaType: 'application/did+json',
  body: `${JSON.stringify(document, null, 2)}\n`,
});
const notHeld = (did: string) => new TrustWeaveError('DID_NOT_FOUND', `This database does not hold ${quote(did)}.`);
const deactivated = (did: string) => new TrustWeaveError('DID_DEACTIVATED', `${quote(did)} has been deactivated.`);

function createMethod(
  defaults: WebLocation & KeyChoice,
  { storage, http, clock, limits }: DidMethodContext,
): DidMethod {
  if (defaults.domain !== undefined) webIdOf(defaults.domain, defaults.path);
  const history = lazy(() => History.open(storage));
  // A version never changes, so only the number of the latest is read each time.
  const latest = new LRUCache<string, Resolution>({ max: 1000, maxSize: 8 * 1024 * 1024 });

  async function read(head: Head, version?: DidVersion): Promise<Resolution | undefined> {
    const key = `${head.location} ${head.version}`;
    const known = version ? undefined : latest.get(key);
    const row = known ? undefined : await (await history()).version(head, version);
    if (!row) return known;
    const document = JSON.parse(row.document);
    const last = row.version < head.version ? (await read(head))?.document : document;
    const metadata = {
      created: formatDateTime(new Date(head.created_at)),
      updated: formatDateTime(new Date(row.updated_at)),
      versionId: String(row.version),
      ...(row.version < head.version && { nextVersionId: String(row.version + 1) }),
      ...(last === null && { deactivated: true }),
    };
    const resolution = deepFreeze({ document, metadata, noCache: true });
    if (!version) latest.set(key, resolution, { size: row.document.length });
    return resolution;
  }

  async function fileAt(url: URL): Promise<DidFile | undefined> {
    const head = await (await history()).head(url);
    const document = head && ((await read(head))?.document as DidDocument | null);
    if (document === null) throw deactivated(url.href);
    return document && toFile(urlOf({ id: document.id.slice('did:web:'.length) }), document);
  }

  async function append(did: ParsedDid, next: (document: DidDocument) => DidDocument | null): Promise<void> {
    await (await history()).append(urlOf(did), clock().getTime(), (row: Version | undefined) => {
      const document: DidDocument | null | undefined = row && JSON.parse(row.document);
      if (document === null) throw deactivated(did.did);
      if (document?.id !== did.did) throw notHeld(did.did);
      return next(document);
    });
  }

  return {
    versioned: true,
    choosesPurposes: true,
    algorithm: defaults.algorithm,
    domain: defaults.domain,
    fileAt,

    async resolve(did, version) {
      const url = urlOf(did);
      const head = await (await history()).head(url);
      const held = head && (await read(head, version));
      if (held) return held;
      if (head) throw new TrustWeaveError('NOT_FOUND', `${quote(did.did)} has no such version.`);
      if (version)
        throw new TrustWeaveError(
          'UNSUPPORTED_OPERATION',
          'Only the database that holds a did:web knows its earlier versions.',
        );
      return { document: await fetchDocument(http, url).catch((error) => Promise.reject(toDidError(error, did.did))) };
    },

    async create({ key, options, purposes }) {
      const { domain = defaults.domain, path = defaults.path } = parseInput(
        webLocationSchema,
        options,
        'The options of a did:web',
      );
      if (domain === undefined)
        throw new TrustWeaveError('INVALID_INPUT', "A did:web needs a domain: .did('web', { domain }).");
      const id = webIdOf(domain, path);
      const did = `did:web:${id}`;
      if (
        await (await history()).create(
          urlOf({ id }),
          await firstDocument(did, key.publicKey, purposes),
          clock().getTime(),
        )
      )
        return did;
      throw new TrustWeaveError(
        'ALREADY_EXISTS',
        `${quote(did)} exists already. Use it, or give another place with options: { path }.`,
      );
    },

    update: (did, change) =>
      append(did, (document) =>
        parseDidDocument(applyChange(document, change), did.did, { ...limits, maxBytes: MAX_DOCUMENT_BYTES / 2 }),
      ),
    deactivate: (did) => append(did, () => null),

    async files(did) {
      const file = await fileAt(urlOf(did));
      if (!file || JSON.parse(file.body).id !== did.did) throw notHeld(did.did);
      return [file];
    },
  };
}
