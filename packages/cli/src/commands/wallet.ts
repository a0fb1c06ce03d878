import { quote, TrustWeaveError } from '@trustweave/core';
import type { StoredCredential, Wallet, WalletQuery } from 'trustweave';
import { EXIT } from '../exit.js';
import { readCredential } from '../files.js';
import { type Access, withHome } from '../home.js';
import type { Session } from '../session.js';
import { readSettings, type Settings } from '../settings.js';
import { toSafeJson } from '../terminal.js';

interface Options {
  readonly holder: string;
}

interface Filter {
  readonly type?: string;
  readonly issuer?: string;
  readonly tag?: string;
  readonly current?: boolean;
}

async function withWallet(
  session: Session,
  { holder, access = 'keys', settings }: Options & { access?: Access; settings?: Settings },
  use: (wallet: Wallet) => Promise<void>,
): Promise<number> {
  await withHome(session, settings ?? (await readSettings(session)), { access }, async (tw) =>
    use(await tw.wallet({ holder }).getOrThrow()),
  );
  return EXIT.valid;
}

export async function findRecord(wallet: Wallet, id: string): Promise<StoredCredential> {
  const credential = await wallet.get(id);
  if (!credential) throw missing(id);
  return credential;
}

const missing = (id: string) =>
  new TrustWeaveError('NOT_FOUND', `The wallet has no record ${quote(id)}. See "trustweave wallet list".`);

export async function add(session: Session, options: Options & { tag?: string[] }, file: string): Promise<number> {
  const settings = await readSettings(session);
  const bytes = await readCredential(session, file, settings.limits);
  return withWallet(session, { holder: options.holder, access: 'create', settings }, async (wallet) => {
    const recordId = await wallet.store(bytes);
    if (options.tag) await wallet.tag(recordId, options.tag);
    await (session.flags.json ? session.terminal.json({ recordId }) : session.terminal.line(recordId));
  });
}

export function list(session: Session, options: Options & Filter): Promise<number> {
  const { terminal, flags } = session;
  return withWallet(session, options, async (wallet) => {
    let next: string | undefined;
    let count = 0;
    do {
      const page = await wallet.query((query) => (next ? narrow(query, options).after(next) : narrow(query, options)));
      for (const { recordId, format, id, types, issuer, validFrom, validUntil, tags } of page) {
        const entry = { recordId, format, id, types, issuer, validFrom, validUntil, tags };
        if (flags.json) await terminal.write(`${count++ === 0 ? '[' : ','}\n  ${toSafeJson(entry)}`);
        else await terminal.line([recordId, types.at(-1), issuer, validUntil?.toISOString() ?? 'no end'].join('  '));
      }
      next = page.next;
    } while (next && !terminal.isClosed);
    if (flags.json) await terminal.write(count === 0 ? '[]\n' : '\n]\n');
  });
}

function narrow(all: WalletQuery, { type, issuer, tag, current }: Filter): WalletQuery {
  let query = current ? all.valid() : all;
  if (type) query = query.byType(type);
  if (issuer) query = query.byIssuer(issuer);
  return tag ? query.byTag(tag) : query;
}

export function get(session: Session, options: Options, id: string): Promise<number> {
  return withWallet(session, options, async (wallet) =>
    session.terminal.encoded((await findRecord(wallet, id)).encoded, session.flags.json),
  );
}

export function remove(session: Session, options: Options, id: string): Promise<number> {
  return withWallet(session, options, async (wallet) => {
    if (!(await wallet.delete(id))) throw missing(id);
    if (session.flags.json) await session.terminal.json({ deleted: id });
    else session.terminal.note('The credential is deleted.');
  });
}
