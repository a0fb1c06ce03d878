import {
  formatDateTime,
  fromUtf8,
  isJsonObject,
  type JsonObject,
  quote,
  TrustWeaveError,
  toList,
  toTrustWeaveError,
} from '@trustweave/core';
import { absoluteId, type DidMethodContext, type DidVersion, type Resolution, toDidError } from '@trustweave/did';
import { DEFAULT_TTL, invalidLog } from './entry.js';
import { locate } from './location.js';
import { readLog, unreadable, type Version } from './read-log.js';
import { checkWitnesses } from './witnesses.js';

/** The checked versions of a DID that lives on somebody else's site. */
export async function fetchVersions(did: string, { http, clock, limits }: DidMethodContext): Promise<Version[]> {
  const { url } = locate(did);
  // The resolver has its own short cache. A site's long one must not keep a compromised key alive.
  const fresh = { maxAgeMs: 0 };
  const { body } = await http.send(url.href, fresh).catch((error: unknown) => Promise.reject(toDidError(error, did)));
  const versions = await readLog(textOf(body), clock(), limits);
  if (versions.some(({ quorum }) => quorum)) {
    const file = await http.json(new URL('did-witness.json', url).href, fresh).catch((error: unknown) => {
      const isAbsent = ['NOT_FOUND', 'GONE'].includes(toTrustWeaveError(error).code);
      throw isAbsent ? invalidLog('it names witnesses, but has no did-witness.json') : error;
    });
    await checkWitnesses(versions, file, clock());
  }
  return versions;
}

function textOf(body: Uint8Array): string {
  try {
    return fromUtf8(body, 'The did:webvh log');
  } catch (error) {
    throw unreadable(error);
  }
}

export function resolutionOf(did: string, versions: readonly Version[], wanted: DidVersion = {}): Resolution {
  const [first] = versions;
  if (!first || !versions.some((version) => version.did === did)) throw invalidLog(`it is not that of ${quote(did)}`);
  const version = versions.findLast(
    ({ versionId, time }) => (wanted.versionId ?? versionId) === versionId && time <= (wanted.versionTime ?? time),
  );
  if (!version) throw new TrustWeaveError('NOT_FOUND', `${quote(did)} has no such version.`);
  const { scid = '', portable = false, deactivated, watchers = [], ttl = DEFAULT_TTL, witness } = version.parameters;
  if (version.did !== did && !deactivated)
    throw new TrustWeaveError('INVALID_DID_DOCUMENT', `In this version, ${quote(did)} is ${quote(version.did)}.`);
  const next = versions[version.number];
  return {
    document: deactivated ? null : withImplicitParts(version),
    metadata: {
      created: formatDateTime(first.time),
      updated: formatDateTime(version.time),
      versionId: version.versionId,
      versionTime: formatDateTime(version.time),
      ...(next && { nextVersionId: next.versionId }),
      ...(versions.at(-1)?.parameters.deactivated && { deactivated: true }),
      scid,
      portable,
      watchers,
      // The specification has numbers in metadata as text.
      ttl: String(ttl),
      witness: witness?.witnesses ? { threshold: String(witness.threshold), witnesses: witness.witnesses } : {},
    },
    noCache: ttl === 0,
  };
}

/** Every did:webvh has the services `#files` and `#whois`, unless it defines its own. */
function withImplicitParts({ did, state }: Version): JsonObject {
  const folder = new URL('.', locate(did).url).href.replace(/\/\.well-known\/$/, '/');
  const own = toList(state.service);
  const ids = own.filter(isJsonObject).map(({ id }) => typeof id === 'string' && absoluteId(id, did));
  const implicit: (JsonObject & { id: string })[] = [
    { id: `${did}#files`, type: 'relativeRef', serviceEndpoint: folder },
    {
      '@context': 'https://identity.foundation/linked-vp/contexts/v1',
      id: `${did}#whois`,
      type: 'LinkedVerifiablePresentation',
      serviceEndpoint: `${folder}whois.vp`,
    },
  ];
  return { ...state, service: [...own, ...implicit.filter(({ id }) => !ids.includes(id))] };
}
