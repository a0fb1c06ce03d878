import { isJsonObject } from '@trustweave/core';
import { withoutUndefined } from '@trustweave/core/internal';
import type { CreatedDid, KeyAlgorithm } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { readCertificates } from '../files.js';
import { reword } from '../hints.js';
import { type Instance, withHome } from '../home.js';
import { didsOfHome, didsOfKeys, isDeactivated } from '../own-dids.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';

interface KeyOptions {
  readonly algorithm?: KeyAlgorithm;
}

export async function create(
  session: Session,
  { method, algorithm, domain, path }: KeyOptions & { method: string; domain?: string; path?: string },
): Promise<number> {
  const settings = await readSettings(session);
  const methods = [...new Set(['key', 'jwk', 'peer', 'web', ...Object.keys(settings.dids)])];
  if (!methods.includes(method))
    throw new UsageError(`--method is one of ${methods.join(', ')}. Name any other under "dids" in config.json.`);
  if (method === 'web' && !domain && !settings.dids.web?.domain) throw new UsageError('A did:web needs --domain HOST.');
  if ((domain ?? path) && !method.startsWith('web')) throw new UsageError('--domain and --path go with --method web.');
  return withHome(session, settings, { access: 'create' }, async (tw) => {
    const options = withoutUndefined({ domain, path });
    const { did, keyId, document } = await tw.createDid({ method, algorithm, options }).getOrThrow();
    return announce(session, tw, { did, keyId, document }, did);
  });
}

export async function rotate(
  session: Session,
  { algorithm, compromised }: KeyOptions & { compromised?: boolean },
  did: string,
): Promise<number> {
  return withHome(session, await readSettings(session), { access: 'keys' }, async (tw) => {
    const rotated = await tw.rotateKey({ did, algorithm, compromised }).getOrThrow();
    return announce(session, tw, rotated, rotated.keyId);
  });
}

async function announce({ terminal, flags }: Session, tw: Instance, result: CreatedDid, line: string): Promise<number> {
  await (flags.json ? terminal.json(result) : terminal.line(line));
  for (const { url } of (await tw.getDidFiles(result.did)).getOrNull() ?? [])
    terminal.note(`Others resolve it once it is published at ${url}`);
  return EXIT.valid;
}

export async function list(session: Session, { limit, keys }: { limit: number; keys?: boolean }): Promise<number> {
  const { terminal, flags } = session;
  return withHome(session, await readSettings(session), { access: keys ? 'keys' : 'stored' }, async (tw) => {
    const found = await (keys ? didsOfKeys : didsOfHome)(tw, limit + 1);
    const items = [];
    for (const own of found.slice(0, limit)) items.push({ ...own, deactivated: await isDeactivated(tw, own.did) });
    if (flags.json) await terminal.json(items);
    for (const { did, createdAt, deactivated } of flags.json ? [] : items)
      await terminal.line([did, createdAt?.toISOString(), deactivated && 'deactivated'].filter(Boolean).join('  '));
    if (found.length === 0 && !keys) terminal.note('None is recorded. A did:key from version 0.1.0 shows with --keys.');
    if (found.length > limit) terminal.note(`There are more than ${limit}. Raise --limit to see them.`);
    return EXIT.valid;
  });
}

export async function resolve(session: Session, _options: object, did: string): Promise<number> {
  const resolved = await withHome(session, await readSettings(session), { access: 'public' }, (tw) =>
    tw.resolveDid(did).getOrThrow(),
  );
  await session.terminal.json(session.flags.json ? resolved : resolved.document);
  return EXIT.valid;
}

export async function check(
  session: Session,
  { root, registry, key, any }: { root?: string[]; registry?: string; key?: string[]; any?: boolean },
  did: string,
): Promise<number> {
  const { terminal } = session;
  const settings = await readSettings(session);
  const roots = root && (await asUsage(() => Promise.all(root.map((file) => readCertificates(session, file)))));
  const configured = settings.trust?.x509;
  // The flags say whom to trust, and leave the check of CRLs as it is set.
  const kept = isJsonObject(configured) ? configured : {};
  const x509 = root || registry ? withoutUndefined({ ...kept, roots, registryUrl: registry }) : configured;
  if (!isJsonObject(x509)) throw new UsageError('Say whom you trust, with --root FILE or --registry URL.');
  const result = await withHome(session, { ...settings, trust: { x509 } }, { access: 'public' }, (tw) =>
    tw.trust.checkX509(did, { verificationMethod: key, require: any ? 'atLeastOne' : 'all' }),
  );
  if (session.flags.json) await terminal.json(result);
  else {
    for (const { code, message } of result.errors) await terminal.line(`✗ ${code}: ${reword(message)}`, 'red');
    for (const method of result.valid ? result.trustedMethods : []) await terminal.line(`✓ ${method}`, 'green');
    await terminal.line(result.valid ? 'The DID is certified.' : 'The DID is not shown to be certified.');
  }
  if (result.valid) return EXIT.valid;
  const isOpen = result.errors.every(({ code }) => /^(trust_anchor_check_failed|did_resolution_error)$/.test(code));
  return isOpen ? EXIT.indeterminate : EXIT.invalid;
}
