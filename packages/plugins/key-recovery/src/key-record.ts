import * as v from 'valibot';

/** What the server holds for one account. */
export interface KeyRecord {
  /** How often it has been saved: 0 for an account with no record. */
  readonly revision: number;
  /** The server share in force. */
  readonly current?: string | undefined;
  /** The share that replaces it once the device has its own and the user has the phrase. */
  readonly pending?: string | undefined;
  /** The seed came from a legacy system, which has yet to retire its copy. */
  readonly migrating: boolean;
}

const share = v.optional(v.pipe(v.string(), v.maxLength(1000)));

const entries = {
  revision: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
  current: share,
  pending: share,
  migrating: v.boolean(),
};

export const keyRecordSchema: v.GenericSchema<KeyRecord> = v.strictObject(entries);

/** A record to save, with the sign that it comes from someone who has the seed. */
export interface KeyRecordChange extends KeyRecord {
  /** Derived from the seed, which it does not reveal. Keep it out of logs. */
  readonly writeKey: string;
}

export const changeSchema: v.GenericSchema<KeyRecordChange> = v.strictObject({
  ...entries,
  writeKey: v.pipe(v.string(), v.regex(/^[\w-]{43}$/, 'must be 32 bytes in base64url')),
});
