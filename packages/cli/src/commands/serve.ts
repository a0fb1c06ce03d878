import { apiKeys, startServer } from '@trustweave/server';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings, withVariables } from '../settings.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export async function serve(
  session: Session,
  options: { host?: string; port?: number; publicUrl?: string },
): Promise<number> {
  const { terminal, flags } = session;
  const settings = await readSettings(session);
  const configured = withVariables(settings.server ?? {}, session.io.env);
  return withHome(session, settings, { access: 'keys', withChains: true }, async (tw) => {
    if ((await apiKeys(tw).list()).length === 0)
      throw new UsageError(`The server does not start unprotected. Run: trustweave api-key create --scope '*'`);
    const complain = (details: unknown, message = '') => terminal.note(`${message} ${JSON.stringify(details)}`, 'red');
    const logger = { debug() {}, info() {}, warn: complain, error: complain };
    const server = await asUsage(() => startServer({ ...configured, ...options, tw, logger }));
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
