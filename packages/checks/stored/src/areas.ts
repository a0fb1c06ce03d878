import assert from 'node:assert/strict';
import type { Area } from './area.js';
import { anoncreds, status, trust, wallet } from './areas/credentials.js';
import { didPeer, didWeb, didWebvh } from './areas/dids.js';
import { keyRecovery, keys, remoteKeys } from './areas/keys.js';
import { anchors, contracts } from './areas/ledger.js';
import { openid4vc, photos } from './areas/openid4vc.js';
import { inbox, server } from './areas/server.js';
import type { Site } from './site.js';

const AREAS: Readonly<Record<string, Area>> = {
  ...{ keys, remoteKeys, keyRecovery, didWeb, didWebvh, didPeer, status, wallet, anoncreds },
  ...{ anchors, contracts, server, inbox, openid4vc, photos, trust },
};

const areaOf = (name: string) => AREAS[name] ?? assert.fail(`The area ${name} is gone.`);

export async function writeAreas(site: Site, names: string[] = Object.keys(AREAS)): Promise<Record<string, unknown>> {
  const notes: Record<string, unknown> = {};
  for (const name of names) notes[name] = await areaOf(name).write(site);
  return notes;
}

export function checkArea(site: Site, name: string, notes: unknown): Promise<void> {
  return areaOf(name).check(site, notes);
}
