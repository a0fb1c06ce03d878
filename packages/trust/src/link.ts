// What accreditation and delegation chains share: a credential by which one party passes a scope to another.
import { nonEmptyText, parseInput, TrustWeaveError, toList } from '@trustweave/core';
import type { Credential, VerificationResult } from '@trustweave/credentials';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { verifyCredential } from '@trustweave/credentials/internal';
import * as v from 'valibot';

export interface Link {
  readonly issuer: string;
  readonly subject: string;
  readonly scope: readonly string[];
  readonly canPassOn: boolean;
}

/** The credential type of a kind of link, and the names of its claims. */
export interface LinkKind {
  readonly type: string;
  readonly scope: string;
  readonly canPassOn: string;
}

export interface LinkTime {
  readonly at?: Date | string | undefined;
  readonly clockSkew?: number | undefined;
}

const scopeSchema = v.pipe(v.array(nonEmptyText), v.minLength(1, 'must name at least one'));

/** A missing claim grants nothing, so a holder gains nothing by hiding one. */
export function readLink({ types, issuer, subject, subjects }: Credential, kind: LinkKind): Link {
  if (!types.includes(kind.type) || subjects.length !== 1 || !subject.id) {
    throw new TrustWeaveError('INVALID_INPUT', `It must have the type ${kind.type} and one subject with an id.`);
  }
  return {
    issuer,
    subject: subject.id,
    // JSON-LD writes a list of one as its member.
    scope: parseInput(scopeSchema, toList(subject[kind.scope]), `The claim "${kind.scope}"`),
    canPassOn: subject[kind.canPassOn] === true,
  };
}

/** Runs every check, status included. The chain decides trust, but a link must be from the `issuer` it was taken for. */
export function verifyLink(
  input: unknown,
  { at, clockSkew }: LinkTime,
  services: CredentialServices,
  issuer?: string,
): Promise<VerificationResult> {
  const trust = issuer === undefined ? { trustRegistry: false } : { trustedIssuers: [issuer] };
  return verifyCredential(input, { at, clockSkew, ...trust }, services);
}
