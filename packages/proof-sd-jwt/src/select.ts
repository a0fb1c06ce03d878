import { isJsonArray, isJsonObject, type Json, quote, TrustWeaveError, toList } from '@trustweave/core';
import type { ClaimTree } from '@trustweave/credentials/internal';
import type { ReceivedDisclosure } from './apply-disclosures.js';
import type { SdJwt } from './token.js';

interface Member {
  readonly name: string;
  readonly value: Json;
  /** Missing where the member stands in the clear. */
  readonly disclosure?: ReceivedDisclosure;
}

/** The members of an object or array as the holder knows them. Decoys take up no index. */
export function membersOf(value: Json, { disclosures }: SdJwt): Member[] {
  const disclosed = (digest: Json | undefined) =>
    toList(disclosures.get(digest as string)).map((disclosure) => ({
      name: disclosure.name ?? '',
      value: disclosure.value,
      disclosure,
    }));
  if (isJsonArray(value)) {
    return value
      .flatMap((element): Member[] =>
        isJsonObject(element) && '...' in element ? disclosed(element['...']) : [{ name: '', value: element }],
      )
      .map((member, index) => ({ ...member, name: String(index) }));
  }
  if (!isJsonObject(value)) return [];
  const { _sd, ...plain } = value;
  return [
    ...Object.entries(plain).map(([name, member]) => ({ name, value: member as Json })),
    ...toList(_sd).flatMap(disclosed),
  ];
}

/** The disclosures that show `wanted`. It refuses where one of them would show something else as well. */
export function selectDisclosures(token: SdJwt, wanted: ClaimTree): string[] {
  const selected: string[] = [];

  function select(value: Json, tree: ClaimTree | undefined, path: string[], isOpenedByUs: boolean): void {
    const isLeaf = typeof value !== 'object' || value === null;
    if (isLeaf && !tree && isOpenedByUs) {
      throw new TrustWeaveError(
        'DISCLOSURE_NOT_SUPPORTED',
        `The issuer tied ${quote(path.join('.'))} to a claim that is to be shown. Add it to "reveal", or leave that claim out.`,
      );
    }
    for (const { name, value: member, disclosure } of membersOf(value, token)) {
      const below = tree === true ? true : tree?.get(name);
      if (disclosure && !below) continue;
      if (disclosure) selected.push(disclosure.encoded);
      select(member, below, [...path, name], isOpenedByUs || disclosure !== undefined);
    }
  }

  select(token.jwt.payload, wanted, [], false);
  return selected;
}

/** Refuses claims that a holder could hide, in whole or in part, though validity depends on them. */
export function checkAlwaysDisclosed(token: SdJwt, names: readonly string[], within: Json = token.jwt.payload): void {
  for (const { name, value, disclosure } of membersOf(within, token)) {
    if (names.includes(name) && (disclosure || hasDigests(value))) {
      throw new TrustWeaveError(
        'INVALID_PROOF',
        `The issuer let the holder withhold "${name}", which must always be shown.`,
      );
    }
  }
}

/** Whether any digest lacks its disclosure. A decoy cannot be told from a claim that was withheld. */
export function hasUndisclosed({ jwt, disclosures }: SdJwt): boolean {
  const isMissing = (digest: Json) => !disclosures.has(digest as string);
  function lacks(value: Json | undefined): boolean {
    if (isJsonArray(value)) return value.some(lacks);
    if (!isJsonObject(value)) return false;
    return [...toList(value._sd), ...toList(value['...'])].some(isMissing) || Object.values(value).some(lacks);
  }
  return lacks(jwt.payload) || [...disclosures.values()].some(({ value }) => lacks(value));
}

function hasDigests(value: Json | undefined): boolean {
  if (isJsonArray(value)) return value.some(hasDigests);
  return isJsonObject(value) && ('_sd' in value || '...' in value || Object.values(value).some(hasDigests));
}
