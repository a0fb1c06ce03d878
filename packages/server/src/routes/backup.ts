import { nonEmptyText, parseInput, TrustWeaveError, withTimeout } from '@trustweave/core';
import * as v from 'valibot';
import { defineRoute, type RouteGroup } from '../route.js';

/** A reader that stalls would keep the database's snapshot open. */
const STALL_MS = 30_000;

/**
 * Streams an encrypted backup of the caller's tenant. The passphrase is the server's and never travels, so an API key
 * alone opens nothing.
 *
 * @example
 * createHandler({ tw, routes: [...defaultRoutes(), backupRoutes({ passphrase })] });
 */
export function backupRoutes(options: { readonly passphrase: string }): RouteGroup {
  const { passphrase } = parseInput(v.strictObject({ passphrase: nonEmptyText }), options, 'backupRoutes');
  const running = new WeakSet<object>();
  return [
    defineRoute({
      method: 'POST',
      path: '/storage/backup',
      operationId: 'backupStorage',
      summary: 'Streams an encrypted backup of the whole database',
      scope: 'storage:backup',
      responses: {
        200: {
          description: 'The backup. A failure on the way cuts it short',
          mediaTypes: ['application/octet-stream'],
        },
      },
      handle({ tw, server }) {
        if (running.has(tw)) throw new TrustWeaveError('CONFLICT', 'Another backup is being sent. Try again later.');
        running.add(tw);
        const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
        const writer = writable.getWriter();
        const headers = { 'content-type': 'application/octet-stream' };
        // The answer waits for the first piece, so that a database that is away gives a problem and no 200.
        return new Promise((answer, refuse) => {
          function write(text: string): Promise<void> {
            answer({ headers, body: readable });
            return withTimeout(writer.write(Buffer.from(text)), STALL_MS, 'Sending the backup');
          }
          const sending = tw.backupStorage({ passphrase, write, signal: server.closing }).then((result) => {
            running.delete(tw);
            if (!result.ok) refuse(result.error);
            // A reader that has gone needs no word.
            (result.ok ? writer.close() : writer.abort(result.error)).catch(() => undefined);
          });
          server.waitUntil(sending);
        });
      },
    }),
  ];
}
