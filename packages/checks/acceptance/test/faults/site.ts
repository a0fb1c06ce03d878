// The issuers' web site. The command line reaches it over HTTPS on loopback, and the others through `fetch`.
import { once } from 'node:events';
import { createServer } from 'node:https';
import { pipeline } from 'node:stream/promises';
import { createFakeFetch } from '@trustweave/testkit';
import { afterAll } from 'vitest';
import { createLocalhostCertificate } from '../fixtures/certificate.js';

const { cert, key } = await createLocalhostCertificate();
const fetch = createFakeFetch();
const server = createServer({ cert, key }, async (request, response) => {
  const { status, headers, body } = await fetch(origin + request.url);
  // A reader that stops at its limit ends the stream early.
  await pipeline(body ?? [], response.writeHead(status, Object.fromEntries(headers))).catch(() => undefined);
}).listen(0, 'localhost');
await once(server, 'listening');
afterAll(() => void server.close().closeAllConnections());

const origin = `https://localhost:${server.address().port}`;
const siteDid = `did:web:localhost%3A${server.address().port}`;
let paths = 0;

export const site = {
  ca: cert,
  did: siteDid,
  fetch,

  /** Gives a new URL, which answers with what `replyAt` makes of it. */
  serve(replyAt) {
    const url = `${origin}/files/${paths++}`;
    fetch.route(url, replyAt(url));
    return url;
  },

  /** Gives a new did:web, whose URL answers with what `replyFor` makes of it. */
  serveDid(replyFor) {
    const path = paths++;
    const did = `${siteDid}:${path}`;
    fetch.route(`${origin}/${path}/did.json`, replyFor(did));
    return did;
  },
};
