import {
  apiKeys,
  createHandler,
  type InboxOptions,
  inboxRoutes,
  startServer,
  verifierRoutes,
} from '@trustweave/server';
import { open, openOffline } from '../fixtures/instance.js';
import { endlessStream, postOf, readAnswer } from '../fixtures/site.js';
import { vcJwt } from '../fixtures/tokens.js';
import { type Call, KiB, type Limit, listOf, MiB, most } from '../limit.js';

const ORIGIN = 'https://server.example';
const auth = () => ({ id: 'caller', scopes: ['*'] });

/** Makes all but the last of so many calls, and gives that one. */
async function lastOf(count: number, call: (index: number) => unknown): Promise<Call> {
  for (const index of listOf(count - 1, Number)) await call(index);
  return () => call(count - 1);
}

/** Gives a call that posts a message with so much text. */
async function openInbox(options: InboxOptions = {}) {
  const { tw, did: to } = await open();
  const handler = createHandler({ tw, publicUrl: ORIGIN, routes: [inboxRoutes(options)], auth });
  return async (size: number) => {
    const { encoded } = await tw.messaging
      .encrypt({ type: 'urn:test', to, body: { text: 'a'.repeat(size) } })
      .getOrThrow();
    return readAnswer(handler.fetch(postOf(`${ORIGIN}/inbox/messages`, `{"to":"${to}","message":${encoded}}`)));
  };
}

async function filling(options: InboxOptions, count: number, size = 1): Promise<Call> {
  const send = await openInbox(options);
  return lastOf(count, () => send(size));
}

async function openingStreams(count: number, perHandle: number): Promise<Call> {
  const { tw, did: issuer } = await open((b) => b.openid4vc({ baseUrl: `${ORIGIN}/openid4vc` }));
  const handler = createHandler({ tw, auth });
  await tw.openid4vc.issuer.saveTemplate({ id: 'pass', issuer, type: 'Pass' }).getOrThrow();
  const offer = () => tw.openid4vc.issuer.createOffer({ template: 'pass', claims: { n: 1 } }).getOrThrow();
  const offers = await Promise.all(listOf(Math.ceil(count / perHandle), offer));
  return lastOf(count, async (index) => {
    const pending = handler.fetch(new Request(`${ORIGIN}/wallet-link/${offers[index % offers.length]?.handle}/events`));
    if (!(await pending).ok) await readAnswer(pending);
  });
}

function requesting(path: string, options: object): Limit['prepare'] {
  return async (count) => {
    // An allowance fills again as time passes.
    performance.now = () => 1;
    const handler = createHandler({ tw: (await open()).tw, ...options });
    return lastOf(count, async () => {
      const pending = handler.fetch(new Request(ORIGIN + path, { headers: { 'x-api-key': 'wrong' } }));
      if ((await pending).status === 429) await readAnswer(pending);
    });
  };
}

export const SERVER: readonly Limit[] = [
  {
    name: 'server: bytes of a body, over a socket',
    code: 'LIMIT_EXCEEDED',
    ...most(MiB),
    async prepare(size) {
      const { url } = await startServer({ tw: (await open()).tw, port: 0, routes: [verifierRoutes()], auth });
      const body = JSON.stringify({ verifiableCredential: vcJwt() }).padEnd(size);
      return () => readAnswer(fetch(postOf(`${url}/credentials/verify`, body)));
    },
  },
  {
    name: 'server: bytes of a body that declares no length',
    code: 'LIMIT_EXCEEDED',
    says: /1048576 bytes/,
    past: [Infinity],
    async prepare() {
      const handler = createHandler({ tw: (await open()).tw, auth });
      return () => readAnswer(handler.fetch(postOf(`${ORIGIN}/credentials/verify`, endlessStream())));
    },
  },
  {
    name: "server: a caller's requests",
    code: 'RATE_LIMITED',
    ...most(6000),
    prepare: requesting('/1.0/methods', { auth }),
  },
  {
    name: 'server: public requests',
    code: 'RATE_LIMITED',
    ...most(1200),
    prepare: requesting('/status/none', { auth }),
  },
  { name: 'server: refused keys', code: 'RATE_LIMITED', ...most(30), prepare: requesting('/1.0/methods', {}) },
  {
    name: 'server: scopes of a key',
    code: 'INVALID_INPUT',
    ...most(100),
    async prepare(size) {
      const { tw } = await open();
      return () => apiKeys(tw).create({ scopes: listOf(size, (n) => `thing:action${n}`) });
    },
  },
  {
    name: "server: characters of a key's name",
    code: 'INVALID_INPUT',
    ...most(200, MiB),
    async prepare(size) {
      const { tw } = await openOffline();
      return () => apiKeys(tw).create({ name: 'a'.repeat(size), scopes: ['thing:action'] });
    },
  },
  { name: 'server: streams', code: 'RATE_LIMITED', ...most(200), prepare: (size) => openingStreams(size, 4) },
  {
    name: 'server: streams for one handle',
    code: 'RATE_LIMITED',
    ...most(4),
    prepare: (size) => openingStreams(size, size),
  },
  {
    name: 'inbox: maxMessageBytes, by the text in a message',
    code: 'LIMIT_EXCEEDED',
    at: 190 * KiB,
    past: [192 * KiB],
    prepare: (size) => filling({}, 1, size),
  },
  {
    name: 'inbox: maxPerDid',
    code: 'LIMIT_EXCEEDED',
    ...most(100),
    prepare: (size) => filling({ senderShare: 1 }, size),
  },
  { name: 'inbox: senderShare', code: 'LIMIT_EXCEEDED', ...most(50), prepare: (size) => filling({}, size) },
  {
    name: 'inbox: maxMessages, set to 5',
    code: 'LIMIT_EXCEEDED',
    ...most(5),
    prepare: (size) => filling({ maxMessages: 5, senderShare: 1 }, size),
  },
  {
    name: 'inbox: maxTotalBytes, set to hold 4 messages',
    code: 'LIMIT_EXCEEDED',
    ...most(4),
    prepare: (size) => filling({ maxTotalBytes: MiB, senderShare: 1 }, size, 180 * KiB),
  },
  ...Object.entries({ maxMessageBytes: MiB, maxPerDid: 1000 }).map(([option, value]) => ({
    name: `inbox: the setting ${option}`,
    code: 'INVALID_INPUT',
    ...most(value),
    prepare: (size: number) => () => inboxRoutes({ [option]: size }),
  })),
];
