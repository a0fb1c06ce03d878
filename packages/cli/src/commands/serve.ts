import { isJsonObject, type JsonObject, quote } from '@trustweave/core';
import {
  apiKeys,
  type ContractRouteOptions,
  contractRoutes,
  defaultRoutes,
  type ServerOptions,
  startServer,
} from '@trustweave/server';
import type { Template } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings, withVariables } from '../settings.js';
import { toSafeJson } from '../terminal.js';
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
  const settings = await readSettings(session);
  const chosen = await asUsage(() => serverOptions(withVariables(settings.server ?? {}, session.io.env), options));
  const { port, openid4vc, templates } = await asUsage(() => walletSettings(session, settings, chosen));
  const complain = (details: unknown, message = '') => terminal.note(`${message} ${JSON.stringify(details)}`, 'red');
  const logger = { debug() {}, info() {}, warn: complain, error: complain };
  // The server reports each failed request itself.
  const unlessCall = (details: object, message: string) => 'operation' in details || complain(details, message);
  const more = { openid4vc, logger: { ...logger, warn: unlessCall, error: unlessCall } };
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
      if (event.outcomes.length > 0) await terminal.write(`${toSafeJson(event)}\n`);
    });
    const server = await asUsage(() => startServer({ ...chosen, port, tw, logger }));
    try {
      const stopped = nextSignal();
      await (flags.json ? terminal.json({ url: server.url, port: server.port }) : terminal.line(server.url));
      terminal.note('Listening. Press Ctrl+C to stop.');
      await stopped;
    } finally {
      await server.close();
    }
    return EXIT.valid;
  });
}

/** The flags over `server` of config.json. The server checks what is in them. */
function serverOptions(
  { contractRoutes: routeOptions = false, ...configured }: JsonObject,
  { contracts, contractTimer: seconds, ...listening }: Options,
): ServerOptions {
  const given = (typeof routeOptions === 'boolean' ? {} : routeOptions) as ContractRouteOptions;
  const timer = isJsonObject(configured.contractTimer) ? configured.contractTimer : {};
  return {
    ...configured,
    ...listening,
    ...((contracts || routeOptions !== false) && { routes: [...defaultRoutes(), contractRoutes(given)] }),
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
