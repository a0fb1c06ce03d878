import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type JsonObject, toList } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import { issueCredential } from '@trustweave/credentials/internal';
import type { IssueRequest } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { readCertificates, readJsonObject, splitPin } from '../files.js';
import { withHome } from '../home.js';
import { parseLength } from '../length.js';
import { parseElementType } from '../mdoc/flags.js';
import { withIndex } from '../records.js';
import type { Session } from '../session.js';
import { readSettings, type Settings } from '../settings.js';
import type { SheetFlags } from './issue-sheet.js';

interface Options
  extends SheetFlags,
    Pick<IssueRequest, 'name' | 'suspendable' | 'format' | 'revocable' | 'dataModel'> {
  readonly issuer: string;
  readonly type: readonly string[];
  readonly subject?: string;
  readonly csv?: string;
  readonly issuerName?: string;
  readonly validFrom?: string;
  readonly validUntil?: string;
  readonly expiresIn?: string;
  readonly schema?: string;
  readonly index?: readonly string[];
  readonly batch?: string;
  readonly suite?: string;
  readonly certificates?: string;
  readonly holderKey?: string;
  readonly elementType?: readonly string[];
}

interface Schema {
  readonly url: string;
  readonly document: JsonObject | undefined;
  /** It is used for the check, and not named in the credential: no verifier could get it. */
  readonly isOnlyFile?: boolean;
}

const UNDEFINED_TERMS = 'https://www.w3.org/ns/credentials/undefined-terms/v2';

export async function issue(session: Session, options: Options): Promise<number> {
  const file = options.subject ?? options.csv;
  if (file === undefined) throw new UsageError('Give the claims with --subject FILE or --csv FILE.');
  // A dot in a column's name nests, and would cut a namespace apart.
  if (options.csv !== undefined && options.format === 'mdoc')
    throw new UsageError('An mdoc takes --subject, not --csv.');
  const stored = withIndex(await readSettings(session), options.index);
  const schema = await asUsage(() => readSchema(session, stored, options.schema));
  const settings = schema?.document
    ? { ...stored, schemas: { ...stored.schemas, [schema.url]: schema.document } }
    : stored;
  const request = await asUsage(async () => ({
    ...toRequest(session, options, schema),
    certificates: options.certificates && (await readCertificates(session, options.certificates)),
  }));
  if (request.revocable && !settings.status?.baseUrl)
    session.terminal.note(
      'warning: config.json has no server.publicUrl or status.baseUrl, so only this home can check status.',
      'yellow',
    );

  if (options.csv !== undefined) {
    const sheet = { ...request, schema: schema?.url, omitSchema: schema?.isOnlyFile };
    return (await import('./issue-sheet.js')).issueSheet(session, settings, file, sheet, options);
  }

  const subject = await readJsonObject(session, file, settings.limits);
  const { holderKey: keyFile } = options;
  const holderKey = keyFile === undefined ? undefined : await asUsage(() => readJsonObject(session, keyFile));
  const whole = { ...(await asBadge(request, subject)), subject, holderKey };
  // A trial reserves no status entry, and is thrown away.
  const trial = schema?.isOnlyFile ? { ...whole, schema: schema.url, revocable: false } : undefined;
  return withHome(session, settings, { access: 'keys' }, async (tw) => {
    if (trial) await issueCredential(trial, partsOf(tw).credentials);
    const { encoded } = await tw.issue(whole).getOrThrow();
    await session.terminal.encoded(encoded, session.flags.json);
    return EXIT.valid;
  });
}

/** A subject that is written as an Open Badge's gets that context, in the place that the standard gives it. */
async function asBadge(request: Omit<IssueRequest, 'subject'>, subject: JsonObject): Promise<typeof request> {
  if (!toList(subject.type).includes('AchievementSubject')) return request;
  return (await import('@trustweave/sheets/internal')).withBadgeEnvelope(request);
}

function toRequest({ flags }: Session, options: Options, schema: Schema | undefined): Omit<IssueRequest, 'subject'> {
  const { issuer, type, format, revocable, dataModel, suite, elementType, validFrom, validUntil, expiresIn } = options;
  return {
    issuer: options.issuerName === undefined ? issuer : { id: issuer, name: options.issuerName },
    name: options.name,
    type,
    format,
    revocable,
    suspendable: options.suspendable,
    dataModel,
    batch: options.batch,
    proof: (suite ?? elementType) ? { suite, elementTypes: elementType?.map(parseElementType) } : undefined,
    validFrom: validFrom === undefined ? undefined : toDate(validFrom, '--valid-from'),
    validUntil: validUntil === undefined ? undefined : toDate(validUntil, '--valid-until'),
    expiresIn: expiresIn === undefined ? undefined : parseLength(expiresIn),
    contexts: flags.context && [UNDEFINED_TERMS, ...flags.context.map((pin) => splitPin(pin, '--context')[0])],
    schema: schema?.isOnlyFile ? undefined : schema?.url,
  };
}

async function readSchema(session: Session, settings: Settings, flag?: string): Promise<Schema | undefined> {
  if (flag === undefined) return undefined;
  // Two letters at least, or a Windows drive would pass for a scheme.
  const hasUrl = /^[a-z][a-z\d+.-]+:/i.test(flag);
  if (hasUrl && (settings.schemas[flag] || !flag.includes('='))) return { url: flag, document: settings.schemas[flag] };
  const [url, file] = hasUrl ? splitPin(flag, '--schema') : [pathToFileURL(resolve(session.io.cwd(), flag)).href, flag];
  return { url, document: await readJsonObject(session, file, settings.limits), isOnlyFile: !hasUrl };
}
