import { attempt, nonEmptyText, parseInput, quote } from '@trustweave/core';
import { toDate } from '@trustweave/core/internal';
import type { CredentialInput, Problem } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { type Link, type LinkTime, readLink, verifyLink } from './link.js';

export interface DelegationRequest extends LinkTime {
  /** Whose authority it is. You trust this party; the chain does not. */
  readonly delegator: string;
  /** Who wants to use it. Authenticate this party yourself, as with `verifyPresentation`. */
  readonly delegate: string;
  /** What the delegate wants to do. The chain must grant them all. */
  readonly capabilities: readonly string[];
  /** From the delegator down to the delegate. */
  readonly chain: readonly CredentialInput[];
}

export type DelegationResult = { readonly errors: readonly Problem[] } & (
  | {
      readonly valid: true;
      readonly outcome: 'valid';
      /** Every party, from the delegator to the delegate. */
      readonly path: readonly string[];
      /** All that the delegate was granted. */
      readonly capabilities: readonly string[];
    }
  | { readonly valid: false; readonly outcome: 'invalid' | 'indeterminate' }
);

const KIND = { type: 'DelegationCredential', scope: 'capabilities', canPassOn: 'canDelegate' };

const requestSchema = v.strictObject({
  delegator: nonEmptyText,
  delegate: nonEmptyText,
  capabilities: v.pipe(v.array(nonEmptyText), v.minLength(1, 'must name at least one')),
  chain: v.pipe(v.array(v.unknown()), v.minLength(1, 'must hold a credential')),
  at: v.optional(v.union([v.date(), v.string()])),
  clockSkew: v.optional(v.number()),
});

const invalid = (...errors: Problem[]): DelegationResult => ({ valid: false, outcome: 'invalid', errors });

/** Never throws: whatever goes wrong is in the result. */
export async function verifyDelegation(
  request: unknown,
  maxChainLength: number,
  services: CredentialServices,
): Promise<DelegationResult> {
  const result = await attempt(() => checkChain(request, maxChainLength, services));
  if (result.ok) return result.value;
  const outcome = result.error.code === 'INTERNAL_ERROR' ? 'indeterminate' : 'invalid';
  return { valid: false, outcome, errors: [result.error.toJSON()] };
}

async function checkChain(input: unknown, maxLength: number, services: CredentialServices): Promise<DelegationResult> {
  const { delegator, delegate, capabilities, chain, at, clockSkew } = parseInput(requestSchema, input, 'The request');
  if (chain.length > maxLength) {
    const message = `The chain is past maxChainLength (${maxLength}). If it is expected, raise it with .trust({ maxChainLength }).`;
    return { valid: false, outcome: 'indeterminate', errors: [{ code: 'LIMIT_EXCEEDED', message }] };
  }
  const time = { at: at === undefined ? services.clock() : toDate(at, '"at"'), clockSkew };
  const path = [delegator];
  const doubts: Problem[] = [];
  let above: Link | undefined;
  for (const [index, encoded] of chain.entries()) {
    const label = ({ code, message }: Problem) => ({ code, message: `Link ${index + 1}: ${message}` });
    // Its place in the chain is judged first, so nothing that a stranger's credential names is fetched.
    const decoded = await attempt(() => services.engines.decode(encoded));
    const link = decoded.ok ? readLink(decoded.value, KIND) : undefined;
    const fault = link && faultOf(link, above, path);
    if (fault) return invalid(label({ code: 'UNTRUSTED_ISSUER', message: fault }));

    const result = await verifyLink(decoded.ok ? decoded.value.encoded : encoded, time, services, link?.issuer);
    if (result.outcome === 'invalid') return invalid(...result.errors.map(label));
    doubts.push(...result.errors.map(label));
    if (!link) return { valid: false, outcome: 'indeterminate', errors: decoded.ok ? doubts : [label(decoded.error)] };
    path.push(link.subject);
    above = link;
  }

  if (above?.subject !== delegate) {
    const message = `The chain ends at ${quote(above?.subject)}, not ${quote(delegate)}.`;
    return invalid({ code: 'HOLDER_MISMATCH', message });
  }
  const { scope } = above;
  const missing = capabilities.find((capability) => !scope.includes(capability));
  if (missing) return invalid({ code: 'UNTRUSTED_ISSUER', message: `The chain does not grant ${quote(missing)}.` });
  if (doubts.length > 0) return { valid: false, outcome: 'indeterminate', errors: doubts };
  return { valid: true, outcome: 'valid', path, capabilities: scope, errors: [] };
}

function faultOf(
  { issuer, subject, scope }: Link,
  above: Link | undefined,
  path: readonly string[],
): string | undefined {
  if (issuer !== path.at(-1)) return `It was issued by ${quote(issuer)}, not ${quote(path.at(-1))}.`;
  if (path.includes(subject)) return `It leads back to ${quote(subject)}.`;
  if (!above) return undefined;
  if (!above.canPassOn) return `${quote(issuer)} may not delegate further.`;
  const added = scope.find((capability) => !above.scope.includes(capability));
  return added && `It grants ${quote(added)}, which ${quote(issuer)} does not have.`;
}
