import { attempt } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { imageKindOf } from '@trustweave/credentials/internal';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { readCertificates } from '../files.js';
import { type Instance, withHome } from '../home.js';
import { openInput } from '../json-lines.js';
import { unwrapMdoc } from '../mdoc/bytes.js';
import { readReaderKey, readTranscript } from '../mdoc/flags.js';
import { printReport, type Result, unchecked } from '../report.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import { readStructure } from '../structure.js';
import { verifyLines } from './verify-lines.js';

interface Options {
  readonly at?: string;
  readonly trust?: readonly string[];
  readonly root?: readonly string[];
  readonly sessionTranscript?: string;
  readonly readerKey?: string;
  readonly challenge?: string;
  readonly domain?: string;
  readonly key?: readonly string[];
  readonly nameBy?: readonly string[];
  readonly status: boolean;
  readonly strict?: boolean;
  readonly lines?: boolean;
}

export async function verify(session: Session, options: Options, file: string): Promise<number> {
  const { challenge, domain, root } = options;
  const binding = await asUsage(() => readBinding(session, options));
  const at = await asUsage(() => (options.at === undefined ? undefined : toDate(options.at, '--at')));
  const policy = {
    at,
    trustedIssuers: options.trust,
    trustedRoots: root && (await asUsage(() => Promise.all(root.map((path) => readCertificates(session, path))))),
    expectedKeys: options.key,
    contexts: options.nameBy,
    checkStatus: options.status,
    strict: options.strict,
  };
  const settings = await readSettings(session);
  const { limits } = settings;
  const input = await openInput(session, file, options.lines === true, limits);
  async function identify(saved: Uint8Array) {
    const bytes = await unwrapMdoc(saved, limits);
    // A wrong guess is safe: each of the two calls refuses what is meant for the other.
    const { kind = 'credential', format } = (await attempt(() => readStructure(bytes, limits))).getOrNull() ?? {};
    // Whoever gives a transcript asks for a device's proof, so a bare mdoc must not pass as a credential.
    return { bytes, format, kind: binding ? 'presentation' : kind };
  }
  const judge = (tw: Instance, { kind, bytes }: { kind: string; bytes: Uint8Array }): Promise<Result> =>
    kind === 'presentation'
      ? tw.verifyPresentation(bytes, { ...policy, ...binding, challenge: challenge ?? null, domain: domain ?? null })
      : tw.verify(bytes, { ...policy, challenge, domain });

  if ('lines' in input) {
    return withHome(session, settings, { access: 'public' }, (tw) =>
      verifyLines(session, input.lines, async (bytes) => judge(tw, await identify(bytes)), limits),
    );
  }
  const { bytes, kind, format } = await identify(input.bytes);
  if (format === 'mdoc' && kind === 'presentation' && !binding)
    throw new UsageError('A DeviceResponse is bound to a session. Give yours with --session-transcript FILE.');
  const result = await withHome(session, settings, { access: 'public' }, (tw) => judge(tw, { kind, bytes })).catch(
    unchecked,
  );

  if (session.flags.json) await session.terminal.json(result);
  else {
    await printReport(session.terminal, kind, result);
    if (result.valid && imageKindOf(bytes))
      session.terminal.note('note: The picture is not signed, only the credential in it.');
    if (result.valid && format === 'mdoc' && !binding)
      session.terminal.note('note: This tells who signed the mdoc, and not who shows it.');
  }
  if (!result.valid && looksLikeDossier(bytes))
    session.terminal.note(
      `hint: This is a contract's dossier, not a credential. Run "trustweave contract verify FILE".`,
    );
  return EXIT[result.outcome];
}

async function readBinding(session: Session, { sessionTranscript, readerKey }: Options) {
  if (sessionTranscript === undefined) {
    if (readerKey !== undefined) throw new UsageError('--reader-key goes with --session-transcript.');
    return undefined;
  }
  return {
    sessionTranscript: await readTranscript(session, sessionTranscript),
    readerKey: readerKey === undefined ? undefined : await readReaderKey(session, readerKey),
  };
}

/** By its text, since a dossier may be larger than what was read of it. UTF-16 has a zero beside each letter. */
function looksLikeDossier(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString('latin1').replaceAll('\0', '');
  return /"type"\s*:\s*"ContractDossier"/.test(text) || (text.includes('"exportedAt"') && text.includes('"agreement"'));
}
