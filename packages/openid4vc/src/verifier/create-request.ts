import {
  copyJsonObject,
  isJsonObject,
  type JsonObject,
  nonEmptyText,
  parseInput,
  quote,
  TrustWeaveError,
  toBase64Url,
} from '@trustweave/core';
import type { RootPolicy } from '@trustweave/credentials';
import { rootPoliciesSchema } from '@trustweave/credentials/internal';
import * as v from 'valibot';
import { baseUrlOf, type Flows, nowMs } from '../flows/flows.js';
import { createRequest, expiryOf, type FlowOptions, flowEntries } from '../flows/requests.js';
import { type CreatedRequest, describeCreated } from '../flows/status.js';
import { randomToken } from '../flows/tokens.js';
import type { PresentationQuery } from '../query/query.js';
import { readTransactions, type TransactionData } from '../query/transaction-data.js';
import { isDistinct, publicUrl } from '../schemas.js';
import { type CertifiedVerifier, findClient } from './client.js';
import { checkHaipRequest } from './haip.js';
import { ISO_MDOC } from './iso-mdoc.js';
import { readOwnQuery } from './own-query.js';
import { type BrowserRequest, createBrowserRequest, createLinkRequest, type LinkRequest } from './request-objects.js';

interface TrustPolicy {
  readonly trustedIssuers?: readonly string[] | undefined;
  readonly trustedRoots?: readonly RootPolicy[] | undefined;
  /** As in `verify`. `false` with no `trustedIssuers` accepts any issuer. */
  readonly trustRegistry?: boolean | undefined;
}

export interface VerifierInfo {
  readonly format: string;
  readonly data: string | object;
  /** The ids of the query that it is about. Default: all. */
  readonly credential_ids?: readonly string[] | undefined;
}

export interface PresentationRequest extends FlowOptions, TrustPolicy {
  /** Who signs the request: a DID of this instance, or a certificate chain. Only the browser's API can do without. */
  readonly verifier?: string | CertifiedVerifier | undefined;
  readonly query: PresentationQuery;
  /** Default: `direct_post.jwt`, in which the wallet encrypts its answer. `dc_api` goes through the browser's API. */
  readonly responseMode?: 'direct_post' | 'direct_post.jwt' | 'dc_api' | 'dc_api.jwt' | undefined;
  /** For `dc_api`: that of the page that asks, such as `https://shop.example`. An answer to any other is refused. */
  readonly origin?: string | undefined;
  /** For `dc_api`: what the browser is offered. Default: `openid4vp` alone. */
  readonly protocols?: readonly ('openid4vp' | 'org-iso-mdoc')[] | undefined;
  /** For `dc_api`: `false` makes no link or QR code, so that only an answer to `origin` counts. */
  readonly link?: boolean | undefined;
  /** What the holder must sign with the answer, such as a payment. */
  readonly transactionData?: readonly TransactionData[];
  /** Attestations about you for the wallet, such as a registration certificate. */
  readonly verifierInfo?: readonly VerifierInfo[] | undefined;
  /** Where the wallet sends the browser, with a `response_code` without which the result cannot be read. */
  readonly redirectUri?: string | undefined;
  /** Your name, for the wallet and the page. */
  readonly name?: string | undefined;
  /** Why you ask, for the page. */
  readonly purpose?: string | undefined;
}

/** What is kept while a request is open. */
export interface OpenRequest extends Partial<LinkRequest>, Partial<BrowserRequest> {
  readonly query: PresentationQuery;
  readonly policy: TrustPolicy;
  readonly redirectUri: string | undefined;
  /** As the wallet was given it. */
  readonly transactionData?: readonly string[] | undefined;
  readonly profile?: 'haip' | undefined;
}

const filled = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item), v.minLength(1, 'must not be empty'));
const anyObject = v.custom<JsonObject>(isJsonObject, 'must be an object');
const isOrigin = (url: string) => URL.canParse(url) && new URL(url).origin === url;
const label = v.optional(v.pipe(nonEmptyText, v.maxLength(500)));
const schema = v.strictObject({
  ...flowEntries,
  verifier: v.optional(
    v.union([
      nonEmptyText,
      v.strictObject({ certificates: nonEmptyText, prefix: v.optional(v.picklist(['x509_hash', 'x509_san_dns'])) }),
    ]),
  ),
  query: v.unknown(),
  responseMode: v.optional(v.picklist(['direct_post', 'direct_post.jwt', 'dc_api', 'dc_api.jwt']), 'direct_post.jwt'),
  origin: v.optional(
    v.pipe(publicUrl, v.check(isOrigin, 'must be an origin as a browser writes it, with no path or "/"')),
  ),
  protocols: v.optional(
    v.pipe(
      filled(v.picklist(['openid4vp', ISO_MDOC])),
      v.check((names) => isDistinct(names), 'must not repeat'),
    ),
  ),
  link: v.optional(v.boolean()),
  // `undefined` is a demand that went missing on its way.
  transactionData: v.exactOptional(filled(anyObject)),
  verifierInfo: v.optional(
    filled(
      v.strictObject({
        format: nonEmptyText,
        data: v.union([nonEmptyText, anyObject]),
        credential_ids: v.optional(filled(v.string())),
      }),
    ),
  ),
  redirectUri: v.optional(publicUrl),
  trustedIssuers: v.optional(v.pipe(v.array(nonEmptyText), v.nonEmpty('must not be empty'))),
  trustedRoots: v.optional(v.pipe(rootPoliciesSchema, v.minLength(1, 'must not be empty'))),
  trustRegistry: v.optional(v.boolean()),
  name: label,
  purpose: label,
});

type Input = v.InferOutput<typeof schema>;

const MAX_ATTACHED = 32_768;

const invalid = (message: string) => new TrustWeaveError('INVALID_INPUT', message);

function checkMode({ responseMode, verifier, origin, protocols, link, transactionData, verifierInfo }: Input): void {
  if (!responseMode.startsWith('dc_api')) {
    if (origin || protocols || link !== undefined)
      throw invalid('"origin", "protocols" and "link" need the response mode dc_api or dc_api.jwt.');
  } else if (!origin) throw invalid(`${responseMode} needs the "origin" of the page that asks.`);
  if ((link || !origin) && !verifier) throw invalid('A request behind a link is signed. Pass "verifier".');
  if (protocols?.includes(ISO_MDOC) && (responseMode !== 'dc_api.jwt' || transactionData || verifierInfo))
    throw invalid(`${ISO_MDOC} needs the response mode dc_api.jwt, and has no "transactionData" or "verifierInfo".`);
}

/** What goes to the wallet beside the query. */
function readAttached({ credentials: { limits } }: Flows, input: Input, query: PresentationQuery) {
  const transactionData = input.transactionData?.map((entry) => {
    const data = copyJsonObject(entry, '"transactionData"', limits);
    checkAllSet(entry);
    if (String(data.transaction_data_hashes_alg ?? 'sha-256') !== 'sha-256')
      throw invalid('"transaction_data_hashes_alg" can be enforced for sha-256 only.');
    return toBase64Url(JSON.stringify(data));
  });
  readTransactions(transactionData ?? [], query, limits);
  const verifierInfo = input.verifierInfo?.map((entry) => {
    const unknown = entry.credential_ids?.find((id) => !query.credentials.some((one) => one.id === id));
    if (unknown !== undefined) throw invalid(`"verifierInfo" names ${quote(unknown)}, which is no id of the query.`);
    return copyJsonObject(entry, '"verifierInfo"', limits);
  });
  if (Buffer.byteLength([transactionData, verifierInfo].map((list) => JSON.stringify(list)).join('')) > MAX_ATTACHED)
    throw new TrustWeaveError('LIMIT_EXCEEDED', `"transactionData" and "verifierInfo" may take ${MAX_ATTACHED} bytes.`);
  return { transactionData, verifierInfo };
}

/** A copy drops such a member, and the holder would sign a payment with no amount. */
function checkAllSet(value: unknown): void {
  if (value === undefined) throw invalid('A member of "transactionData" is undefined. Set it, or leave it out.');
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(checkAllSet);
}

/** An event says `succeeded` and carries no warning, so accepting every issuer must be asked for. */
async function checkPolicy(flows: Flows, policy: TrustPolicy, query: PresentationQuery): Promise<void> {
  if (policy.trustedIssuers || policy.trustedRoots || policy.trustRegistry !== undefined) return;
  if (query.credentials.every((one) => one.trusted_authorities)) return;
  if (await flows.credentials.trustRegistry.isInForce()) return;
  throw new TrustWeaveError(
    'INVALID_INPUT',
    'Anybody can issue anything. Pass "trustedIssuers" or add a trust anchor; trustRegistry: false accepts any issuer.',
  );
}

export async function createPresentationRequest(flows: Flows, given: PresentationRequest): Promise<CreatedRequest> {
  const input = parseInput(schema, given, 'The presentation request');
  const { responseMode, origin, redirectUri, name, purpose, callback, identity, expiresIn, owner } = input;
  const { profile } = flows.settings;
  // Also a request with no link needs it: without it, no timer erases what was presented.
  baseUrlOf(flows);
  checkMode(input);
  const query = readOwnQuery(input.query, flows.credentials.limits);
  const { trustedIssuers, trustedRoots, trustRegistry } = input;
  const policy = { trustedIssuers, trustedRoots, trustRegistry };
  await checkPolicy(flows, policy, query);
  const client = input.verifier === undefined ? undefined : await findClient(flows, input.verifier);
  if (profile) checkHaipRequest({ responseMode, query, client });

  const attached = readAttached(flows, input, query);
  const expiresAt = expiryOf(nowMs(flows), expiresIn);
  const asking = { ...attached, query, name, expiresAt, isEncrypted: responseMode.endsWith('.jwt') };
  const handle = randomToken();
  const link = client && input.link !== false ? await createLinkRequest(flows, asking, client, handle) : undefined;
  const browser = origin
    ? await createBrowserRequest(flows, asking, client, origin, input.protocols ?? ['openid4vp'])
    : undefined;
  const url = link?.url ?? '';
  const record = await createRequest<OpenRequest>(flows, {
    kind: 'presentation',
    handle,
    expiresIn,
    callback,
    identity,
    owner,
    display: { url, party: name, description: purpose, origin },
    payload: {
      ...link?.kept,
      ...browser,
      query,
      policy,
      profile,
      redirectUri,
      transactionData: attached.transactionData,
    },
  });
  return { ...describeCreated(record, url), ...(browser && { digital: browser.digital }) };
}
