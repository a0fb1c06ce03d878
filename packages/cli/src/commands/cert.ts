import { X509Certificate } from 'node:crypto';
import { addDuration, formatDateTime, TrustWeaveError } from '@trustweave/core';
import { readIssuerChain } from '@trustweave/credentials/internal';
import { findSigner } from '@trustweave/kms';
import { extensionContext, type KeyAlgorithm } from 'trustweave';
import { asUsage, EXIT, UsageError } from '../exit.js';
import { readCertificates } from '../files.js';
import { type Instance, withHome } from '../home.js';
import { parseLength } from '../length.js';
import type { Session } from '../session.js';
import { readSettings } from '../settings.js';
import type { Party } from '../x509/der.js';
import { createRequest, createRoot, createSigner, type Period } from '../x509/profiles.js';

interface OfDid extends Party {
  readonly did: string;
  readonly key?: string;
}

/** So that a machine whose clock is a little behind takes a new certificate at once. */
const BACKDATE_MS = 5 * 60_000;

export async function root(
  session: Session,
  { algorithm, expiresIn, ...party }: Party & { algorithm: KeyAlgorithm; expiresIn: string },
): Promise<number> {
  const period = await asUsage(() => periodOf(expiresIn));
  return withHome(session, await readSettings(session), { access: 'create' }, async (tw) => {
    const { id, publicKey } = await tw.keys.generate(algorithm);
    return print(session, await createRoot(party, { publicKey, sign: (data) => tw.keys.sign(id, data) }, period));
  });
}

export async function signer(
  session: Session,
  options: Omit<OfDid, 'country'> & { root: string; expiresIn: string },
): Promise<number> {
  const period = await asUsage(() => periodOf(options.expiresIn));
  const pem = await asUsage(() => readCertificates(session, options.root));
  const { publicKey, notAfter } = await asUsage(() => readIssuerChain(pem));
  const certificate = new X509Certificate(pem);
  const { C: country, ST: state } = certificate.toLegacyObject().subject;
  if (!certificate.ca || typeof country !== 'string') throw new UsageError('--root takes what "cert root" printed.');
  if (period.until > notAfter)
    throw new UsageError(`The root ends at ${formatDateTime(notAfter)}. Give a shorter --expires-in.`);
  return withHome(session, await readSettings(session), { access: 'keys' }, async (tw) => {
    const ofRoot = await findSigner(tw.keys, publicKey);
    if (!ofRoot) throw new TrustWeaveError('KEY_NOT_FOUND', 'The key of the root is not in this home.');
    const key = (await signerOf(tw, options)).publicKey;
    // ISO 18013-5 wants a signer in the country and state of its root.
    const party = { ...options, country, state: typeof state === 'string' ? state : undefined };
    return print(session, await createSigner(party, key, { certificate, signer: ofRoot }, period));
  });
}

export async function request(session: Session, options: OfDid): Promise<number> {
  return withHome(session, await readSettings(session), { access: 'keys' }, async (tw) =>
    print(session, await createRequest(options, await signerOf(tw, options))),
  );
}

function signerOf(tw: Instance, { did, key }: Pick<OfDid, 'did' | 'key'>) {
  return extensionContext(tw).didKeys.signer(did, 'assertionMethod', key);
}

function periodOf(length: string): Period {
  const now = new Date();
  const until = addDuration(now, parseLength(length));
  if (!(until.getUTCFullYear() <= 9999)) throw new UsageError('A certificate cannot end after the year 9999.');
  return { from: new Date(now.getTime() - BACKDATE_MS), until };
}

async function print({ terminal, flags }: Session, pem: string): Promise<number> {
  await (flags.json ? terminal.json({ pem }) : terminal.write(pem));
  return EXIT.valid;
}
