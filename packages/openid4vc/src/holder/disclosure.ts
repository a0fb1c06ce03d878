import { attempt, isJsonArray, isJsonObject, type Json, type JsonObject } from '@trustweave/core';
import type { Credential, Encoded } from '@trustweave/credentials';
import { present } from '@trustweave/credentials/internal';
import type { Flows } from '../flows/flows.js';
import type { Location } from '../query/match.js';
import type { CredentialQuery } from '../query/query.js';
import { statementOf, type Transaction } from '../query/transaction-data.js';
import { type Binding, optionsFor } from '../verifier/binding.js';

type Path = readonly string[];

/** The least of a credential that shows what was asked. */
export interface Disclosure {
  readonly credential: Credential;
  /** `undefined` for all of it. */
  readonly reveal: readonly Path[] | undefined;
  readonly encoded: Encoded;
  readonly document: JsonObject;
}

/** Paths inside the subject. What lies outside it is always shown. */
function withinSubject({ format, document, subject }: Credential, asked: readonly Location[]): Path[] {
  const paths = asked.map((location) => location.map(String));
  if (format === 'mdoc') return paths.map((path) => path.slice(1));
  if (format === 'sd-jwt-vc') {
    const named = paths.map((path) => (path[0] === 'sub' && !Object.hasOwn(subject, 'sub') ? ['id'] : path));
    return named.filter(([name = '']) => Object.hasOwn(subject, name));
  }
  const depth = isJsonArray(document.credentialSubject) ? 2 : 1;
  return paths.filter(([name]) => name === 'credentialSubject').map((path) => path.slice(depth));
}

/** Widens the choice where the issuer tied claims together, or the format hides none. */
export async function planDisclosure(
  flows: Flows,
  credential: Credential,
  asked: readonly Location[],
): Promise<Disclosure> {
  const { engines } = flows.credentials;
  const operations = await engines.operations(credential.format);
  const disclose = async (reveal: readonly Path[] | undefined) => {
    const encoded = (await operations.disclose?.(credential.encoded, reveal)) ?? credential.encoded;
    return { credential, reveal, encoded, document: (await engines.decode(encoded)).document };
  };
  const paths = withinSubject(credential, asked);
  const canHide = operations.disclose && paths.every((path) => path.length > 0);
  for (const reveal of canHide ? [paths, paths.map((path) => path.slice(0, 1))] : []) {
    const planned = await attempt(() => disclose(reveal));
    if (planned.ok) return planned.value;
    if (planned.error.code !== 'DISCLOSURE_NOT_SUPPORTED') throw planned.error;
  }
  return disclose(undefined);
}

/** The members of `value` that go out though no location asks for them. A list counts as one. */
export function unaskedIn(value: Json | undefined, asked: readonly Location[], at: Path = []): Path[] {
  if (asked.length === 0 && at.length > 0) return [at];
  if (!isJsonObject(value) || asked.some(({ length }) => length === at.length)) return [];
  return Object.entries(value).flatMap(([name, member]) =>
    unaskedIn(
      member,
      asked.filter((location) => location[at.length] === name),
      [...at, name],
    ),
  );
}

export async function presentDisclosure(
  flows: Flows,
  { credential, reveal, encoded }: Disclosure,
  asked: CredentialQuery,
  holder: string,
  binding: Binding,
  transactions: readonly Transaction[],
): Promise<Encoded> {
  const { format, document } = credential;
  // Appendix B: where binding is waived, a W3C credential must go bare, and an SD-JWT may.
  const isBare =
    format === 'sd-jwt-vc' ? document.cnf === undefined : asked.require_cryptographic_holder_binding === false;
  const isMdoc = format === 'mdoc';
  if (isBare && !isMdoc) return encoded;
  const request = { credentials: [credential.encoded], reveal, holder, format, ...optionsFor(isMdoc, binding) };
  return (await present(request, flows.credentials, statementOf(transactions))).encoded;
}
