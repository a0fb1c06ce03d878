// The arguments of the commands that run the HTTP server.
import type { Command } from 'commander';
import { define, filled, type Handle, repeated, wholeNumber } from './define.js';

export function addServerCommands(program: Command, handle: Handle): void {
  define(program, 'serve', 'serve this home over HTTP', 'serve --port 8080 --public-url https://issuer.example')
    .option('--host <address>', 'default: 127.0.0.1', filled)
    .option('--port <number>', 'default: 8080; 0 takes a free one', wholeNumber(0, 65_535))
    .option('--public-url <url>', 'where the world reaches it, behind a proxy', filled)
    .option('--contracts', 'also serve the routes for contracts')
    .option(
      '--contract-timer <seconds>',
      'do what is due in contracts this often, and anchor receipts',
      wholeNumber(1, 86_400),
    )
    .action(handle(async () => (await import('../commands/serve.js')).serve));

  const load = () => import('../commands/api-key.js');
  const apiKey = define(program, 'api-key', "manage the server's API keys", 'api-key list');
  define(apiKey, 'create', 'make a key, and print it this once', 'api-key create --scope credentials:verify')
    .option('--scope <scope>', 'thing:action, thing:* or *; may be repeated', repeated)
    .option('--own-scope <scope>', 'also a scope that only a route of your own has; may be repeated', repeated)
    .option('--did <did>', 'limit the key to this DID; may be repeated', repeated)
    .option('--name <name>', 'who it is for', filled)
    .option('--expires <time>', 'default: never')
    .action(handle(async () => (await load()).create));
  define(apiKey, 'list', 'list the keys', 'api-key list').action(handle(async () => (await load()).list));
  define(apiKey, 'revoke <id>', 'end a key', 'api-key revoke ID').action(handle(async () => (await load()).revoke));
}
