import { resolve } from 'node:path';
import { quote, TrustWeaveError } from '@trustweave/core';
import { matchesIntegrity } from '@trustweave/core/internal';
import { extensionContext } from 'trustweave';
import { type Download, download } from '../contexts/download.js';
import { type Pin, removePin, savePin } from '../contexts/pins.js';
import { EXIT, UsageError } from '../exit.js';
import { readBytes } from '../files.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings, requireNamedHome, type Settings } from '../settings.js';

interface Options {
  readonly from?: string;
  readonly digest?: string;
  readonly update?: boolean;
}

const isWebUrl = (text: string) => /^https?:\/\//i.test(text);
const withoutDocument = ({ document: _document, ...entry }: Pin) => entry;

export async function pin(session: Session, { from, digest, update }: Options, url: string): Promise<number> {
  const { terminal, flags, io } = session;
  if (/\s/.test(url) || !URL.canParse(url)) throw new UsageError(`Give the URL of a context, not ${quote(url)}.`);
  if (!from && !isWebUrl(url)) throw new UsageError(`${quote(url)} cannot be fetched. Give its content with --from.`);
  if (digest !== undefined && !/^sha(256|384|512)-[\w+/-]+={0,2}$/.test(digest))
    throw new UsageError('--digest must look like sha256-<base64>.');
  // A context given by flag is gone after this command, so it cannot stand in for an import.
  const settings = await readSettings({ ...session, flags: { ...flags, context: undefined } });
  const earlier = settings.pins.get(url);
  if (settings.contexts[url] !== earlier?.document)
    throw new UsageError(`config.json already has a file for ${quote(url)}. Remove it there first.`);

  const { gather } = await import('../contexts/gather.js');
  const [own, ...imported] = await withHome(session, settings, { access: 'public', makesHome: true }, (tw) => {
    const { environment } = extensionContext(tw);
    async function getContent(): Promise<Download> {
      const content =
        from === undefined || isWebUrl(from)
          ? await download(from ?? url, environment)
          : {
              url: from === '-' ? from : resolve(io.cwd(), from),
              body: await readBytes(session, from, settings.limits),
            };
      if (digest === undefined || matchesIntegrity(content.body, digest)) return content;
      throw new TrustWeaveError(
        'INVALID_INPUT',
        `The content of ${quote(url)} does not have the digest that you gave.`,
      );
    }
    return gather(url, getContent, settings.contexts, environment);
  });

  if (!own) {
    if (digest !== undefined) throw new UsageError(`${quote(url)} is bundled, and has no digest to check.`);
    if (flags.json) await terminal.json({ status: 'bundled', contexts: [] });
    else terminal.note('This context is bundled, and needs no pin.');
    return EXIT.valid;
  }
  const status = !earlier ? 'pinned' : earlier.digest === own.digest ? 'unchanged' : 'updated';
  if (status === 'updated' && !update) {
    throw new TrustWeaveError(
      'CONFLICT',
      `${quote(url)} has changed from ${earlier?.digest} to ${own.digest}. The pin stays, since credentials signed under it may not verify under the new content. Review that, and add --update to take it.`,
    );
  }
  const pins = [{ ...own, pinnedAt: (status === 'unchanged' && earlier?.pinnedAt) || own.pinnedAt }, ...imported];
  // Imports first, so that an interruption leaves no pin that lacks one.
  for (const each of pins.toReversed()) await savePin(settings.folder, each);

  if (flags.json) await terminal.json({ status, contexts: pins.map(withoutDocument) });
  else {
    for (const each of pins) await terminal.line(`${each.digest}  ${each.url}`);
    for (const each of pins)
      if (each.source !== each.url) terminal.note(`${quote(each.url)} was read from ${quote(each.source)}.`);
    const more = imported.length > 0 ? `, with ${imported.length} that it imports` : '';
    terminal.note(`The context is ${status}${more}. Verifying now reads it from the home.`);
  }
  return EXIT.valid;
}

async function readHome(session: Session): Promise<Settings> {
  const settings = await readSettings(session);
  requireNamedHome(session, settings);
  return settings;
}

export async function list(session: Session): Promise<number> {
  const pins = [...(await readHome(session)).pins.values()];
  if (session.flags.json) await session.terminal.json(pins.map(withoutDocument));
  else for (const { digest, pinnedAt, url } of pins) await session.terminal.line(`${digest}  ${pinnedAt}  ${url}`);
  return EXIT.valid;
}

export async function show(session: Session, _options: object, url: string): Promise<number> {
  await session.terminal.json(findPin((await readHome(session)).pins, url).document);
  return EXIT.valid;
}

export async function remove(session: Session, _options: object, url: string): Promise<number> {
  const { pins, folder } = await readHome(session);
  findPin(pins, url);
  // Two contexts may import each other, and then either may go first.
  const importer = [...pins.values()].find(
    (other) => other.imports.includes(url) && !pins.get(url)?.imports.includes(other.url),
  );
  if (importer)
    throw new TrustWeaveError('CONFLICT', `The pinned context ${quote(importer.url)} imports it. Remove that first.`);
  await removePin(folder, url);
  if (session.flags.json) await session.terminal.json({ removed: url });
  else session.terminal.note('The context is no longer pinned.');
  return EXIT.valid;
}

function findPin(pins: ReadonlyMap<string, Pin>, url: string): Pin {
  const found = pins.get(url);
  if (found) return found;
  throw new TrustWeaveError('NOT_FOUND', `${quote(url)} is not pinned. See "trustweave context list".`);
}
