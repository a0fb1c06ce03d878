import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { quote, toTrustWeaveError } from '@trustweave/core';
import { type Builder, TrustWeave } from 'trustweave';
import { asUsage, UsageError } from './exit.js';
import { getPassphrase } from './passphrase.js';
import { actorOf } from './records.js';
import type { Session } from './session.js';
import { requireNamedHome, type Settings, sqliteFileOf, withVariables } from './settings.js';
import { namesTrustList, withTrustLists } from './trust-lists.js';

export type Instance = TrustWeave<string, string, string>;

/**
 * `public` needs no passphrase and makes nothing; `stored` is the same for a home that exists, and `keys` unseals it;
 * `create` makes it if need be.
 */
export type Access = 'public' | 'stored' | 'keys' | 'create';

/** Names that come from a file cannot be checked by the compiler. `build` checks them. */
type OpenBuilder = { [Call in keyof Builder]: (...values: unknown[]) => OpenBuilder };

interface Needs {
  readonly access: Access;
  readonly withChains?: boolean;
  /** The command makes the folder itself, afterwards. */
  readonly makesHome?: boolean;
  /** Further calls of the builder, with their arguments. */
  readonly more?: { readonly [Call in keyof Builder]?: unknown };
}

/** Lends `use` an instance on the home. */
export async function withHome<T>(
  session: Session,
  settings: Settings,
  { access, withChains = false, makesHome = false, more = {} }: Needs,
  use: (tw: Instance) => Promise<T>,
): Promise<T> {
  const { folder } = settings;
  const file = sqliteFileOf(settings.storage.url);
  const exists = file === undefined || existsSync(file);
  if (!exists && (access === 'keys' || access === 'stored'))
    throw new UsageError(
      `The home ${quote(folder)} holds nothing yet. Run "trustweave init" or "trustweave did create", or set --home.`,
    );
  if (access === 'public' && !makesHome) requireNamedHome(session, settings);
  const isUnsealed = access === 'keys' || access === 'create';
  const keys = isUnsealed ? await chooseKeys(session, settings, !exists) : {};
  const chains = withChains ? { 'local:main': {}, ...withVariables(settings.chains, session.io.env) } : {};
  if (!exists && access === 'create') await asUsage(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
  const application = existsSync(join(folder, 'package.json')) ? folder : session.io.cwd();
  const trust = await asUsage(() => withTrustLists(session, settings, application));

  function configure(start: OpenBuilder): OpenBuilder {
    let b = start.keys(keys).http(settings.http).limits(settings.limits);
    b = b.contexts(settings.contexts).schemas(settings.schemas);
    b = b.discoverFrom(application);
    if (exists || access === 'create') b = b.storage(settings.storage);
    // A list's newest issue must be remembered, but making the home's database would pass for a passphrase being set.
    else if (namesTrustList(settings)) b = b.storage({ url: `sqlite:${join(folder, 'trust-lists.db')}` });
    if (isUnsealed && settings.issued) b = b.issued(settings.issued);
    if (isUnsealed && settings.audit) b = b.audit({ actor: actorOf(session) });
    if (trust) b = b.trust(trust);
    for (const [name, options] of Object.entries({ key: {}, web: {}, peer: {}, ...settings.dids }))
      b = b.did(name, options);
    for (const [id, chain] of Object.entries(chains)) b = b.anchor(id, chain);
    for (const call of ['status', 'issuerKeys', 'universalResolver'] as const)
      if (settings[call]) b = b[call](settings[call]);
    for (const [call, value] of Object.entries(more)) if (value) b = b[call as keyof Builder](value);
    return b;
  }

  const tw = await TrustWeave.build(
    (b) => configure(b as unknown as OpenBuilder) as unknown as Builder<never, string, string, string>,
  ).catch((cause: unknown) => {
    const error = toTrustWeaveError(cause);
    if (error.code !== 'INVALID_INPUT') throw error;
    throw new UsageError(`${error.message} Check the options and ${quote(join(folder, 'config.json'))}.`);
  });
  try {
    const { reason } = session.flags;
    return await (reason === undefined ? use(tw) : tw.audit.as({ reason }, () => use(tw)));
  } finally {
    await tw.close();
  }
}

async function chooseKeys({ io }: Session, settings: Settings, isNew: boolean): Promise<object> {
  const keys = withVariables(settings.keys, io.env);
  const { provider = 'database' } = keys;
  if (provider === 'inMemory')
    throw new UsageError('With "inMemory" keys in config.json, every new key would be lost.');
  return provider === 'database'
    ? { ...keys, provider, passphrase: keys.passphrase ?? (await getPassphrase(io, isNew)) }
    : keys;
}
