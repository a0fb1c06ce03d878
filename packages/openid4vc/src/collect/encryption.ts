// A wallet's side of OpenID4VCI 1.0, section 10.
import { TrustWeaveError } from '@trustweave/core';
import * as v from 'valibot';
import { CONTENT_ENCRYPTIONS, KEY_AGREEMENT, type Recipient, recipientKey } from '../jwe.js';

export interface Encryption {
  readonly request?: Recipient | undefined;
  /** The `enc` to ask for. */
  readonly response?: string | undefined;
}

interface Offered {
  readonly encryption_required?: unknown;
  readonly enc_values_supported: readonly string[];
  readonly alg_values_supported: readonly string[];
  readonly jwks: { readonly keys: readonly unknown[] };
}

type Members = 'credential_request_encryption' | 'credential_response_encryption';

const names = v.fallback(v.array(v.string()), []);
const offered = v.nullish(
  v.object({
    encryption_required: v.optional(v.unknown()),
    enc_values_supported: names,
    alg_values_supported: names,
    jwks: v.fallback(v.object({ keys: v.array(v.unknown()) }), { keys: [] }),
  }),
);

export const encryptionEntries: Record<Members, v.NullishSchema<v.GenericSchema<unknown, Offered>, undefined>> = {
  credential_request_encryption: offered,
  credential_response_encryption: offered,
};

/** TLS is enough unless the issuer asks for more. Then both ways are encrypted, as far as it can. */
export function chooseEncryption(metadata: Partial<Record<Members, Offered | null | undefined>>): Encryption {
  const { credential_request_encryption: requests, credential_response_encryption: responses } = metadata;
  if (!requests?.encryption_required && !responses?.encryption_required) return {};
  const encOf = (side: Offered | null | undefined) =>
    CONTENT_ENCRYPTIONS.find((name) => side?.enc_values_supported.includes(name));
  const [jwk, enc] = [requests?.jwks.keys.find((key) => v.is(recipientKey, key)), encOf(requests)];
  const request = jwk && enc ? { jwk, enc } : undefined;
  const response = responses?.alg_values_supported.includes(KEY_AGREEMENT) ? encOf(responses) : undefined;
  if ((requests && !request) || (responses?.encryption_required && !response))
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `The issuer requires other encryption than ${KEY_AGREEMENT} with AES.`,
    );
  return { request, response };
}
