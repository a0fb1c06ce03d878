import type { Limits } from '@trustweave/core';
import type { CredentialInput } from '../credential.js';
import type { Baker, Unbaked } from './baked.js';

export interface BakeRequest {
  /** A signed Open Badges 3.0 credential, as `vc-ld` or `vc-jwt`. */
  readonly credential: CredentialInput;
  /** The bytes of a PNG, or the bytes or text of an SVG. */
  readonly image: Uint8Array | ArrayBuffer | string;
  /** Overwrite a badge that the image already holds. Without it, that is `ALREADY_EXISTS`. */
  readonly replace?: boolean | undefined;
}

export async function bake(request: unknown, baker: Baker): Promise<Uint8Array> {
  return (await import('./baked.js')).bake(request, baker);
}

export async function unbake(image: unknown, limits: Limits): Promise<Unbaked> {
  return (await import('./baked.js')).unbake(image, limits);
}
