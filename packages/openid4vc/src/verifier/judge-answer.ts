import {
  type Json,
  type JsonObject,
  type Limits,
  limitExceeded,
  toBase64Url,
  toTrustWeaveError,
} from '@trustweave/core';
import type { Credential, PresentationResult, Problem, Warning } from '@trustweave/credentials';
import { type Findings, verifyPresentation } from '@trustweave/credentials/internal';
import { toDidJwk } from '@trustweave/did/internal';
import { parsePublicJwk } from '@trustweave/kms';
import { asMap, decodeCbor, parseSign1 } from '@trustweave/kms/cose';
import type { Flows } from '../flows/flows.js';
import { fitCredential } from '../query/match.js';
import { checkCoverage, unsatisfied } from '../query/query.js';
import { hasSigned, readTransactions } from '../query/transaction-data.js';
import { type Binding, optionsFor } from './binding.js';
import type { OpenRequest } from './create-request.js';
import { missingInAnswer } from './haip.js';
import { docTypeOf } from './iso-mdoc.js';
import type { Presented, PresentedCredential } from './result.js';

export interface Answer {
  /** By the ids of the query. `org-iso-mdoc` has no ids: there a document answers the query for its type. */
  readonly presentations: readonly { readonly id?: string; readonly list: readonly Json[] }[];
  readonly binding: Binding;
  readonly origin?: string;
}

export type Verdict =
  | { readonly presented: Presented }
  /** `isFinal` ends the request. */
  | { readonly problem: Problem; readonly isFinal: boolean };

const passed = ({ checks }: Findings, ...names: string[]) =>
  names.every((wanted) => checks.some(({ name, status }) => name === wanted && status === 'passed'));

/** Only the holder of a trusted credential may end a request with a bad answer: anybody else can make one at will. */
function isFromTrustedHolder(result: PresentationResult, isMdoc: boolean): boolean {
  return (
    result.outcome !== 'indeterminate' &&
    // An mdoc's proof passes only for this session.
    passed(result, 'proof', ...(isMdoc ? [] : ['challenge', 'domain'])) &&
    !result.errors.some(({ code }) => code === 'HOLDER_MISMATCH') &&
    result.credentialReports.some((report) => passed(report, 'issuer', 'trust'))
  );
}

function securityObjectOf({ encoded }: Credential, limits: Limits): string {
  const issuerSigned = asMap(decodeCbor(Buffer.from(encoded as string, 'base64url'), 'The mdoc', limits), 'The mdoc');
  return toBase64Url(parseSign1(issuerSigned.get('issuerAuth'), '"issuerAuth"', limits).payload ?? '');
}

/**
 * Whether two showings may be of one credential, whatever each discloses. A JWT's id can be withheld, but not its
 * signed payload. JSON-LD credentials of one issuer can be told apart only by their ids.
 */
function mayBeSame(a: Credential, b: Credential, limits: Limits): boolean {
  if (a.issuer !== b.issuer) return false;
  if (a.format === 'mdoc') return securityObjectOf(a, limits) === securityObjectOf(b, limits);
  if (a.id !== undefined && a.id === b.id) return true;
  if (typeof a.encoded !== 'string' || typeof b.encoded !== 'string') return a.id === undefined || b.id === undefined;
  return a.encoded.split('.')[1] === b.encoded.split('.')[1];
}

function deviceOf({ document: { deviceKeyInfo } }: Credential): string {
  return toDidJwk(parsePublicJwk((deviceKeyInfo as JsonObject).deviceKey, 'The device key'));
}

function toPresented(holder: string, credential: Credential): PresentedCredential {
  const { format, id, issuer, types, subject, document } = credential;
  const [validFrom, validUntil] = [credential.validFrom?.toISOString(), credential.validUntil?.toISOString()];
  return { holder, format, id, issuer, types, subject, validFrom, validUntil, document };
}

/** Sends each presentation through the pipeline, and then holds what was verified, and nothing else, to the query. */
export async function judgeAnswer(flows: Flows, request: OpenRequest, answer: Answer): Promise<Verdict> {
  const { query, policy, profile } = request;
  const { presentations, binding, origin } = answer;
  const { limits } = flows.credentials;
  const shown = new Map<string, Map<Credential, PresentedCredential>>();
  const warnings = new Map<string, Warning>();
  const checkChain = (x5c: unknown) => flows.checkChain(x5c, 'credential', policy.trustedRoots);
  let isFinal = false;
  try {
    if (presentations.flatMap(({ list }) => list).length > limits.maxItems)
      throw limitExceeded('The number of presentations', 'maxItems', limits);
    const transactions = readTransactions(request.transactionData ?? [], query, limits);
    const unsigned = new Set(transactions);
    for (const { id, list } of presentations) {
      const named = query.credentials.find((one) => one.id === id);
      if (id !== undefined && !named) throw unsatisfied('The answer has an id that the query does not.');
      if (named) shown.set(named.id, new Map());
      const isMdoc = !named || named.format === 'mso_mdoc';
      for (const presentation of list) {
        const options = { ...policy, ...optionsFor(isMdoc, binding) };
        const result = await verifyPresentation(presentation, options, flows.credentials);
        isFinal = isFromTrustedHolder(result, isMdoc);
        if (!result.valid) return { problem: result.errors[0] ?? unsatisfied('It is not valid.'), isFinal };
        const missing = profile && named ? missingInAnswer(presentation, result.credentials, limits) : [];
        if (missing.length > 0) throw unsatisfied(`Under the profile haip, "${id}" needs: ${missing.join('; ')}.`);
        for (const warning of result.warnings) warnings.set(warning.message, warning);
        for (const credential of result.credentials) {
          const asked = named ?? query.credentials.find((one) => docTypeOf(one) === credential.document.docType);
          if (!asked) throw unsatisfied('The answer has a document that was not asked for.');
          if (!(await fitCredential(flows, asked, credential, checkChain)))
            throw unsatisfied(`A credential does not fit "${asked.id}".`);
          const others = shown.get(asked.id) ?? new Map<Credential, PresentedCredential>();
          if ([...others.keys()].some((other) => mayBeSame(other, credential, limits)))
            throw unsatisfied(`A credential is given twice for "${asked.id}".`);
          const signed = transactions.filter(
            (one) => one.data.credential_ids.includes(asked.id) && hasSigned(presentation, credential, one, limits),
          );
          for (const transaction of signed) unsigned.delete(transaction);
          // Each document of a response has its own key, and the pipeline names only the first.
          const holder = isMdoc ? deviceOf(credential) : result.holder;
          const transactionData = signed.length > 0 && { transactionData: signed.map(({ data }) => data) };
          shown.set(asked.id, others.set(credential, { ...toPresented(holder, credential), ...transactionData }));
        }
      }
    }
    checkCoverage(query, new Map([...shown].map(([id, { size }]) => [id, size])));
    if (unsigned.size > 0) throw unsatisfied('The holder did not sign all of the transaction data.');
    const credentials = Object.fromEntries([...shown].map(([id, each]) => [id, [...each.values()]]));
    return { presented: { credentials, warnings: [...warnings.values()], ...(origin && { origin }) } };
  } catch (error) {
    return { problem: toTrustWeaveError(error), isFinal };
  }
}
