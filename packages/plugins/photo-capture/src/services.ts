import { nonEmptyText, parseInput } from '@trustweave/core';
import { publicUrl } from '@trustweave/openid4vc';
import { type ExtensionContext, extensionContext, type OpenId4Vc } from 'trustweave';
import * as v from 'valibot';

export interface PhotoCaptureOptions {
  /** Where the world reaches the page: the server's origin and `/photo`, or `/tenants/NAME/photo`. */
  readonly baseUrl: string;
  /** The claim that holds the photo, as a data URL. Default: `photo`. */
  readonly claim?: string | undefined;
  /** Default: 256 KiB; from 16 to 512 KiB. */
  readonly maxBytes?: number | undefined;
  /** How long a photo waits for its offer. Default: an hour; at most 30 days. */
  readonly retentionSeconds?: number | undefined;
}

export interface Instance {
  readonly openid4vc: OpenId4Vc;
}

/** The first argument of every step. */
export interface Services {
  readonly tw: Instance;
  readonly parts: ExtensionContext;
  readonly baseUrl: string;
  readonly claim: string;
  readonly maxBytes: number;
  readonly retentionSeconds: number;
}

export const DAY_MS: number = 86_400_000;

const between = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const optionsSchema = v.strictObject({
  baseUrl: publicUrl,
  claim: v.optional(v.pipe(nonEmptyText, v.maxLength(100)), 'photo'),
  // In base64, the largest still fits the server's default limit on a body.
  maxBytes: v.optional(between(16 * 1024, 512 * 1024), 256 * 1024),
  retentionSeconds: v.optional(between(1, (30 * DAY_MS) / 1000), 3600),
});

export function servicesOf(tw: Instance, given: PhotoCaptureOptions): Services {
  const { baseUrl, ...options } = parseInput(optionsSchema, given, 'createPhotoCapture');
  return { tw, parts: extensionContext(tw), baseUrl: new URL(baseUrl).href.replace(/\/$/, ''), ...options };
}

export const nowMs = ({ parts }: Services): number => parts.environment.clock().getTime();
