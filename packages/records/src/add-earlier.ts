import { attempt, parseInput, quote, TrustWeaveError } from '@trustweave/core';
import { type CredentialServices, oldestFirst, readProven, toCredential } from '@trustweave/credentials/internal';
import type { StatusLists } from '@trustweave/status/internal';
import * as v from 'valibot';
import type { Book } from './book.js';
import { optionalIssuers, upTo } from './options.js';
import { type Draft, draftOf, prepareRows, rowsBy } from './register.js';

const optionsSchema = v.strictObject({ batch: v.optional(upTo(200)), issuer: optionalIssuers });

/** Only what a DID of this instance signed is taken, and it is read through its proof. Its dates do not matter. */
export async function draftOfEarlier(
  book: Book,
  status: StatusLists,
  input: unknown,
  options: unknown,
  services: CredentialServices,
): Promise<Draft> {
  const { batch, issuer: allowed } = parseInput(optionsSchema, options ?? {}, 'The options');
  const { format, encoded, opened } = await services.engines.readCredential(input);
  const placed = await status.locate(encoded, services);
  const issuer = placed?.issuer ?? opened.content.issuer;
  if (allowed && !allowed.includes(issuer))
    throw new TrustWeaveError('FORBIDDEN', `${quote(issuer)} is not among the issuers allowed.`);
  const content = placed?.content ?? (await readOwn(encoded, issuer, services));
  const credential = toCredential(format, encoded, content, undefined);
  const draft = draftOf(book, credential, { ...content, issuer }, { slot: placed?.slot, batch });
  return { ...draft, issuedAt: Math.min(draft.issuedAt, draft.facts.validFrom ?? draft.issuedAt) };
}

async function readOwn(encoded: unknown, issuer: string, services: CredentialServices) {
  const signer = await attempt(() => services.didKeys.signer(issuer, 'assertionMethod'));
  if (!signer.ok && !['KEY_NOT_FOUND', 'INVALID_DID', 'METHOD_NOT_REGISTERED'].includes(signer.error.code))
    throw signer.error;
  if (!signer.ok) throw new TrustWeaveError('NOT_FOUND', `The issuer ${quote(issuer)} is not a DID with a key here.`);
  const { opened } = await services.engines.readSealedCredential(encoded);
  const { content } = await readProven(opened, oldestFirst(opened.proofs)[0]?.purpose ?? 'assertionMethod', services);
  if (content.issuer !== issuer) throw new TrustWeaveError('ISSUER_MISMATCH', 'The proof is for another issuer.');
  return content;
}

/** Tells of each whether it was new. */
export function addMissing(book: Book, drafts: readonly Draft[]): Promise<boolean[]> {
  return book.write(async (turn) => {
    const known = new Set(
      (
        await rowsBy(
          turn.db,
          'mark',
          drafts.map(({ mark }) => mark),
        )
      ).map(({ mark }) => mark),
    );
    const isNew = drafts.map(({ mark }) => !known.has(mark) && Boolean(known.add(mark)));
    await (
      await prepareRows(
        book,
        drafts.filter((_, at) => isNew[at]),
        'credential.added',
      )
    )(turn);
    return isNew;
  });
}
