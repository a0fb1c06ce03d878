// https://identity.foundation/didcomm-messaging/spec/v2.1/#plaintext-message-structure
import { randomUUID } from 'node:crypto';
import {
  addDuration,
  copyJsonObject,
  type Duration,
  type Environment,
  isJsonObject,
  type JsonObject,
  type Limits,
  limitExceeded,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import { parseDidUrl } from '@trustweave/did/internal';
import * as v from 'valibot';

/** A plaintext message, with the specification's own header names. */
export interface Message extends JsonObject {
  readonly id: string;
  readonly type: string;
  readonly from?: string;
  readonly to?: readonly string[];
  readonly thid?: string;
  readonly pthid?: string;
  readonly created_time?: number;
  readonly expires_time?: number;
  readonly from_prior?: string;
  readonly body?: JsonObject;
  readonly attachments?: readonly JsonObject[];
}

/** A message to send. Other headers are sent as they are; `id` and `created_time` are filled in. */
export interface MessageDraft {
  readonly type: string;
  readonly from?: string;
  readonly to?: string | readonly string[];
  readonly body?: object;
  /** Sets `expires_time`. */
  readonly expiresIn?: Duration;
  readonly [header: string]: unknown;
}

type Layer = 'plain' | 'signed' | 'encrypted';

export const mediaTypeOf = (layer: Layer): string => `application/didcomm-${layer}+json`;

export function checkMediaType(typ: string | undefined, ...layers: Layer[]): void {
  const full = typ?.toLowerCase().replace(/^(?!application\/)/, 'application/');
  if (full !== undefined && !layers.map(mediaTypeOf).includes(full)) {
    throw new TrustWeaveError('UNSUPPORTED_FORMAT', `The message has the type ${quote(typ)}, which does not fit it.`);
  }
}

const object = v.custom<JsonObject>(isJsonObject, 'must be an object');
const seconds = v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0)));
const messageSchema = v.object({
  id: nonEmptyText,
  type: nonEmptyText,
  typ: v.optional(v.string()),
  from: v.optional(v.string()),
  to: v.optional(v.array(v.string())),
  thid: v.optional(v.string()),
  pthid: v.optional(v.string()),
  created_time: seconds,
  expires_time: seconds,
  from_prior: v.optional(v.string()),
  body: v.optional(object),
  attachments: v.optional(v.array(object)),
});

export function parseMessage(value: JsonObject, limits: Limits): Message {
  const { typ, from, to = [] } = parseInput(messageSchema, value, 'The message');
  checkMediaType(typ, 'plain');
  if (to.length > limits.maxItems) throw limitExceeded('The message\'s "to"', 'maxItems', limits);
  for (const party of from === undefined ? to : [from, ...to]) {
    if (parseDidUrl(party).fragment !== undefined) {
      throw new TrustWeaveError('INVALID_DID', `"from" and "to" take DIDs, but ${quote(party)} names a key.`);
    }
  }
  return value as Message;
}

export function completeDraft(draft: MessageDraft, { clock, limits }: Environment): Message {
  const { expiresIn, to, ...headers } = copyJsonObject(draft, 'The message', limits);
  if (expiresIn !== undefined && headers.expires_time !== undefined) {
    throw new TrustWeaveError('INVALID_INPUT', 'Give "expiresIn" or "expires_time", not both.');
  }
  const now = clock();
  const message = {
    id: randomUUID(),
    typ: mediaTypeOf('plain'),
    created_time: toEpochSeconds(now),
    body: {},
    ...headers,
    ...(to !== undefined && { to: typeof to === 'string' ? [to] : to }),
    ...(expiresIn !== undefined && { expires_time: toEpochSeconds(addDuration(now, expiresIn as Duration)) }),
  };
  return parseMessage(message, limits);
}
