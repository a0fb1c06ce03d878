import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { quote, TrustWeaveError } from '@trustweave/core';
import { EXIT, UsageError } from '../exit.js';
import { readBytes, writeWhole } from '../files.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

interface Options {
  readonly image: string;
  readonly out?: string;
  readonly replace?: boolean;
}

export async function bake(
  session: Session,
  { image: picture, out = '-', replace }: Options,
  file: string,
): Promise<number> {
  const { io, terminal, flags } = session;
  const path = out === '-' ? undefined : resolve(io.cwd(), out);
  if (!path && (io.stdout.isTTY || flags.json))
    throw new UsageError('An image cannot go to a terminal or into JSON. Name a file with --out FILE.');
  if (path && !replace && existsSync(path))
    throw new UsageError(`${quote(out)} exists. Name another file, or add --replace.`);
  const settings = await readSettings(session);
  const credential = await readBytes(session, file, settings.limits);
  const image = await readBytes(session, picture, settings.limits);
  const baked = await withHome(session, settings, { access: 'public' }, async (tw) =>
    tw.bake({ credential, image, replace }),
  );
  if (!baked.ok && baked.error.code === 'ALREADY_EXISTS')
    throw new TrustWeaveError('ALREADY_EXISTS', 'The image already holds a badge. Add --replace to overwrite it.');
  await (path ? writeWhole(path, baked.getOrThrow()) : terminal.write(baked.getOrThrow()));
  if (flags.json) await terminal.json({ file: path });
  return EXIT.valid;
}
