import webvh from '@trustweave/did-webvh';
import { createPhotoCapture, type PhotoCapture, photoCaptureRoutes } from '@trustweave/photo-capture';
import { proofAnonCreds } from '@trustweave/proof-anoncreds';
import { createHandler, defaultRoutes, inboxRoutes } from '@trustweave/server';
import { type ClaimSource, TrustWeave } from 'trustweave';

export const ORIGIN = 'https://issuer.example';
export const WEBHOOK = 'https://back-end.example/hook';
const NOW = new Date('2027-01-04T09:00:00Z');
export const PASSPHRASE = 'a public passphrase of a database';
export const BACKUP_PASSPHRASE = 'a public passphrase of a file';

export type Instance = TrustWeave<
  'key' | 'jwk' | 'peer' | 'web' | 'webvh',
  'vc-ld' | 'vc-jwt' | 'sd-jwt-vc' | 'anoncreds',
  'local:main'
>;

/** An instance with every package that owns a table. Its requests go to its own routes, in process. */
export interface Site {
  readonly tw: Instance;
  readonly photos: PhotoCapture;
  /** The webhooks that arrived. Until `isListening`, they fail and stay stored. */
  readonly hooks: { isListening: boolean; readonly bodies: string[] };
  request(path: string, body?: object, headers?: Record<string, string>): Promise<Response>;
  wait(seconds: number): void;
}

export async function openSite(
  storage: { url: string; tenant?: string },
  passphrase: string = PASSPHRASE,
): Promise<Site> {
  let now = NOW.getTime();
  const hooks: Site['hooks'] = { isListening: false, bodies: [] };
  async function fetch(url: string, init: RequestInit): Promise<Response> {
    if (url !== WEBHOOK) return handler.fetch(new Request(url, init));
    if (hooks.isListening) hooks.bodies.push(String(init.body));
    return new Response(null, { status: hooks.isListening ? 204 : 503 });
  }
  const claimSources: ClaimSource[] = [(offer) => photos.claimsFor(offer)];
  const tw: Instance = await TrustWeave.build((b) =>
    b
      .use(webvh)
      .use(proofAnonCreds)
      .storage(storage)
      .keys({ provider: 'database', passphrase })
      .clock(() => new Date(now))
      .http({ fetch })
      .did('key')
      .did('peer')
      .did('web', { domain: 'issuer.example' })
      .did('webvh', { domain: 'issuer.example' })
      .proof('anoncreds')
      .status({ baseUrl: `${ORIGIN}/status` })
      .anchor('local:main')
      .openid4vc({
        baseUrl: `${ORIGIN}/openid4vc`,
        webhookSecret: 'a public secret, for a test alone',
        issuer: { claimSources },
      }),
  );
  const photos = createPhotoCapture(tw, { baseUrl: `${ORIGIN}/photo` });
  const routes = [photoCaptureRoutes(), inboxRoutes(), ...defaultRoutes()];
  const handler = createHandler({ tw, publicUrl: ORIGIN, routes });
  return {
    tw,
    photos,
    hooks,
    request: (path, body, headers) =>
      fetch(new URL(path, ORIGIN).href, {
        method: body ? 'POST' : 'GET',
        headers: { 'content-type': 'application/json', ...headers },
        body: body && JSON.stringify(body),
      }),
    wait(seconds) {
      now += seconds * 1000;
    },
  };
}
