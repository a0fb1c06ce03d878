import { attempt, isJsonObject, type Limits, limitExceeded, toList } from '@trustweave/core';
import { imageKindOf, unbake } from '@trustweave/credentials/internal';
import { EXIT } from '../exit.js';
import { readCredential } from '../files.js';
import { type Instance, withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { readStructure, type Structure } from '../structure.js';

export async function inspect(session: Session, _options: object, file: string): Promise<number> {
  const settings = await readSettings(session);
  const { limits } = settings;
  const bytes = await readCredential(session, file, limits);
  const input = imageKindOf(bytes) ? (await unbake(bytes, limits)).encoded : bytes;
  const structure = readStructure(input, limits);
  const decoded = await withHome(session, settings, { access: 'public' }, async (tw) => ({
    ...(await describe(tw, input, structure)),
    credentials: await describeEnclosed(tw, structure, limits),
  }));
  const warning = 'UNVERIFIED: anybody could have written this. Check it with "trustweave verify".';
  await session.terminal.json({ verified: false, warning, ...decoded });
  if (!session.flags.json) session.terminal.note(warning, 'yellow');
  return EXIT.valid;
}

/** The common view comes first where the SDK can make one. The parts are shown either way. */
async function describe(
  tw: Instance,
  input: unknown,
  { kind, format, enclosed: _, ...parts }: Structure,
): Promise<object> {
  const view = await tw.decode(input as object);
  if (!view.ok) return { kind, format, problem: kind === 'credential' ? view.error : undefined, ...parts };
  const { id, types, issuer, validFrom, validUntil, subject } = view.value;
  return { kind, format, id, types, issuer, validFrom, validUntil, subject, ...parts };
}

async function describeEnclosed(tw: Instance, structure: Structure, limits: Limits): Promise<object[] | undefined> {
  const { document, payload } = structure;
  const envelope = document ?? (isJsonObject(payload?.vp) ? payload.vp : payload);
  const enclosed: readonly unknown[] = structure.enclosed ?? toList(envelope?.verifiableCredential);
  if (enclosed.length === 0) return undefined;
  if (enclosed.length > limits.maxItems) throw limitExceeded('The number of credentials', 'maxItems', limits);
  return Promise.all(
    enclosed.map(async (input) => {
      const inner = await attempt(() => readStructure(input, limits));
      return inner.ok ? describe(tw, input, inner.value) : { problem: inner.error };
    }),
  );
}
