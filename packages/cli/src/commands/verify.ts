import { attempt } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { imageKindOf } from '@trustweave/credentials/internal';
import { asUsage, EXIT } from '../exit.js';
import { type Instance, withHome } from '../home.js';
import { openInput } from '../json-lines.js';
import { printReport, type Result, unchecked } from '../report.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { readStructure } from '../structure.js';
import { verifyLines } from './verify-lines.js';

interface Options {
  readonly at?: string;
  readonly trust?: readonly string[];
  readonly challenge?: string;
  readonly domain?: string;
  readonly key?: readonly string[];
  readonly nameBy?: readonly string[];
  readonly status: boolean;
  readonly strict?: boolean;
  readonly lines?: boolean;
}

export async function verify(session: Session, options: Options, file: string): Promise<number> {
  const { challenge, domain } = options;
  const at = await asUsage(() => (options.at === undefined ? undefined : toDate(options.at, '--at')));
  const policy = {
    at,
    trustedIssuers: options.trust,
    expectedKeys: options.key,
    contexts: options.nameBy,
    checkStatus: options.status,
    strict: options.strict,
  };
  const settings = await readSettings(session);
  const { limits } = settings;
  const input = await openInput(session, file, options.lines === true, limits);
  // A wrong guess is safe: each of the two calls refuses what is meant for the other.
  const kindOf = async (bytes: Uint8Array) =>
    (await attempt(() => readStructure(bytes, limits))).getOrNull()?.kind ?? 'credential';
  const judge = (tw: Instance, kind: string, bytes: Uint8Array): Promise<Result> =>
    kind === 'presentation'
      ? tw.verifyPresentation(bytes, { ...policy, challenge: challenge ?? null, domain: domain ?? null })
      : tw.verify(bytes, { ...policy, challenge, domain });

  if ('lines' in input) {
    return withHome(session, settings, { access: 'public' }, (tw) =>
      verifyLines(session, input.lines, async (bytes) => judge(tw, await kindOf(bytes), bytes), limits),
    );
  }
  const { bytes } = input;
  const kind = await kindOf(bytes);
  const result = await withHome(session, settings, { access: 'public' }, (tw) => judge(tw, kind, bytes)).catch(
    unchecked,
  );

  if (session.flags.json) await session.terminal.json(result);
  else {
    await printReport(session.terminal, kind, result);
    if (result.valid && imageKindOf(bytes))
      session.terminal.note('note: The picture is not signed, only the credential in it.');
  }
  if (!result.valid && looksLikeDossier(bytes))
    session.terminal.note(
      `hint: This is a contract's dossier, not a credential. Run "trustweave contract verify FILE".`,
    );
  return EXIT[result.outcome];
}

/** By its text, since a dossier may be larger than what was read of it. UTF-16 has a zero beside each letter. */
function looksLikeDossier(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\0', '');
  return /"type"\s*:\s*"ContractDossier"/.test(text) || (text.includes('"exportedAt"') && text.includes('"agreement"'));
}
