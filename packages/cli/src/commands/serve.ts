import { attempt, isJsonObject, type JsonObject, quote } from '@trustweave/core';
import {
  apiKeys,
  backupRoutes,
  type ContractRouteOptions,
  contractRoutes,
  defaultRoutes,
  metricsRoutes,
  type ServerOptions,
  startServer,
} from '@trustweave/server';
import type { Template } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import { keepPublicUrl } from '../public-url.js';
import type { Session } from '../session.js';
import { readSettings, type Settings, withVariables } from '../settings.js';
import { type Colour, toSafeJson } from '../terminal.js';
import { walletSettings } from '../wallet-settings.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Options {
  readonly host?: string;
  readonly port?: number;
  readonly publicUrl?: string;
  readonly contracts?: boolean;
  readonly contractTimer?: number;
}

export async function serve(session: Session, options: Options): Promise<number> {
  const { terminal, flags } = session;
  const settings = await readSettings(session, options.publicUrl);
  const chosen = await asUsage(() => serverOptions(withVariables(settings.server ?? {}, session.io.env), options));
  const { port, openid4vc, templates } = await asUsage(() => walletSettings(session, settings, chosen));
  const log = (line: string, colour?: Colour) => terminal.note(`${new Date().toISOString()} ${line}`, colour);
  const logger = {
    debug() {},
    info() {},
    warn: (details: object, message: string) => log(`warning: ${message} ${JSON.stringify(details)}`, 'yellow'),
    error: (details: object, message: string) => log(`error: ${message} ${JSON.stringify(details)}`, 'red'),
  };
  // The server reports each failed request itself.
  const unlessCall = (level: 'warn' | 'error') => (details: object, message: string) =>
    'operation' in details || logger[level](details, message);
  const more = { openid4vc, logger: { ...logger, warn: unlessCall('warn'), error: unlessCall('error') } };
  return withHome(session, settings, { access: 'keys', withChains: true, more }, async (tw) => {
    if ((await apiKeys(tw).list()).length === 0)
      throw new UsageError(`The server does not start unprotected. Run: trustweave api-key create --scope '*'`);
    for (const template of templates) {
      const saved = await tw.openid4vc.issuer.saveTemplate(template as Template);
      if (!saved.ok)
        throw new UsageError(`${quote(template.id)} of config.json cannot be offered. ${saved.error.message}`);
    }
    // No application shares this process, so this is where it hears of what the timer or a reading made due.
    tw.on('contractChanged', async (event) => {
      if (event.outcomes.length > 0) await terminal.write(`${toSafeJson({ time: new Date(), ...event })}\n`);
    });
    const server = await asUsage(() => startServer({ ...chosen, port, tw, logger }));
    try {
      const stopped = nextSignal();
      const doubt = options.publicUrl && (await shareAddress(session, settings));
      if (doubt) log(`warning: ${doubt}`, 'yellow');
      await (flags.json ? terminal.json({ url: server.url, port: server.port }) : terminal.line(server.url));
      if (settings.status?.baseUrl) log(`Status lists are named under ${quote(settings.status.baseUrl)}.`);
      log('Listening. Press Ctrl+C to stop.');
      await stopped;
    } finally {
      await server.close();
    }
    log('Stopped.');
    return EXIT.valid;
  });
}

/** Lets `issue` name its lists under the address of `--public-url`. It gives the reason where it will not. */
async function shareAddress(
  session: Session,
  { folder, publicUrl = '', status }: Settings,
): Promise<string | undefined> {
  const kept = await attempt(() => keepPublicUrl(folder, publicUrl));
  const forIssue = (await readSettings(session)).status?.baseUrl;
  if (forIssue === status?.baseUrl) return undefined;
  const reason = kept.ok ? 'config.json has another "server.publicUrl"' : 'The home cannot be written to';
  return `${reason}, so "trustweave issue" does not name its status lists under ${quote(publicUrl)}.`;
}

/** The flags over `server` of config.json. The server checks what is in them. */
function serverOptions(
  { contractRoutes: routeOptions = false, backupRoutes: backup, ...configured }: JsonObject,
  { contracts, contractTimer: seconds, ...listening }: Options,
): ServerOptions {
  const given = (typeof routeOptions === 'boolean' ? {} : routeOptions) as ContractRouteOptions;
  const timer = isJsonObject(configured.contractTimer) ? configured.contractTimer : {};
  return {
    ...configured,
    ...listening,
    routes: [
      ...defaultRoutes(),
      metricsRoutes(),
      ...(contracts || routeOptions !== false ? [contractRoutes(given)] : []),
      ...(backup === undefined ? [] : [backupRoutes(backup as { passphrase: string })]),
    ],
    ...(seconds && { contractTimer: { ...timer, intervalMs: seconds * 1000 } }),
  };
}

/** Only the first is caught, so a second ends the process at once. */
function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    }
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}
