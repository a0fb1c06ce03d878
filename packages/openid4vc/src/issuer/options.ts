import { type JsonObject, nonEmptyText } from '@trustweave/core';
import * as v from 'valibot';
import type { Identity } from '../flows/identity.js';
import { publicUrl } from '../schemas.js';
import { type Display, displaySchema, type Template } from './template.js';

/** Adds claims to an offer that is being made, such as the photo on record for its identity. */
export type ClaimSource = (offer: {
  readonly template: Template;
  readonly identity: Identity | undefined;
  readonly claims: JsonObject;
  /** Runs `work` once the offer holds the claims, to erase the source's own copy. If it fails, so does the offer. */
  readonly onStored: (work: () => Promise<void>) => void;
}) => object | undefined | Promise<object | undefined>;

export interface AuthorizationServer {
  /** Its issuer identifier, under which it publishes OAuth or OpenID metadata. */
  readonly issuer: string;
  /** What its access tokens name as `aud`. Default: `baseUrl`. */
  readonly audience?: string | undefined;
  /** Asks the server about each token (RFC 7662). Without it, tokens must be JWTs. */
  readonly introspection?: { readonly clientId: string; readonly clientSecret: string } | undefined;
}

export interface IssuerOptions {
  readonly display?: readonly Display[] | undefined;
  /** Refuses access tokens that are not bound to a key. */
  readonly requireDpop?: boolean | undefined;
  readonly authorizationServer?: AuthorizationServer | undefined;
  readonly claimSources?: readonly ClaimSource[] | undefined;
}

export const issuerOptions: v.GenericSchema<IssuerOptions> = v.strictObject({
  display: v.optional(displaySchema),
  requireDpop: v.optional(v.boolean()),
  authorizationServer: v.optional(
    v.strictObject({
      issuer: publicUrl,
      audience: v.optional(nonEmptyText),
      introspection: v.optional(v.strictObject({ clientId: nonEmptyText, clientSecret: nonEmptyText })),
    }),
  ),
  claimSources: v.optional(v.array(v.custom<ClaimSource>((one) => typeof one === 'function', 'must be a function'))),
});
