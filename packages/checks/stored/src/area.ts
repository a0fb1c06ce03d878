import type { CredentialInput } from 'trustweave';
import type { Instance, Site } from './site.js';

/** One kind of stored data. `write` gives notes, which go through JSON to `check` in a later release. */
export interface Area {
  write(site: Site): Promise<unknown>;
  check(site: Site, notes: unknown): Promise<void>;
}

export function area<Notes>(
  write: (site: Site) => Promise<Notes>,
  check: (site: Site, notes: Notes) => Promise<void>,
): Area {
  return { write, check: (site, notes) => check(site, notes as Notes) };
}

/** Text that a careless column or dump would spoil. */
export const AWKWARD = 'Ünï 😀 \' " \\ \t\n';

export async function newDid(tw: Instance, request: Parameters<Instance['createDid']>[0] = {}): Promise<string> {
  return (await tw.createDid(request).getOrThrow()).did;
}

export async function newBadge(tw: Instance, issuer: string, more: object = {}): Promise<string | object> {
  const request = { issuer, type: 'Badge', format: 'vc-jwt', subject: { name: AWKWARD }, ...more } as const;
  return (await tw.issue(request).getOrThrow()).encoded;
}

/** `valid`, or the first code. The trust registry counts only where it is asked for. */
export async function verdictOf(tw: Instance, credential: CredentialInput, trustRegistry = false): Promise<string> {
  return (await tw.verify(credential, { trustRegistry })).errors[0]?.code ?? 'valid';
}
