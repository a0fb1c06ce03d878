// https://www.w3.org/TR/vc-jose-cose/#securing-with-cose, with CWT claims in the header as in RFC 9597.
import { isDeepStrictEqual } from 'node:util';
import {
  type Environment,
  fromUtf8,
  isJsonObject,
  type JsonObject,
  type Limits,
  parseJson,
  quote,
  TrustWeaveError,
  toBase64Url,
  toEpochSeconds,
} from '@trustweave/core';
import type { CredentialDraft, OpenedCredential, OpenedPresentation, ProofOperations } from '@trustweave/credentials';
import {
  type Allow,
  allowMilliseconds,
  checkNoJwtClaims,
  coseProof,
  dataModelOf,
  malformed,
  openJwtCredential,
  openJwtPresentation,
  readCwtClaims,
  withAllowances,
} from '@trustweave/credentials/internal';
import {
  asBytes,
  asMap,
  asText,
  asUint,
  type Cbor,
  type CborKey,
  CborTag,
  createSign1,
  decodeCbor,
  encodeCbor,
  HEADER,
  parseCoseKey,
  parseSign1,
  SIGN1_TAG,
  type Sign1,
} from '@trustweave/kms/cose';

const WHAT = 'The COSE message';
const CLAIM = { aud: 3, iat: 6, cnf: 8, nonce: 10, status: 65_535 };
const COSE_KEY = 1;

export function createOperations({ clock, limits }: Environment): ProofOperations {
  async function sign(
    kind: 'vc' | 'vp',
    { document, signer }: Pick<CredentialDraft, 'document' | 'signer'>,
    { challenge, domain }: CredentialDraft['proof'],
  ): Promise<string> {
    const claims = new Map<CborKey, Cbor>(domain === undefined ? [] : [[CLAIM.aud, domain]]);
    claims.set(CLAIM.iat, toEpochSeconds(clock()));
    if (challenge !== undefined) claims.set(CLAIM.nonce, Buffer.from(challenge));
    const protectedHeader = new Map<CborKey, Cbor>([
      [HEADER.contentType, `application/${kind}`],
      [HEADER.kid, Buffer.from(signer.id)],
      [HEADER.cwtClaims, claims],
      [HEADER.typ, `application/${kind}+cose`],
    ]);
    const message = await createSign1(signer, { protectedHeader, payload: Buffer.from(JSON.stringify(document)) });
    return toBase64Url(encodeCbor(new CborTag(SIGN1_TAG, message)));
  }

  return {
    open: async (encoded) => withAllowances((allow) => open(encoded as string, limits, allow)),

    async issue(draft) {
      const { suite, purpose = 'assertionMethod' } = draft.proof;
      if (suite !== undefined || purpose !== 'assertionMethod' || dataModelOf(draft.document) !== '2.0') {
        throw new TrustWeaveError(
          'UNSUPPORTED_OPERATION',
          'vc-cose secures data model 2.0 alone, and records no proof suite or purpose.',
        );
      }
      checkNoJwtClaims(draft.document);
      return { encoded: await sign('vc', draft, draft.proof) };
    },

    present: (draft) => sign('vp', draft, draft),
  };
}

function open(encoded: string, limits: Limits, allow: Allow): OpenedCredential | OpenedPresentation {
  const sign1 = parseSign1(decodeCbor(Buffer.from(encoded, 'base64'), WHAT, limits), WHAT, limits);
  const kind = kindOf(sign1);
  const document = parseJson(fromUtf8(asBytes(sign1.payload, 'The payload'), 'The payload'), 'The payload', limits);
  if (!isJsonObject(document)) throw malformed('The payload must be a JSON object');
  // Issuers put claims in the payload too, as in a JWT. Neither place may overrule the other.
  const ofHeader = claimsOf(sign1);
  const rival = Object.keys(ofHeader).find(
    (name) => document[name] !== undefined && !isDeepStrictEqual(document[name], ofHeader[name]),
  );
  if (rival) throw malformed(`The header and the payload differ on "${rival}"`);
  const claims = { ...document, ...ofHeader };
  allowMilliseconds(claims, allow);
  return kind === 'vc'
    ? openJwtCredential(coseProof(sign1), document, claims, 'application/vc+cose', allow)
    : openJwtPresentation(coseProof(sign1), document, claims, allow);
}

/** Only the signed header tells a credential from whatever else the key signs. */
function kindOf({ protectedHeader }: Sign1): string {
  const [typ, contentType] = [protectedHeader.get(HEADER.typ), protectedHeader.get(HEADER.contentType)];
  const stated = typ ?? contentType;
  const pattern = typ === undefined ? /^application\/(v[cp])$/ : /^(?:application\/)?(v[cp])\+cose$/;
  const kind = typeof stated === 'string' ? pattern.exec(stated)?.[1] : undefined;
  if (kind) return kind;
  throw new TrustWeaveError(
    'UNSUPPORTED_FORMAT',
    `A COSE message of type ${quote(stated)} is not a credential or presentation.`,
  );
}

/** `cnf` and `status` narrow a credential, so a form of them that is not understood is refused. */
function claimsOf({ protectedHeader }: Sign1): JsonObject {
  if (!protectedHeader.has(HEADER.cwtClaims)) return {};
  const all = asMap(protectedHeader.get(HEADER.cwtClaims), 'The CWT claims');
  const [nonce, cnf, status] = [CLAIM.nonce, CLAIM.cnf, CLAIM.status].map((label) => all.get(label));
  return {
    ...readCwtClaims(all),
    ...(nonce !== undefined && {
      nonce: typeof nonce === 'string' ? nonce : fromUtf8(asBytes(nonce, '"nonce"'), '"nonce"'),
    }),
    ...(cnf !== undefined && {
      cnf: { jwk: { ...parseCoseKey(asMap(cnf, '"cnf"').get(COSE_KEY), 'The key of "cnf"') } },
    }),
    ...(status !== undefined && { status: readStatus(status) }),
  };
}

function readStatus(status: Cbor): JsonObject {
  const mechanisms = asMap(status, '"status"');
  if (mechanisms.size > 1) throw malformed('"status" may hold only a "status_list"');
  const list = asMap(mechanisms.get('status_list'), '"status_list"');
  return { status_list: { idx: asUint(list.get('idx'), '"idx"'), uri: asText(list.get('uri'), '"uri"') } };
}
