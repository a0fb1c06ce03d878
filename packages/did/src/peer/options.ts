import { nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';
import { algorithmSchema, type KeyChoice } from '../create-did.js';

/** The builder's options are the default of those given to `createDid`. */
export interface PeerOptions {
  /** Default: 2. */
  readonly numalgo?: 2 | 4;
  /** An id is a fragment. Default: `#service`, `#service-1` and so on. */
  readonly services?: readonly {
    readonly id?: string;
    readonly type: string | readonly string[];
    readonly serviceEndpoint: unknown;
    readonly [member: string]: unknown;
  }[];
}

const entries = {
  numalgo: v.optional(v.picklist([2, 4])),
  services: v.optional(
    v.array(
      v.looseObject({
        id: v.optional(v.pipe(v.string(), v.regex(/^#[\w.~-]+$/, 'must be a fragment such as "#inbox"'))),
        type: v.union([nonEmptyText, v.array(nonEmptyText)]),
        serviceEndpoint: v.nonNullish(v.unknown()),
      }),
    ),
  ),
};

export const optionsSchema: v.GenericSchema<PeerOptions> = v.strictObject(entries);
export const defaultsSchema: v.GenericSchema<PeerOptions & KeyChoice> = v.strictObject({
  ...entries,
  algorithm: algorithmSchema,
});
