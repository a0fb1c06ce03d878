// The way of a photo: in by the link, out into an offer. Each step is one conditional UPDATE, so one racer wins.
import { sha256Base64Url, TrustWeaveError } from '@trustweave/core';
import type { ClaimSource } from '@trustweave/openid4vc';
import { checkedPhoto } from './image.js';
import { nowMs, type Services } from './services.js';
import { type CaptureRow, openTable, slotOf } from './table.js';

const OPEN = ['not_started', 'started'] as const;

const spent = () => new TrustWeaveError('GONE', 'This link has been used, or has expired. Ask for a new one.');

/** The capture behind a link that can still take a photo. All other links look alike. */
export async function openLink(services: Services, token: string): Promise<Pick<CaptureRow, 'id' | 'title'>> {
  const row = await (await openTable(services))
    .selectFrom('tw_photo_captures')
    .select(['id', 'title'])
    .where('link', '=', sha256Base64Url(token))
    .where('state', 'in', OPEN)
    .where('expires_at', '>', nowMs(services))
    .executeTakeFirst();
  if (!row) throw spent();
  return row;
}

async function move(services: Services, id: string, from: readonly CaptureRow['state'][], to: Partial<CaptureRow>) {
  const { numUpdatedRows } = await (await openTable(services))
    .updateTable('tw_photo_captures')
    .set(to)
    .where('id', '=', id)
    .where('state', 'in', from)
    .where('expires_at', '>', nowMs(services))
    .executeTakeFirst();
  return numUpdatedRows === 1n;
}

export async function markStarted(services: Services, token: string): Promise<void> {
  await move(services, (await openLink(services, token)).id, ['not_started'], { state: 'started' });
}

/** A photo that is refused leaves the link open. */
export async function receivePhoto(services: Services, token: string, given: string): Promise<void> {
  const { id } = await openLink(services, token);
  const photo = await services.parts.sealer.seal(checkedPhoto(given, services.maxBytes), `photo:${id}`);
  const expires_at = nowMs(services) + services.retentionSeconds * 1000;
  if (!(await move(services, id, OPEN, { state: 'complete', photo, expires_at }))) throw spent();
}

/** The photo is erased here only once the offer holds it, so an offer that is refused does not lose it. */
export async function claimsFor(
  services: Services,
  { identity, template, onStored }: Parameters<ClaimSource>[0],
): Promise<object | undefined> {
  if (!identity) return undefined;
  const row = await (await openTable(services))
    .selectFrom('tw_photo_captures')
    .select(['id', 'photo'])
    .where('slot', '=', slotOf(identity.id, template.id))
    .where('expires_at', '>', nowMs(services))
    .executeTakeFirst();
  if (!row?.photo) return undefined;
  onStored(async () => {
    if (!(await move(services, row.id, ['complete'], { state: 'offered', photo: null })))
      throw new TrustWeaveError('CONFLICT', 'The photo went into another offer meanwhile, or was erased.');
  });
  return { [services.claim]: await services.parts.sealer.unseal(row.photo, `photo:${row.id}`) };
}
