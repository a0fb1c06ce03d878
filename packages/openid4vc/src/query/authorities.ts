import { attempt } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import type { Credential } from '@trustweave/credentials';
import { authorityKeyIds, type ChainCheck, certifiedKey } from '@trustweave/trust/internal';
import type { Flows } from '../flows/flows.js';
import type { CredentialQuery } from './query.js';

/** The authorities above a credential's signer. A chain counts only if `check` takes it and its leaf signed. */
export async function authoritiesOf(
  flows: Flows,
  query: CredentialQuery,
  { encoded }: Credential,
  check: ChainCheck,
): Promise<string[]> {
  if (!query.trusted_authorities || typeof encoded !== 'string') return [];
  const found = await attempt(async () => {
    const [proof] = (await flows.credentials.engines.readCredential(encoded)).opened.proofs;
    const chain = await check(proof?.certificates);
    return (await proof?.verify(certifiedKey(chain[0]))) ? authorityKeyIds(chain) : [];
  });
  if (!found.ok) refusalOrThrow(found.error);
  return found.getOrNull() ?? [];
}
