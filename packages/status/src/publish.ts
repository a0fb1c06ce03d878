import {
  formatDateTime,
  parseInput,
  quote,
  sha256Base64Url,
  singleFlight,
  TrustWeaveError,
  toEpochSeconds,
} from '@trustweave/core';
import { asViewOf } from '@trustweave/core/internal';
import type { CredentialServices } from '@trustweave/credentials/internal';
import { BASE_CONTEXTS, signCredential } from '@trustweave/credentials/internal';
import { signJwt } from '@trustweave/kms';
import { LRUCache } from 'lru-cache';
import * as v from 'valibot';
import { encodeBitstring, encodeTokenList } from './bits.js';
import type { PublishedStatusList, Settings } from './options.js';
import { type OwnList, shownValue } from './own-list.js';
import type { Store } from './store.js';

const MEDIA_TYPES = {
  'vc-ld': 'application/vc',
  'vc-jwt': 'application/vc+jwt',
  'sd-jwt-vc': 'application/statuslist+jwt',
} as const;

type Publisher = (idOrUrl: unknown, services: CredentialServices) => Promise<PublishedStatusList>;

interface Signed {
  readonly body: string;
  readonly etag: string;
  readonly revision: number;
  readonly keyId: string;
  /** Epoch seconds. */
  readonly signedAt: number;
}

/** A list is signed anew when a status or the issuer's key has changed, or half of its life is gone. */
export function createPublisher(store: Store, { ttl, validFor }: Settings): Publisher {
  const copies = new LRUCache<string, Signed>({
    maxSize: 16 * 1024 * 1024,
    sizeCalculation: ({ body }) => body.length,
  });
  const share = singleFlight<Signed>();

  async function sign(list: OwnList, keyId: string, now: number, services: CredentialServices): Promise<string> {
    const { issuer, url, size, format } = list;
    const values = (await store.marked(list)).map(
      ({ position, state }) => [position, shownValue(list, state)] as const,
    );
    if (format === 'sd-jwt-vc') {
      const signer = await services.didKeys.signer(issuer, 'assertionMethod', keyId);
      const claims = { iss: issuer, sub: url, iat: now, exp: now + validFor, ttl };
      return signJwt(
        signer,
        { typ: 'statuslist+jwt', kid: keyId },
        { ...claims, status_list: encodeTokenList(size, values) },
      );
    }
    const document = {
      '@context': [BASE_CONTEXTS['2.0']],
      id: url,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      issuer,
      validFrom: formatDateTime(new Date(now * 1000)),
      validUntil: formatDateTime(new Date((now + validFor) * 1000)),
      credentialSubject: {
        id: `${url}#list`,
        type: 'BitstringStatusList',
        statusPurpose: list.purpose,
        encodedList: encodeBitstring(size, values),
        ttl: ttl * 1000,
      },
    };
    const proof = format === 'vc-ld' ? { subjectDigest: false } : undefined;
    const { encoded } = await signCredential(document, { format, keyId, proof }, services);
    return typeof encoded === 'string' ? encoded : JSON.stringify(encoded);
  }

  async function current(list: OwnList, services: CredentialServices): Promise<Signed> {
    // Read before the entries, so that a copy is never older than the revision that it is kept under.
    const revision = await store.revision(list);
    const { id: keyId } = await services.didKeys.signer(list.issuer, 'assertionMethod');
    const now = toEpochSeconds(services.clock());
    const copy = copies.get(list.id);
    const isYoung = copy && now >= copy.signedAt && now < copy.signedAt + validFor / 2;
    if (isYoung && copy.revision === revision && copy.keyId === keyId) return copy;
    return share(`${list.id} ${revision} ${keyId}`, async () => {
      const body = await sign(list, keyId, now, services);
      const signed = { body, etag: `"${sha256Base64Url(body)}"`, revision, keyId, signedAt: now };
      copies.set(list.id, signed);
      return signed;
    });
  }

  return async (idOrUrl, services) => {
    const list = await store.find(parseInput(v.string(), idOrUrl, 'The id or URL of a status list'));
    if (!list) throw new TrustWeaveError('NOT_FOUND', `This database has no status list ${quote(idOrUrl)}.`);
    const { id, url, issuer, format } = list;
    const { body, etag, signedAt } = await current(list, services);
    const validUntil = new Date((signedAt + validFor) * 1000);
    return asViewOf(body, { id, url, issuer, mediaType: MEDIA_TYPES[format], body, etag, ttl, validUntil });
  };
}
