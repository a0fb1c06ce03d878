import { isJsonArray, isJsonObject, type Json, quote, TrustWeaveError } from '@trustweave/core';

export type ClaimValue = string | number | boolean;

const MAX_VALUES = 100;

/** A name may hold dots, as an mdoc's namespace does, so every way to read the path is followed. */
function valuesAt(value: Json | undefined, path: string): ClaimValue[] {
  if (isJsonArray(value)) return value.flatMap((item) => valuesAt(item, path));
  if (!isJsonObject(value)) return path === '' && value !== null && value !== undefined ? [value] : [];
  return Object.keys(value)
    .filter((name) => path.startsWith(`${name}.`))
    .flatMap((name) => valuesAt(value[name], path.slice(name.length + 1)));
}

/** The values of the indexed claims that the subjects have. */
export function chooseClaims(subjects: readonly Json[], index: readonly string[]): [string, ClaimValue[]][] {
  return [...new Set(index)].flatMap((name) => {
    const values = valuesAt(subjects, `${name}.`);
    if (values.length > MAX_VALUES)
      throw new TrustWeaveError('LIMIT_EXCEEDED', `The indexed claim ${quote(name)} has over ${MAX_VALUES} values.`);
    return values.length > 0 ? [[name, values]] : [];
  });
}

export const isEmail = (text: string): boolean => /^[^@\s]+@[^@\s]+$/.test(text);

/** What two spellings of one value have in common. Only in an e-mail address does case not count. */
export function searchForm(value: ClaimValue): string {
  const text = String(value).normalize('NFC').trim();
  return isEmail(text) ? text.toLowerCase() : text;
}
