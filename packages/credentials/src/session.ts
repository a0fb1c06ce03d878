import { fromBase64Url } from '@trustweave/core';
import * as v from 'valibot';

/** Bytes are copied, so that they cannot change while they are in use. */
export const transcriptSchema: v.GenericSchema<Uint8Array | string, Uint8Array> = v.pipe(
  v.union([v.instance(Uint8Array), v.string()], 'must be bytes or base64url'),
  v.transform((given) =>
    typeof given === 'string' ? fromBase64Url(given, '"sessionTranscript"') : Buffer.from(given),
  ),
);
