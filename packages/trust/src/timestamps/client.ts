import { hash, randomBytes, type X509Certificate } from 'node:crypto';
import { type AnchorClient, type AnchorClientContext, createOutbox } from '@trustweave/anchor';
import { TrustWeaveError } from '@trustweave/core';
import { refusalOrThrow } from '@trustweave/core/internal';
import type { CrlCheck } from '../x509/crl/options.js';
import { checkToken } from './check-token.js';
import { badToken } from './der.js';
import { readResponse, writeRequest } from './messages.js';
import { readToken, type Token } from './token.js';

const MAX_BYTES = 65_536;

interface Settings {
  readonly roots: readonly X509Certificate[];
  readonly checkCrls: CrlCheck;
  readonly url?: string | undefined;
  readonly policy?: string | undefined;
  readonly authorization?: string | undefined;
}

/** Of the signed content only, since anybody can change the rest of a token. */
const idOf = ({ content }: Token) => hash('sha256', content, 'hex');

function decode(text: unknown): Token {
  if (typeof text !== 'string') throw badToken('the ref holds none');
  if (text.length > Math.ceil(MAX_BYTES / 3) * 4) throw badToken(`it is over ${MAX_BYTES} bytes`);
  const bytes = Buffer.from(text, 'base64');
  if (bytes.toString('base64') !== text) throw badToken('it is not base64');
  return readToken(bytes);
}

export function createClient(
  { roots, url, policy, authorization, checkCrls }: Settings,
  context: AnchorClientContext,
): AnchorClient {
  const outbox = createOutbox(context);

  /** RFC 3161, sections 2.2 and 3.4. The nonce shows that the reply is fresh, so no clock is needed. */
  async function ask(url: string, digest: Uint8Array, signal: AbortSignal | undefined): Promise<string> {
    const nonce = BigInt(`0x${randomBytes(8).toString('hex')}`);
    const { body } = await context.http.send(url, {
      method: 'POST',
      headers: { 'content-type': 'application/timestamp-query', ...(authorization && { authorization }) },
      body: writeRequest(digest, nonce, policy),
      maxBytes: MAX_BYTES,
      signal,
    });
    try {
      const bytes = readResponse(body);
      const token = readToken(bytes);
      await checkToken(token, roots, policy, checkCrls);
      if (token.nonce !== nonce) throw badToken('it does not hold the nonce of this request');
      if (!token.imprint?.equals(digest)) throw badToken('it is not for the digest that was sent');
      return bytes.toString('base64');
    } catch (cause) {
      const error = refusalOrThrow(cause);
      throw error.code === 'ANCHOR_MISMATCH' ? new TrustWeaveError('BAD_RESPONSE', error.message, { cause }) : error;
    }
  }

  return {
    async submit({ id, digest, signal }) {
      if (url === undefined)
        throw new TrustWeaveError('UNSUPPORTED_OPERATION', `${context.chainId} can only verify. Give it a "url".`);
      const stored = async () => (await outbox.attemptsOf(id))[0]?.signed;
      // Of several tokens for one request, the first that is stored counts.
      if (!(await stored())) await outbox.add({ request: id, attempt: 0, signed: await ask(url, digest, signal) });
      const token = (await stored()) ?? '';
      return { txHash: idOf(decode(token)), location: { token } };
    },

    async lookUp({ txHash, location }) {
      const token = decode(location?.token);
      if (idOf(token) !== txHash) return undefined;
      const { subject } = await checkToken(token, roots, policy, checkCrls);
      return { digest: token.imprint, anchoredAt: token.time, sender: subject?.replaceAll('\n', ', ') };
    },
  };
}
