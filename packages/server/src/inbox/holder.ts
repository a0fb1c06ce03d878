import {
  attempt,
  isJsonObject,
  mapConcurrently,
  nonEmptyText,
  parseInput,
  quote,
  type ResultPromise,
  TrustWeaveError,
} from '@trustweave/core';
import type { Credential, VerifyOptions, Warning } from 'trustweave';
import * as v from 'valibot';
import { baseUrl } from '../options.js';
import type { Instance } from '../route.js';
import { post } from './post.js';
import * as protocol from './protocol.js';

export interface InboxRequest {
  /** Such as `https://example.org/inbox`. */
  readonly url: string;
  readonly holder: string;
  /** An earlier version of the holder's document, to read what was sent before a rotation. */
  readonly recipientVersionId?: string;
}

export interface InboxItem {
  readonly id: string;
  readonly receivedAt: Date;
  readonly expiresAt: Date;
  /** Only where it is proven. It need not be the issuer. */
  readonly sender?: string | undefined;
  /** What the credential says of itself. Nothing in it has been checked. */
  readonly unverified?: Credential;
  /** Why there is no credential to show. */
  readonly error?: TrustWeaveError;
}

export interface AcceptedCredential {
  readonly credential: Credential;
  readonly recordId: string;
  readonly warnings: readonly Warning[];
  /** False where the credential is stored, but the inbox did not say that its copy is gone. */
  readonly removed: boolean;
}

export interface Inbox {
  /** Oldest first. */
  list(): ResultPromise<InboxItem[]>;
  /** Verifies the credential, stores it in the holder's wallet, and only then removes the message. */
  accept(id: string, options?: Omit<VerifyOptions, 'schema'>): ResultPromise<AcceptedCredential>;
  decline(id: string): ResultPromise<void>;
}

const requestSchema = v.strictObject({
  url: baseUrl,
  holder: nonEmptyText,
  recipientVersionId: v.optional(nonEmptyText),
});

/** One DID's share of an inbox. Nothing is sent until a call is made. It throws for a malformed request. */
export function openInbox(tw: Instance, request: InboxRequest): Inbox {
  const { url: base, holder, recipientVersionId } = parseInput(requestSchema, request, 'openInbox');
  const pathOf = (id: string) => `messages/${parseInput(protocol.messageId, id, 'The id')}`;

  /** The proof names the URL that was dialled, so that it is of no use to this server at any other. */
  async function ask<Answer>(path: string, answer: v.GenericSchema<unknown, Answer>, rest = {}): Promise<Answer> {
    const { challenge } = await post(tw, `${base}/challenges`, {}, protocol.challengeSchema);
    const url = `${base}/${path}`;
    const draft = { type: protocol.PROOF_TYPE, from: holder, body: { challenge, url } };
    const { encoded } = await tw.messaging.sign(draft).getOrThrow();
    return post(tw, url, { ...rest, challenge, proof: JSON.parse(encoded) }, answer);
  }

  async function unseal(delivery: protocol.Delivery) {
    if (protocol.idOf(delivery.message) !== delivery.id)
      throw new TrustWeaveError('BAD_RESPONSE', 'The inbox gave another message than the one with this id.');
    const { sender, message } = await tw.messaging
      .decrypt(delivery.message, { recipient: holder, recipientVersionId })
      .getOrThrow();
    const encoded = message.body?.credential;
    if (message.type === protocol.CREDENTIAL_TYPE && (typeof encoded === 'string' || isJsonObject(encoded)))
      return { sender, encoded };
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', `The message, a ${quote(message.type)}, holds no credential.`);
  }

  /** One message that cannot be read must not hide the others, and needs its id to be declined. */
  async function toItem(delivery: protocol.Delivery): Promise<InboxItem> {
    const content = await attempt(async () => {
      const { sender, encoded } = await unseal(delivery);
      return { sender, unverified: await tw.decode(encoded).getOrThrow() };
    });
    const { id, receivedAt, expiresAt } = delivery;
    const times = { receivedAt: new Date(receivedAt), expiresAt: new Date(expiresAt) };
    return { id, ...times, ...(content.ok ? content.value : { error: content.error }) };
  }

  async function list(): Promise<InboxItem[]> {
    const items: InboxItem[] = [];
    let after: number | undefined = 0;
    for (let pages = 0; after !== undefined; pages++) {
      const { messages, next }: protocol.Page = await ask('list', protocol.pageSchema, { after });
      if ((next ?? Infinity) <= after || Math.max(pages, items.length + messages.length) > protocol.MOST_PER_DID)
        throw new TrustWeaveError('BAD_RESPONSE', "The inbox's list does not end.");
      items.push(...(await mapConcurrently(messages, toItem)));
      after = next;
    }
    return items;
  }

  async function decline(id: string): Promise<void> {
    await ask(`${pathOf(id)}/remove`, v.object({}));
  }

  async function accept(id: string, options: VerifyOptions | undefined): Promise<AcceptedCredential> {
    const delivery = await ask(`${pathOf(id)}/read`, protocol.deliverySchema);
    const result = await tw.verify((await unseal({ ...delivery, id })).encoded, options);
    if (!result.valid) {
      const { code = 'INVALID_PROOF', message = '' } = result.errors[0] ?? {};
      throw new TrustWeaveError(code, `The credential was not stored, and is still in the inbox. ${message}`);
    }
    const { credential, warnings } = result;
    const subjects = credential.subjects.flatMap((subject) => subject.id ?? []);
    if (subjects.length > 0 && !subjects.includes(holder))
      throw new TrustWeaveError('HOLDER_MISMATCH', `The credential is about ${quote(subjects[0])}, not the holder.`);
    const recordId = await (await tw.wallet({ holder }).getOrThrow()).store(credential);
    return { credential, recordId, warnings, removed: (await attempt(() => decline(id))).ok };
  }

  return {
    list: () => attempt(list),
    accept: (id, options) => attempt(() => accept(id, options)),
    decline: (id) => attempt(() => decline(id)),
  };
}
