// The trust lists of config.json: those of `trust.x509.sources` that are objects.
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isJsonObject, type Json, type JsonObject, parseInput, quote } from '@trustweave/core';
import { type RootSource, type TrustListOptions, trustList } from 'trustweave';
import * as v from 'valibot';
import { UsageError } from './exit.js';
import { readBytes, readCertificates } from './files.js';
import type { Session } from './session.js';
import type { Settings } from './settings.js';

const XML_PLUGIN = '@trustweave/trusted-list-xml';

// `trustList` checks the rest.
const listSchema = v.pipe(
  v.looseObject({
    format: v.picklist(['vical', 'lote', 'xml']),
    file: v.optional(v.string()),
    signers: v.array(v.string()),
  }),
  v.check(({ url, file }) => (url === undefined) !== (file === undefined), 'must have "url" or "file", not both'),
);

function sourcesOf({ trust }: Settings): JsonObject {
  return isJsonObject(trust?.x509) && isJsonObject(trust.x509.sources) ? trust.x509.sources : {};
}

export function namesTrustList(settings: Settings): boolean {
  return Object.values(sourcesOf(settings)).some(isJsonObject);
}

/** The `trust` setting as the builder takes it. Plugins are looked for from `application`. */
export async function withTrustLists(
  session: Session,
  settings: Settings,
  application: string,
): Promise<object | undefined> {
  if (!namesTrustList(settings)) return settings.trust;
  const inHome = (path: string) => resolve(settings.folder, path);

  async function toSource(name: string, written: Json): Promise<RootSource> {
    const { format, file, signers, ...rest } = parseInput(listSchema, written, `The trust list ${quote(name)}`);
    const readSigner = (signer: string) =>
      signer.includes('-----BEGIN') ? signer : readCertificates(session, inHome(signer));
    return trustList({
      ...rest,
      format: format === 'xml' ? await loadXmlFormat(application) : format,
      signers: await Promise.all(signers.map(readSigner)),
      ...(file !== undefined && { content: () => readBytes(session, inHome(file), settings.limits) }),
    });
  }

  const sources: [string, unknown][] = [];
  for (const [name, source] of Object.entries(sourcesOf(settings)))
    sources.push([name, isJsonObject(source) ? await toSource(name, source) : source]);
  return { ...settings.trust, x509: { ...(settings.trust?.x509 as JsonObject), sources: Object.fromEntries(sources) } };
}

async function loadXmlFormat(application: string): Promise<TrustListOptions['format']> {
  let entry: string;
  try {
    entry = createRequire(join(application, 'package.json')).resolve(XML_PLUGIN);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new UsageError(`A trust list in XML needs ${XML_PLUGIN}. Install it in ${quote(application)}.`);
  }
  return (await import(pathToFileURL(entry).href)).trustedListXml;
}
