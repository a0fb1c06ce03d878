import { type Json, limitExceeded, parseInput, toTrustWeaveError } from '@trustweave/core';
import type { Credential, PresentationResult, Problem, Warning } from '@trustweave/credentials';
import { type Findings, verifyPresentation } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import type { Flows } from '../flows/flows.js';
import { authoritiesOf } from '../query/authorities.js';
import { matchCredential } from '../query/match.js';
import { checkCoverage, unsatisfied } from '../query/query.js';
import type { OpenRequest } from './create-request.js';
import type { Presented, PresentedCredential } from './result.js';

export type Verdict =
  | { readonly presented: Presented }
  /** `isFinal` ends the request. */
  | { readonly problem: Problem; readonly isFinal: boolean };

const tokenSchema = v.record(v.string(), v.array(v.unknown()));

const passed = ({ checks }: Findings, ...names: string[]) =>
  names.every((wanted) => checks.some(({ name, status }) => name === wanted && status === 'passed'));

/** Only the holder of a trusted credential may end a request with a bad answer: anybody else can make one at will. */
function isFromTrustedHolder(result: PresentationResult): boolean {
  return (
    result.outcome !== 'indeterminate' &&
    passed(result, 'proof', 'challenge', 'domain') &&
    !result.errors.some(({ code }) => code === 'HOLDER_MISMATCH') &&
    result.credentialReports.some((report) => passed(report, 'issuer', 'trust'))
  );
}

/**
 * Whether two showings may be of one credential, whatever each discloses. A JWT's id can be withheld, but not its
 * signed payload. JSON-LD credentials of one issuer can be told apart only by their ids.
 */
function mayBeSame(a: Credential, b: Credential): boolean {
  if (a.issuer !== b.issuer) return false;
  if (a.id !== undefined && a.id === b.id) return true;
  if (typeof a.encoded !== 'string' || typeof b.encoded !== 'string') return a.id === undefined || b.id === undefined;
  return a.encoded.split('.')[1] === b.encoded.split('.')[1];
}

function toPresented(holder: string, credential: Credential): PresentedCredential {
  const { format, id, issuer, types, subject, document } = credential;
  const [validFrom, validUntil] = [credential.validFrom?.toISOString(), credential.validUntil?.toISOString()];
  return { holder, format, id, issuer, types, subject, validFrom, validUntil, document };
}

/** Sends each presentation through the pipeline, and then holds what was verified, and nothing else, to the query. */
export async function judgeAnswer(flows: Flows, request: OpenRequest, token: Json | undefined): Promise<Verdict> {
  const { query, nonce, clientId, policy } = request;
  const { limits } = flows.credentials;
  const credentials = new Map<string, PresentedCredential[]>();
  const warnings = new Map<string, Warning>();
  let isFinal = false;
  try {
    const answers = Object.entries(parseInput(tokenSchema, token, '"vp_token"'));
    if (answers.flatMap(([, list]) => list).length > limits.maxItems)
      throw limitExceeded('The number of presentations', 'maxItems', limits);
    for (const [id, presentations] of answers) {
      const asked = query.credentials.find((one) => one.id === id);
      if (!asked) throw unsatisfied('The answer has an id that the query does not.');
      const shown = new Map<Credential, PresentedCredential>();
      for (const presentation of presentations) {
        const options = { ...policy, challenge: nonce, domain: clientId };
        const result = await verifyPresentation(presentation, options, flows.credentials);
        isFinal = isFromTrustedHolder(result);
        if (!result.valid) return { problem: result.errors[0] ?? unsatisfied('It is not valid.'), isFinal };
        for (const warning of result.warnings) warnings.set(warning.message, warning);
        for (const credential of result.credentials) {
          if (!matchCredential(asked, credential, await authoritiesOf(flows, asked, credential, flows.checkChain)))
            throw unsatisfied(`A credential does not fit "${id}".`);
          if ([...shown.keys()].some((other) => mayBeSame(other, credential)))
            throw unsatisfied(`A credential is given twice for "${id}".`);
          shown.set(credential, toPresented(result.holder, credential));
        }
      }
      credentials.set(id, [...shown.values()]);
    }
    checkCoverage(query, new Map([...credentials].map(([id, list]) => [id, list.length])));
    return { presented: { credentials: Object.fromEntries(credentials), warnings: [...warnings.values()] } };
  } catch (error) {
    return { problem: toTrustWeaveError(error), isFinal };
  }
}
