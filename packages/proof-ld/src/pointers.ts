// From paths inside the subject to the JSON pointers (RFC 6901) by which the selective suites choose statements.
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  TrustWeaveError,
  toList,
} from '@trustweave/core';
import { type ClaimPath, malformed } from '@trustweave/credentials/internal';

const toPointer = (names: readonly string[]) =>
  names.map((name) => `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** The library walks a pointer through plain objects, where such a name would lead to a prototype. */
export function checkPointer(pointer: string): string {
  const inherited = pointer.split('/').find((name) => name in {});
  if (inherited) throw malformed(`This suite cannot select a claim named ${quote(inherited)}. Use sd-jwt-vc`);
  return pointer;
}

/** Finds a path in the JSON as written, where one value may stand in an array that the view does not show. */
function locate(value: Json | undefined, path: ClaimPath, trail: readonly string[]): (readonly string[])[] {
  const [name, ...rest] = path;
  if (value === undefined) return [];
  if (name === undefined) return [trail];
  if (isJsonArray(value)) {
    if (/^\d+$/.test(name)) return locate(value[Number(name)], rest, [...trail, name]);
    return value.length === 1 ? locate(value[0], path, [...trail, '0']) : [];
  }
  return isJsonObject(value) && Object.hasOwn(value, name) ? locate(value[name], rest, [...trail, name]) : [];
}

function subjectsOf({ credentialSubject }: JsonObject): { subject: Json | undefined; trail: readonly string[] }[] {
  return isJsonArray(credentialSubject)
    ? credentialSubject.map((subject, index) => ({ subject, trail: ['credentialSubject', String(index)] }))
    : [{ subject: credentialSubject, trail: ['credentialSubject'] }];
}

function trailsOf(document: JsonObject, path: ClaimPath): (readonly string[])[] {
  return subjectsOf(document).flatMap(({ subject, trail }) => locate(subject, path, trail));
}

/** The library writes an object that has only an id as that id, so a pointer into it would find nothing. */
function isBareId(document: JsonObject, trail: readonly string[]): boolean {
  const owner = trail.slice(0, -1).reduce((value, name) => value[name] as JsonObject, document);
  return trail.at(-1) === 'id' && Object.keys(owner).length === 1;
}

/** All that is not a claim of the subject, so that no date, status or binding can be withheld; and `alwaysDisclosed`. */
export function mandatoryPointers(document: JsonObject, alwaysDisclosed: readonly ClaimPath[]): string[] {
  const properties = Object.keys(document).filter(
    (name) => !['@context', 'id', 'type', 'credentialSubject', 'proof'].includes(name),
  );
  const claims = [['id'], ...alwaysDisclosed]
    .flatMap((path) => trailsOf(document, path))
    .map((trail) => (isBareId(document, trail) ? trail.slice(0, -1) : trail));
  return [...properties.map((name) => [name]), ...claims].map((trail) => checkPointer(toPointer(trail)));
}

/** Pointers to `reveal`, and to the dates and status, which a holder has no business hiding. */
export function selectivePointers(document: JsonObject, reveal: readonly ClaimPath[]): string[] {
  const trails = reveal.flatMap((path) => {
    const found = trailsOf(document, path);
    if (found.length > 0) return found;
    throw new TrustWeaveError(
      'DISCLOSURE_NOT_SUPPORTED',
      `The credential spells ${quote(path.join('.'))} in another way. Pin the contexts that it uses.`,
    );
  });
  const pointers = trails.map((trail) => checkPointer(toPointer(trail)));
  for (const trail of trails) checkNothingRidesAlong(document, trail, pointers);
  const all = [...mandatoryPointers(document, []), ...pointers];
  if (all.some((pointer) => pointer.startsWith('/credentialSubject'))) return all;
  throw malformed('"reveal" must name a claim, because this subject has no id to show');
}

/** Showing a claim shows the id and type of each object around it. For the subject itself that is expected. */
function checkNothingRidesAlong(document: JsonObject, trail: readonly string[], asked: readonly string[]): void {
  const subjectDepth = isJsonArray(document.credentialSubject) ? 2 : 1;
  let value: Json | undefined = document;
  for (const [depth, name] of trail.entries()) {
    const around = trail.slice(0, depth);
    for (const rider of depth > subjectDepth && isJsonObject(value) ? ['id', 'type'] : []) {
      const pointer = `${toPointer([...around, rider])}/`;
      if (toList((value as JsonObject)[rider]).length === 0 || asked.some((shown) => pointer.startsWith(`${shown}/`)))
        continue;
      const path = quote([...around.slice(subjectDepth), rider].join('.'));
      throw new TrustWeaveError(
        'DISCLOSURE_NOT_SUPPORTED',
        `This suite would also show ${path}. Add it to "reveal", or leave that claim out.`,
      );
    }
    value = (value as JsonObject)[name];
  }
}
