import { copyJsonObject, isJsonObject, type JsonObject, quote, TrustWeaveError } from '@trustweave/core';
import type { Flows } from '../flows/flows.js';
import type { ClaimSource } from './options.js';
import { formatOf, hasPath, segmentsOf, type Template } from './template.js';

export const refuse = (reason: string): TrustWeaveError =>
  new TrustWeaveError('INVALID_INPUT', `The offer: ${reason}.`);

/** The top-level claims, which in an mdoc are the elements of each namespace. */
function pathsOf(template: Template, claims: JsonObject): string[][] {
  return Object.entries(claims).flatMap(([name, value]) =>
    formatOf(template) === 'mdoc' && isJsonObject(value) ? Object.keys(value).map((one) => [name, one]) : [[name]],
  );
}

/** The back end's own claims, which a template that lists any must list. */
export function readClaims(flows: Flows, template: Template, given: unknown): JsonObject {
  const claims = copyJsonObject(given, '"claims"', flows.credentials.limits);
  const listed = template.claims?.map(segmentsOf);
  const isListed = (path: string[]) => listed?.some((one) => path.every((name, index) => name === one[index]));
  const stray = listed && pathsOf(template, claims).find((path) => !isListed(path));
  if (stray) throw refuse(`the template ${quote(template.id)} has no claim ${quote(stray.join('.'))}`);
  return addClaims(template, {}, claims);
}

export function addClaims(template: Template, claims: JsonObject, added: JsonObject): JsonObject {
  if (Object.hasOwn(added, 'id')) throw refuse('"claims" cannot have an "id", which comes from the key of the wallet');
  const merge = (one: JsonObject, other: JsonObject, holdsNamespaces: boolean): JsonObject => {
    const entries = Object.entries(other).map(([name, value]) => {
      if (!Object.hasOwn(one, name)) return [name, value];
      const before = one[name];
      if (holdsNamespaces && isJsonObject(before) && isJsonObject(value)) return [name, merge(before, value, false)];
      throw refuse(`the claim ${quote(name)} is given twice`);
    });
    return { ...one, ...Object.fromEntries(entries) };
  };
  return merge(claims, added, formatOf(template) === 'mdoc');
}

export async function gatherClaims(
  flows: Flows,
  offer: Omit<Parameters<ClaimSource>[0], 'claims'>,
  given: unknown,
): Promise<JsonObject> {
  let claims = readClaims(flows, offer.template, given);
  for (const source of flows.settings.issuer?.claimSources ?? []) {
    const added = (await source({ ...offer, claims })) ?? {};
    claims = addClaims(offer.template, claims, copyJsonObject(added, 'The added claims', flows.credentials.limits));
  }
  return claims;
}

export function checkMandatory(template: Template, claims: JsonObject): void {
  const missing = template.claims?.find((claim) => claim.mandatory && !hasPath(claims, segmentsOf(claim)));
  if (missing) throw refuse(`the claim ${quote(segmentsOf(missing).join('.'))} is mandatory`);
}
