import { attempt, checkSize, copyJsonObject, isJsonObject, type JsonObject, TrustWeaveError } from '@trustweave/core';
import { didOf } from '@trustweave/did';
import { type PublicJwk, parsePublicJwk } from '@trustweave/kms';
import { checkSchemaToIssue } from './check-schema.js';
import { checkClaimsExist } from './claim-path.js';
import { type Credential, type CredentialContent, toCredential } from './credential.js';
import { malformed } from './data-model.js';
import type { CredentialDraft, ProofOperations } from './engine.js';
import { parseIssueRequest, parseSecuringOptions, type Securing } from './issue-request.js';
import { checkIssuerChain, readIssuerChain } from './issuer-chain.js';
import { proveCredential } from './prove-credential.js';
import { isEnvelope } from './read-input.js';
import { checkRelatedResourceShape, RelatedResources } from './related-resources.js';
import { Report } from './report.js';
import type { CredentialServices } from './services.js';
import { verifyCredential } from './verify-credential.js';
import { readW3cCredential } from './w3c-credential.js';

const CERTIFIED_FORMATS = ['sd-jwt-vc', 'mdoc'];

/** Hears of a credential before it is handed out, with its content as it was asked for. A failure holds it back. */
export type KeepIssued = (
  credential: Credential,
  content: CredentialContent,
  place: { readonly slot?: string | undefined; readonly batch?: string | undefined },
) => Promise<void>;

export async function issueCredential(
  request: unknown,
  services: CredentialServices,
  signedAt?: Date,
  keep?: KeepIssued,
): Promise<Credential> {
  const { document, securing } = parseIssueRequest(request, services.clock());
  return secure(document, securing, services, signedAt, keep);
}

/** Signs a W3C credential that the caller wrote out in full. */
export async function signCredential(
  document: unknown,
  options: unknown,
  services: CredentialServices,
  keep?: KeepIssued,
): Promise<Credential> {
  return secure(document, parseSecuringOptions(options), services, undefined, keep);
}

async function secure(
  input: unknown,
  securing: Securing,
  services: CredentialServices,
  signedAt?: Date,
  keep?: KeepIssued,
): Promise<Credential> {
  const { format = 'vc-ld', proof = {}, alwaysDisclosed = [] } = securing;
  const document = copyJsonObject(input, 'The credential', services.limits);
  const content = readW3cCredential(document);
  if (content.validFrom && content.validUntil && content.validFrom > content.validUntil) {
    throw malformed('The credential would end before it starts');
  }
  checkRelatedResourceShape(document);
  checkClaimsExist(content.subjects, alwaysDisclosed, 'alwaysDisclosed');
  checkClaimsExist(content.subjects, proof.elementTypes?.map(({ path }) => path) ?? [], 'elementTypes');

  const operations = await services.engines.operations(format);
  await new RelatedResources(document).checkContexts(operations);
  if (securing.holderKey && !operations.bind && !operations.respond) {
    throw new TrustWeaveError(
      'UNSUPPORTED_OPERATION',
      `${format} binds by the subject's id. For "holderKey", use sd-jwt-vc.`,
    );
  }
  const signer = await services.didKeys.signer(content.issuer, proof.purpose ?? 'assertionMethod', securing.keyId);
  const chain = securing.certificates === undefined ? undefined : readIssuerChain(securing.certificates);
  if (chain && !CERTIFIED_FORMATS.includes(format))
    throw new TrustWeaveError('UNSUPPORTED_OPERATION', `${format} takes no "certificates". Use sd-jwt-vc or mdoc.`);
  if (chain) checkIssuerChain(chain, signer.publicKey, services.clock(), content.validUntil);
  const certificates = chain?.certificates;
  const holderKeyId = typeof securing.holderKey === 'string' ? securing.holderKey : undefined;
  const holderKey = async () => {
    if (holderKeyId) return namedKey(holderKeyId, services);
    return securing.holderKey ? parsePublicJwk(securing.holderKey, '"holderKey"') : subjectKey(content, services);
  };
  const sign = (draft: CredentialContent) =>
    signDraft(
      {
        document: draft.document,
        content: draft,
        signer,
        proof,
        alwaysDisclosed,
        holderKey,
        holderKeyId,
        certificates,
        signedAt,
      },
      { format, operations },
      securing.checkSchema ?? true,
      services,
    );
  const reserved = securing.revocable
    ? await services.status.reserve(content, format, certificates, securing.suspendable)
    : undefined;
  let credential: Credential;
  try {
    credential = await sign(reserved ? readW3cCredential(reserved.document) : content);
  } catch (error) {
    // The failure to sign is the one worth reporting; an entry left behind harms nobody.
    await reserved?.release().catch(() => undefined);
    throw error;
  }
  // The entries stay if this fails: its write may have been committed, and names them.
  if (keep) await keep(credential, content, { slot: reserved?.slot, batch: securing.batch });
  return credential;
}

async function signDraft(
  draft: CredentialDraft,
  { format, operations }: { format: string; operations: ProofOperations },
  checksSchema: boolean,
  services: CredentialServices,
): Promise<Credential> {
  const { content } = draft;
  const { encoded, content: signed } = await operations.issue(draft);
  // The view is the signed one, and nothing is handed out that a verifier would find too large.
  checkSize(typeof encoded === 'string' ? encoded : JSON.stringify(encoded), 'The credential', services.limits);
  if (isJsonObject(encoded) && isEnvelope(encoded)) throw malformed('A credential cannot have the type of an envelope');
  let credential: Credential;
  if (isJsonObject(encoded) && content.document.proof !== undefined)
    credential = await withEarlierProofs(encoded, draft, services);
  else if (signed)
    credential = toCredential(format, encoded, signed, draft.certificates ? signed.issuer : draft.signer.id);
  else credential = await services.engines.decode(encoded);
  if (checksSchema && content.schemas.length > 0) {
    // A schema sees the document as it was written, unless the format has claims of its own in its place.
    const isW3c = credential.document.credentialSubject !== undefined;
    await checkSchemaToIssue(
      isW3c ? content : { ...content, document: credential.document },
      verifyCredential,
      services,
    );
  }
  return credential;
}

/** The proofs that a credential had must still hold beside the new one. One that cannot be checked here may do so. */
async function withEarlierProofs(
  encoded: JsonObject,
  { proof }: CredentialDraft,
  services: CredentialServices,
): Promise<Credential> {
  const report = new Report(['format', 'proof', 'issuer']);
  const { format, opened } = await services.engines.readSealedCredential(encoded);
  const proven = await proveCredential(opened, { purpose: proof.purpose }, services, report);
  if (proven) return toCredential(format, encoded, proven.opened.content, proven.keyId);
  const { outcome, errors } = report.refuse();
  if (outcome === 'indeterminate') return services.engines.decode(encoded);
  throw malformed(
    `An earlier "proof" would not verify: ${errors[0]?.message} Leave it out. "revocable" changes the credential, so it can go only with the first proof`,
  );
}

async function namedKey(keyId: string, { didKeys }: CredentialServices): Promise<PublicJwk> {
  const [key] = await didKeys.authorised(didOf(keyId), 'authentication', keyId);
  if (!key) throw new TrustWeaveError('KEY_NOT_FOUND', '"holderKey" is not an authentication key of its DID.');
  return key.publicKey;
}

/** A subject whose DID method is unknown here stays bound by its id alone. */
async function subjectKey(
  { subjects }: CredentialContent,
  { didKeys }: CredentialServices,
): Promise<PublicJwk | undefined> {
  const id = subjects[0]?.id;
  if (!id?.startsWith('did:')) return undefined;
  const keys = await attempt(() => didKeys.authorised(id, 'authentication'));
  if (!keys.ok && keys.error.code === 'METHOD_NOT_REGISTERED') return undefined;
  return keys.getOrThrow()[0]?.publicKey;
}
