import { randomBytes } from 'node:crypto';
import {
  isJsonArray,
  isJsonObject,
  type Json,
  type JsonObject,
  quote,
  sha256Base64Url,
  toBase64Url,
} from '@trustweave/core';
import { type ClaimTree, malformed } from '@trustweave/credentials/internal';

export const DIGEST_NAMES: readonly string[] = ['_sd', '_sd_alg', '...'];
const SALT_BYTES = 16;
/** Decoys fill each object's digests to a multiple of this, with at least one, to blur how many claims it has. */
const DIGEST_BLOCK = 4;

/** One call to the generator costs as much as a kilobyte from it. */
function randomText(): (bytes: number) => string {
  let pool: Buffer = Buffer.alloc(0);
  let used = 0;
  return (bytes) => {
    if (used + bytes > pool.length) [pool, used] = [randomBytes(1024), 0];
    used += bytes;
    return pool.toString('base64url', used - bytes, used);
  };
}

/** Refuses, at any depth, the names that a verifier would take for digests or would not accept. */
export function checkClaimNames(value: Json | undefined, reserved: readonly string[], path: string[] = []): void {
  if (typeof value !== 'object' || value === null) return;
  for (const [name, member] of Object.entries(value)) {
    path.push(name);
    if (reserved.includes(name))
      throw malformed(
        `An SD-JWT cannot have a claim named ${quote(name)}, as at ${quote(path.join('.'))}. Rename it, or use vc-jwt`,
      );
    checkClaimNames(member, reserved, path);
    path.pop();
  }
}

/** Replaces every claim and array element, at every depth, by a digest. Those in `plain` stay as they are. */
export function conceal(claims: JsonObject, plain: ClaimTree): { payload: JsonObject; disclosures: string[] } {
  checkClaimNames(claims, ['', ...DIGEST_NAMES]);
  const disclosures: string[] = [];
  const random = randomText();
  const salt = () => random(SALT_BYTES);

  function hide(data: [string, Json] | [string, string, Json]): string {
    const encoded = toBase64Url(JSON.stringify(data));
    disclosures.push(encoded);
    return sha256Base64Url(encoded);
  }

  function pack(value: Json, shown: ClaimTree | undefined): Json {
    const below = (name: string) => (shown === true ? true : shown?.get(name));
    if (isJsonArray(value)) {
      return value.map((element, index) => {
        const packed = pack(element, below(String(index)));
        return below(String(index)) ? packed : { '...': hide([salt(), packed]) };
      });
    }
    if (!isJsonObject(value)) return value;

    const packed: Record<string, Json> = {};
    const digests: string[] = [];
    for (const [name, member] of Object.entries(value) as [string, Json][]) {
      if (below(name)) packed[name] = pack(member, below(name));
      else digests.push(hide([salt(), name, pack(member, undefined)]));
    }
    if (digests.length === 0) return packed;
    do digests.push(random(32));
    while (digests.length % DIGEST_BLOCK !== 0);
    return { ...packed, _sd: digests.sort() };
  }

  return { payload: pack(claims, plain) as JsonObject, disclosures };
}
