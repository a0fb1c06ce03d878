import { nonEmptyText, parseInput, sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import { extensionContext } from 'trustweave';
import * as v from 'valibot';
import type { Account, AuthProvider } from './auth-provider.js';
import { changeSchema, type KeyRecord, type KeyRecordChange } from './key-record.js';
import { decodeShare } from './share-format.js';
import { deleteRecord, readRecord, replaceRecord } from './share-store.js';
import { withMethods } from './with-methods.js';

/** The server's side. Each call checks its token, takes and gives JSON, and rejects on failure. */
export interface ShareServer {
  identify(token: string): Promise<Account>;
  load(token: string): Promise<KeyRecord>;
  /**
   * Fails with `CONFLICT` unless `record.revision` is the stored one, which it then raises by one. Once a share is in
   * force, it fails with `FORBIDDEN` unless the `writeKey` is that of the same seed.
   */
  save(token: string, record: KeyRecordChange): Promise<void>;
}

const optionsSchema = v.strictObject({ auth: withMethods<AuthProvider>('authenticate') });
const tokenSchema = v.pipe(nonEmptyText, v.maxLength(16_384));
export const accountSchema: v.GenericSchema<Account> = v.object({ issuer: nonEmptyText, subject: nonEmptyText });

/** A name for an account that is safe as a key, and as a file name where case is ignored. */
export function accountKey({ issuer, subject }: Account): string {
  return Buffer.from(sha256Base64Url(JSON.stringify([issuer, subject])), 'base64url').toString('hex');
}

/**
 * Keeps server shares in the instance's database, each for the account that `auth` finds in a token.
 *
 * @example
 * const server = createShareServer(tw, { auth: oidcAuth(tw, { issuer, audience, jwksUri }) });
 */
export function createShareServer(
  tw: object,
  options: { readonly auth: AuthProvider },
): ShareServer & {
  /** Deletes an account's share. It takes no token, so keep it off your public routes. */
  forget(account: Account): Promise<void>;
} {
  const { auth } = parseInput(optionsSchema, options, 'createShareServer');
  const parts = extensionContext(tw);

  async function identify(token: string): Promise<Account> {
    const account = await auth.authenticate(parseInput(tokenSchema, token, 'The token', 'UNAUTHENTICATED'));
    return parseInput(accountSchema, account, "The auth provider's account", 'UNAUTHENTICATED');
  }

  return {
    identify,
    load: async (token) => readRecord(parts, accountKey(await identify(token))),
    async save(token, input) {
      const account = accountKey(await identify(token));
      const record = parseInput(changeSchema, input, 'The key record');
      const shares = [record.current, record.pending].filter((share) => share !== undefined);
      if (shares.length === 0) throw new TrustWeaveError('INVALID_INPUT', 'The key record must hold a share.');
      // Taking a device share by mistake would put the whole seed on the server.
      for (const share of shares) decodeShare('server', share);
      await replaceRecord(parts, account, record);
    },
    forget: async (account) => deleteRecord(parts, accountKey(parseInput(accountSchema, account, 'The account'))),
  };
}
