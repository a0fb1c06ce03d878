import { parseInput } from '@trustweave/core';
import * as v from 'valibot';
import { type IssuerOptions, issuerOptions } from './issuer/options.js';
import { publicUrl } from './schemas.js';

export interface OpenId4VcOptions {
  /** The public URL under which wallets reach `tw.openid4vc.handle`. A holder needs none. */
  readonly baseUrl?: string;
  /** Holds the configuration, and every wallet, to the High Assurance Interoperability Profile 1.0. */
  readonly profile?: 'haip';
  readonly issuer?: IssuerOptions;
  /** SD-JWT VC Type Metadata that you trust. A credential then also answers a query for the types that it extends. */
  readonly typeMetadata?: readonly { readonly vct: string; readonly extends?: string | undefined }[] | undefined;
  /** Signs webhooks: at least 32 random characters, or `whsec_` and base64. */
  readonly webhookSecret?: string;
  /** How long a request and its result can be read after its expiry. Default: a day. */
  readonly retentionSeconds?: number;
}

const SECRET = /^(whsec_[A-Za-z0-9+/]{32,}={0,2}|(?!whsec_).{32,})$/s;

const schema: v.GenericSchema<unknown, Settings> = v.strictObject({
  baseUrl: v.optional(
    v.pipe(
      publicUrl,
      v.transform((url) => new URL(url).href.replace(/\/+$/, '')),
    ),
  ),
  profile: v.optional(v.literal('haip')),
  issuer: v.optional(issuerOptions),
  typeMetadata: v.optional(v.array(v.object({ vct: v.string(), extends: v.optional(v.string()) }))),
  webhookSecret: v.optional(
    v.pipe(v.string(), v.regex(SECRET, 'must have 32 characters or more, of base64 if it starts with whsec_')),
  ),
  retentionSeconds: v.optional(v.pipe(v.number(), v.integer(), v.minValue(60), v.maxValue(31_536_000)), 86_400),
});

export interface Settings {
  readonly baseUrl?: string | undefined;
  readonly profile?: 'haip' | undefined;
  readonly issuer?: IssuerOptions | undefined;
  readonly typeMetadata?: OpenId4VcOptions['typeMetadata'];
  readonly webhookSecret?: string | undefined;
  readonly retentionSeconds: number;
}

export function parseOptions(options: unknown): Settings {
  return parseInput(schema, options, 'openid4vc');
}
