import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join } from 'node:path';
import { quote } from '@trustweave/core';
import { isLoopback } from '@trustweave/core/internal';
import { webIdOf } from '@trustweave/did';
import type { KeyAlgorithm } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import { didsOfHome } from '../own-dids.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

interface Options {
  readonly publicUrl?: string;
  readonly algorithm?: KeyAlgorithm;
}

export async function init(session: Session, { publicUrl: given, algorithm }: Options): Promise<number> {
  const { terminal, flags } = session;
  const settings = await readSettings(session, given);
  const { folder, publicUrl } = settings;
  const file = join(folder, 'config.json');
  const hasConfig = existsSync(file);
  if (hasConfig && publicUrl !== (await readSettings(session)).publicUrl)
    throw new UsageError(`${quote(file)} exists, and is never overwritten. Put the URL in it, as "server.publicUrl".`);
  const url = publicUrl === undefined ? undefined : new URL(publicUrl);
  if (url?.protocol === 'http:' && !isLoopback(url.hostname))
    throw new UsageError(
      'Verifiers fetch nothing without HTTPS. Give an https URL, or http://localhost:PORT for a trial.',
    );
  const place = url && (await asUsage(() => placeOf(url)));

  const { did } = await withHome(session, settings, { access: 'create' }, async (tw) => {
    const [earlier] = await didsOfHome(tw, 1);
    if (earlier) throw new UsageError(`${quote(folder)} is set up already. "trustweave did list" shows its DIDs.`);
    await asUsage(() => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      if (!hasConfig)
        writeFileSync(file, `${JSON.stringify(configFor(publicUrl, place), null, 2)}\n`, { flag: 'wx', mode: 0o600 });
    });
    return tw.createDid({ method: place ? 'web' : 'key', algorithm, options: place }).getOrThrow();
  });

  await (flags.json ? terminal.json({ home: folder, did, publicUrl }) : terminal.line(did));
  terminal.note(`The home is ${folder}. Back it up, and keep the passphrase apart from it.`);
  if (!url)
    terminal.note('Before you issue revocable credentials for others, set "server.publicUrl" in its config.json.');
  else
    terminal.note(`Next: "trustweave api-key create --scope '*'", "trustweave serve", and then "trustweave doctor".`);
  return EXIT.valid;
}

/** Where the did:web lives. It cannot at an IP address, and without a port it means 443. */
function placeOf({ protocol, host, hostname, port, pathname }: URL): { domain: string; path: string[] } | undefined {
  if (isIP(hostname.replace(/^\[|\]$/g, ''))) return undefined;
  const domain = protocol === 'http:' && !port ? `${host}:80` : host;
  const path = pathname.split('/').filter(Boolean).map(decodeURIComponent);
  webIdOf(domain, path);
  return { domain, path };
}

function configFor(publicUrl: string | undefined, place: { domain: string } | undefined): object {
  if (publicUrl === undefined) return {};
  const { protocol, hostname, port } = new URL(publicUrl);
  return {
    // With no proxy before it, the server itself must listen there.
    server: {
      publicUrl,
      ...(protocol === 'http:' && {
        port: Number(port || 80),
        ...(hostname !== 'localhost' && { host: hostname.replace(/^\[|\]$/g, '') }),
      }),
    },
    ...(place && { dids: { web: { domain: place.domain } } }),
    ...(isLoopback(hostname) && { http: { allowHosts: [hostname] } }),
  };
}
