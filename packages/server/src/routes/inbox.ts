import { canonicalJson, type JsonObject, parseInput, TrustWeaveError } from '@trustweave/core';
import { parseDid } from '@trustweave/did';
import { checkEncryptedTo } from '@trustweave/messaging/internal';
import { partsOf } from 'trustweave/internal';
import * as v from 'valibot';
import { noDid } from '../caller.js';
import { newChallenge, originOf, provenHolder } from '../inbox/control.js';
import { addMessage, listMessages, readMessage, removeMessage } from '../inbox/messages.js';
import * as protocol from '../inbox/protocol.js';
import { defineRoute, type Route, type RouteGroup, type Tenant } from '../route.js';

export interface InboxOptions {
  /** Lets anyone send, without an API key, and so fill the inbox. Default: false. */
  readonly openSending?: boolean;
  /** Of one encrypted message. Default: 256 KiB. */
  readonly maxMessageBytes?: number;
  /** Default: 100. */
  readonly maxPerDid?: number;
  /** For all DIDs of a tenant. Default: 10,000. */
  readonly maxMessages?: number;
  /** For all DIDs of a tenant. Default: 256 MiB. */
  readonly maxTotalBytes?: number;
  /** The part of each of those three bounds that one caller may fill. Default: 0.5. */
  readonly senderShare?: number;
  /** Default: 30. */
  readonly keepDays?: number;
}

const upTo = (most: number, fallback: number) =>
  v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(1), v.maxValue(most)), fallback);
const optionsSchema = v.strictObject({
  openSending: v.optional(v.boolean(), false),
  maxMessageBytes: upTo(protocol.MOST_MESSAGE_BYTES, 256 * 1024),
  maxPerDid: upTo(protocol.MOST_PER_DID, 100),
  maxMessages: upTo(1_000_000, 10_000),
  maxTotalBytes: upTo(Number.MAX_SAFE_INTEGER, 256 * 1024 * 1024),
  senderShare: v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(1)), 0.5),
  keepDays: upTo(3650, 30),
});

const encoded = v.pipe(v.string(), v.regex(/^[\w-]+$/, 'must be base64url'));
/** Strict, so that nothing readable is kept beside the ciphertext. */
const envelopeSchema = v.strictObject({
  protected: encoded,
  recipients: v.array(v.strictObject({ header: v.strictObject({ kid: v.string() }), encrypted_key: encoded })),
  iv: encoded,
  ciphertext: encoded,
  tag: encoded,
});
const control = { challenge: protocol.challenge, proof: protocol.jsonObject };

async function checkEnvelope({ tw }: Tenant, to: string, message: JsonObject, maxBytes: number): Promise<void> {
  if (Buffer.byteLength(canonicalJson(message)) > maxBytes)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `The message is larger than ${maxBytes} bytes.`);
  parseInput(envelopeSchema, message, 'The inbox takes only an encrypted message', 'UNSUPPORTED_FORMAT');
  const { credentials, dids } = partsOf(tw);
  await checkEncryptedTo(message, parseDid(to).did, { ...credentials, resolver: dids.resolver });
}

function holderRoutes(base: string, suffix: string): Route[] {
  const shared = { method: 'POST', scope: 'public', cors: true } as const;
  const byId = { ...shared, params: v.object({ id: protocol.messageId }), body: v.strictObject(control) };
  return [
    defineRoute({
      ...shared,
      path: `${base}/challenges`,
      operationId: `inboxChallenge${suffix}`,
      summary: 'Gives a challenge, good for one request of a holder',
      responses: { 200: { description: 'The challenge', schema: protocol.challengeSchema } },
      handle: async ({ tenant }) => ({ body: { challenge: await newChallenge(tenant) } }),
    }),
    defineRoute({
      ...shared,
      path: `${base}/list`,
      operationId: `inboxList${suffix}`,
      summary: 'Lists the messages to the DID that signed the proof',
      body: v.strictObject({ ...control, after: v.optional(protocol.position, 0) }),
      responses: { 200: { description: 'Oldest first; send `next` as `after`', schema: protocol.pageSchema } },
      handle: async (request) => ({
        body: await listMessages(request.tenant, await provenHolder(request), request.body.after),
      }),
    }),
    defineRoute({
      ...byId,
      path: `${base}/messages/{id}/read`,
      operationId: `inboxRead${suffix}`,
      summary: 'Gives a message to its holder, and keeps it',
      responses: { 200: { description: 'The message', schema: protocol.deliverySchema } },
      handle: async (request) => ({
        body: await readMessage(request.tenant, await provenHolder(request), request.params.id),
      }),
    }),
    defineRoute({
      ...byId,
      path: `${base}/messages/{id}/remove`,
      operationId: `inboxRemove${suffix}`,
      summary: 'Deletes a message that its holder has accepted or declined',
      responses: { 200: { description: 'It is gone' } },
      async handle(request) {
        await removeMessage(request.tenant, await provenHolder(request), request.params.id);
        return { body: {} };
      },
    }),
  ];
}

/** Keeps encrypted messages for DIDs, at `/inbox` or `/tenants/NAME/inbox`. It needs a `publicUrl`. */
export function inboxRoutes(options: InboxOptions = {}): RouteGroup {
  const { openSending, maxMessageBytes, ...bounds } = parseInput(optionsSchema, options, 'The inbox routes');
  return Object.entries({ '': '/inbox', OfTenant: '/tenants/{tenant}/inbox' }).flatMap(([suffix, base]) => [
    defineRoute({
      method: 'POST',
      path: `${base}/messages`,
      operationId: `inboxSend${suffix}`,
      summary: 'Takes a DIDComm message that is encrypted to one DID',
      scope: openSending ? 'public' : 'inbox:send',
      actsAs: noDid,
      body: v.strictObject({ to: v.string(), message: protocol.jsonObject }),
      responses: { 201: { description: 'It is kept', schema: protocol.receiptSchema } },
      checkSetUp: (tenants) => tenants.forEach(originOf),
      async handle({ tenant, caller, body: { to, message } }) {
        await checkEnvelope(tenant, to, message, maxMessageBytes);
        return { status: 201, body: await addMessage(tenant, { to, envelope: message, callerId: caller?.id }, bounds) };
      },
    }),
    ...holderRoutes(base, suffix),
  ]);
}
