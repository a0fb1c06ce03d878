// https://w3c.github.io/vcalm/#issuing
import { isJsonObject, nonEmptyText, TrustWeaveError } from '@trustweave/core';
import type { Credential } from 'trustweave';
import { partsOf } from 'trustweave/internal';
import * as v from 'valibot';
import { mayActAs, noDid, notTheirs } from '../caller.js';
import { defineRoute, type RouteGroup, type RouteRequest } from '../route.js';

const text = v.optional(nonEmptyText);
// Unlike a record schema, this passes the object on untouched.
const jsonObject = v.pipe(
  v.custom<Record<string, unknown>>(isJsonObject, 'must be an object'),
  v.description('A JSON object'),
);

const issueSchema = v.strictObject({
  credential: jsonObject,
  options: v.optional(
    v.strictObject({
      credentialId: text,
      mandatoryPointers: v.optional(v.array(v.pipe(v.string(), v.startsWith('/', 'must be a JSON Pointer')))),
      format: text,
      cryptosuite: text,
      verificationMethod: text,
      holderKey: v.optional(jsonObject),
      revocable: v.optional(v.boolean()),
      batch: text,
    }),
    {},
  ),
});

const statusSchema = v.strictObject({
  credentialId: nonEmptyText,
  issuer: text,
  credentialStatus: v.strictObject({
    type: nonEmptyText,
    statusPurpose: v.picklist(['revocation', 'suspension']),
    id: text,
    statusListIndex: text,
    statusListCredential: text,
  }),
  status: v.boolean(),
  reason: text,
});

/** Issuing and status changes, as in the W3C VC API. */
export function issuerRoutes(): RouteGroup {
  return [
    defineRoute({
      method: 'POST',
      path: '/credentials/issue',
      operationId: 'issueCredential',
      summary: 'Signs a credential as its issuer',
      scope: 'credentials:issue',
      idempotent: true,
      body: issueSchema,
      responses: {
        201: {
          description: 'The credential; a token comes in an envelope',
          schema: v.object({ verifiableCredential: jsonObject }),
        },
      },
      actsAs: ({ body: { credential } }) => [
        isJsonObject(credential.issuer) ? credential.issuer.id : credential.issuer,
      ],
      async handle({ tw, body: { credential, options } }) {
        const { credentialId, format, cryptosuite, verificationMethod, holderKey, revocable } = options;
        const id = credential.id ?? credentialId;
        if (id !== (credentialId ?? id))
          throw new TrustWeaveError('INVALID_INPUT', '"options.credentialId" is not the id of the credential.');
        if (revocable && id === undefined)
          throw new TrustWeaveError(
            'INVALID_INPUT',
            'A revocable credential needs an "id", by which to change its status.',
          );
        const securing = {
          format,
          keyId: verificationMethod,
          proof: cryptosuite ? { suite: cryptosuite } : undefined,
          alwaysDisclosed: options.mandatoryPointers?.flatMap(claimPathOf),
          holderKey,
          revocable,
          batch: options.batch,
        };
        const issued = await tw.sign(id === undefined ? credential : { ...credential, id }, securing).getOrThrow();
        return { status: 201, body: { verifiableCredential: asDocument(issued) } };
      },
    }),
    defineRoute({
      method: 'POST',
      path: '/credentials/status',
      operationId: 'updateCredentialStatus',
      summary: 'Revokes, suspends or reinstates a credential',
      scope: 'credentials:status',
      body: statusSchema,
      responses: { 200: { description: 'The status is as asked' } },
      // `issuerMeant` holds the caller to its DIDs.
      actsAs: noDid,
      async handle(request) {
        const { tw, body } = request;
        const { credentialId, credentialStatus, status } = body;
        const options = { issuer: await issuerMeant(request), reason: body.reason };
        if (credentialStatus.statusPurpose === 'suspension')
          await (status ? tw.suspend(credentialId, options) : tw.reinstate(credentialId, options));
        else if (status) await tw.revoke(credentialId, options);
        else throw new TrustWeaveError('INVALID_TRANSITION', 'A revocation cannot be undone. Use suspension for that.');
        return { body: {} };
      },
    }),
  ];
}

/** Several DIDs may have used one id. The request's `issuer` or its list tells them apart, or else the caller's DIDs. */
async function issuerMeant({
  tw,
  caller,
  body,
}: RouteRequest<unknown, unknown, v.InferOutput<typeof statusSchema>>): Promise<string | undefined> {
  const lists = await partsOf(tw).status.listsOf(body.credentialId);
  const named = body.issuer ?? lists.find(({ url }) => url === body.credentialStatus.statusListCredential)?.issuer;
  const issuers = named ? [named] : [...new Set(lists.map(({ issuer }) => issuer))];
  const [meant, another] = issuers.filter((issuer) => mayActAs(caller, issuer));
  if (!meant && caller?.dids) throw notTheirs(named);
  if (!another) return meant;
  throw new TrustWeaveError(
    'INVALID_INPUT',
    'Several issuers have used this id. Give "issuer", or the "statusListCredential" of the credential.',
  );
}

const ALWAYS_SHOWN =
  /^\/(@context|id|type|issuer|validFrom|validUntil|issuanceDate|expirationDate|credentialStatus|credentialSchema)(\/|$)/;

function claimPathOf(pointer: string): string[][] {
  if (ALWAYS_SHOWN.test(pointer)) return [];
  const [, root, ...path] = pointer.split('/').map((name) => name.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (root === 'credentialSubject' && path.length > 0) return [path];
  throw new TrustWeaveError('INVALID_INPUT', 'Each of "mandatoryPointers" must name a claim under /credentialSubject.');
}

function asDocument({ encoded, format }: Credential): unknown {
  if (typeof encoded !== 'string') return encoded;
  return {
    '@context': 'https://www.w3.org/ns/credentials/v2',
    type: 'EnvelopedVerifiableCredential',
    id: toDataUrl(encoded, format),
  };
}

function toDataUrl(encoded: string, format: string): string {
  const header = Buffer.from(encoded.split('.', 1)[0] ?? '', 'base64url');
  // It has no dot, so those are all its bytes.
  if (format === 'vc-cose') return `data:application/vc+cose;base64,${header.toString('base64')}`;
  const { typ = format } = JSON.parse(header.toString()) as { typ?: string };
  return `data:application/${typ.toLowerCase()},${encoded}`;
}
