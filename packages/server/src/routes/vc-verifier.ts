// https://w3c.github.io/vcalm/#verifying
import { nonEmptyText } from '@trustweave/core';
import type { Credential, PresentationResult, VerificationResult } from 'trustweave';
import * as v from 'valibot';
import { noDid } from '../caller.js';
import { defineRoute, type Reply, type RouteGroup } from '../route.js';
import { problemDetailsOf, secured, VERDICT_STATUSES } from './verdicts.js';

const names = v.optional(v.array(nonEmptyText));
const root = v.union([nonEmptyText, v.strictObject({ root: nonEmptyText, types: names })]);
const policy = {
  trustedIssuers: names,
  trustedRoots: v.optional(v.array(root)),
  expectedKeys: names,
  contexts: names,
  strict: v.optional(v.boolean()),
};
const finding = v.object({ code: v.string(), message: v.string() });
const verdict = v.looseObject({
  verified: v.boolean(),
  outcome: v.picklist(['valid', 'invalid', 'indeterminate']),
  problemDetails: v.array(v.object({ type: v.string(), title: v.string(), code: v.string(), detail: v.string() })),
  checks: v.array(v.looseObject({ name: v.string(), status: v.picklist(['passed', 'failed', 'skipped']) })),
  warnings: v.array(finding),
});

const responses = {
  200: { description: 'Valid, with what was signed', schema: verdict },
  400: { description: 'Invalid. A malformed request gets a problem document instead', schema: verdict },
  422: { description: 'It could not be checked', schema: verdict },
};

/** Verification of credentials and presentations, as in the W3C VC API. */
export function verifierRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'POST',
      path: '/credentials/verify',
      operationId: 'verifyCredential',
      actsAs: noDid,
      summary: 'Verifies a credential of any format',
      scope: 'credentials:verify',
      body: v.strictObject({
        verifiableCredential: secured,
        options: v.optional(
          v.strictObject({
            ...policy,
            challenge: v.optional(nonEmptyText),
            domain: v.optional(nonEmptyText),
            checks: v.optional(v.pipe(v.array(v.string()), v.description('Ignored: every check is made'))),
          }),
          {},
        ),
      }),
      responses,
      async handle({ tw, body }) {
        const { checks: _, ...options } = body.options;
        const result = await tw.verify(body.verifiableCredential, options);
        return report(result, result.valid ? { credential: signedView(result.credential) } : {});
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/presentations/verify',
      operationId: 'verifyPresentation',
      actsAs: noDid,
      summary: 'Verifies a presentation and every credential in it',
      scope: 'presentations:verify',
      body: v.strictObject({
        verifiablePresentation: secured,
        options: v.strictObject({
          challenge: v.nullable(nonEmptyText),
          domain: v.nullable(nonEmptyText),
          ...policy,
          holderBinding: v.optional(v.picklist(['required', 'allowBearer', 'none'])),
          maxAge: v.optional(v.number()),
        }),
      }),
      responses,
      async handle({ tw, body }) {
        const result = await tw.verifyPresentation(body.verifiablePresentation, body.options);
        return report(
          result,
          result.valid ? { holder: result.holder, credentials: result.credentials.map(signedView) } : {},
        );
      },
    }),
  ];
}

/** Without `encoded`, which is the input as it came and may hold more than was signed. */
function signedView({
  format,
  id,
  types,
  issuer,
  keyId,
  subject,
  subjects,
  validFrom,
  validUntil,
}: Credential): object {
  return { format, id, types, issuer, keyId, subject, ...(subjects.length > 1 && { subjects }), validFrom, validUntil };
}

function report(
  { valid, outcome, errors, checks, warnings }: VerificationResult | PresentationResult,
  signed: object,
): Reply {
  return {
    status: VERDICT_STATUSES[outcome],
    body: {
      verified: valid,
      outcome,
      ...signed,
      problemDetails: problemDetailsOf(errors),
      checks: checks.map(({ name, status, code }) => ({ name, status, code })),
      warnings,
    },
  };
}
