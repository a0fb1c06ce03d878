// The departures of a status list that are accepted with a warning.
import { quote } from '@trustweave/core';
import type { Warning } from '@trustweave/credentials';
import { nonconforming } from '@trustweave/credentials/internal';
import { unavailable } from './pointer.js';

/** A UUID, or as much hex as a database's object id: no two lists have the same. Two may well be called "1". */
const UNIQUE = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{24,64}';
const UNIQUE_NAME = new RegExp(`^(?:urn:uuid:)?(${UNIQUE})(?:#.*)?$`, 'i');
const UNIQUE_END = new RegExp(`(?:^|[/=:])(${UNIQUE})(?:/|\\.json|\\.jwt)?$`, 'i');

export interface ListNames {
  readonly id: string | undefined;
  readonly subjectId?: string | undefined;
}

/**
 * Throws unless what the issuer signed ties the list to the entry. Its host could otherwise serve any other list of
 * that issuer. `address` is the URL, or the id of the object that a hub was asked for.
 */
export function bindList({ id, subjectId }: ListNames, address: string): Warning[] {
  const stated = id ?? subjectId?.split('#')[0];
  if (stated === address) return [];
  const end = UNIQUE_END.exec(address)?.[1]?.toLowerCase();
  const fits = (name: string | undefined) =>
    name !== undefined &&
    (name.split('#')[0] === address || (end !== undefined && UNIQUE_NAME.exec(name)?.[1]?.toLowerCase() === end));
  // A list that gives another address as its own is that one, whatever its subject says.
  if (fits(id) || (!/^(https?|did):/i.test(id ?? '') && fits(subjectId)))
    return [nonconforming(`It calls itself ${quote(stated)}, which is not its URL`)];
  throw unavailable(
    stated === undefined
      ? 'It has no id, so another list of the issuer could stand in for it'
      : `It calls itself ${quote(stated)}, so it may be another list of the issuer`,
  );
}
