import * as v from 'valibot';
import { defineRoute, type Reply, type Route, type RouteGroup, type RouteRequest } from '../route.js';

async function forward(
  method: string,
  { tw, url, headers, body }: RouteRequest<unknown, unknown, string | undefined>,
): Promise<Reply> {
  const response = await tw.openid4vc.handle(new Request(url, { method, headers, body }));
  // A wallet in a web page has to read the challenge.
  const all = {
    ...Object.fromEntries(response.headers),
    'access-control-expose-headers': 'www-authenticate, retry-after',
  };
  return { status: response.status, headers: all, body: response.body ? await response.text() : undefined };
}

function wallets(method: 'GET' | 'POST', path: string, operationId: string, summary: string): Route {
  return defineRoute<unknown, unknown, string | undefined>({
    method,
    path,
    operationId,
    summary,
    scope: 'public',
    cors: true,
    ...(method === 'POST' && { body: v.string(), bodyType: 'text' }),
    responses: {
      200: {
        description: 'As OpenID4VCI 1.0 and OpenID4VP 1.0 define',
        mediaTypes: ['application/json', 'application/jwt'],
      },
    },
    handle: (request) => forward(method, request),
  });
}

/** What wallets call, for a `baseUrl` that ends in `/openid4vc` or, for one of many tenants, `/tenants/NAME/openid4vc`. */
export function walletEndpointRoutes(): RouteGroup {
  return Object.entries({ '': '/openid4vc', OfTenant: '/tenants/{tenant}/openid4vc' }).flatMap(([suffix, base]) => [
    wallets('GET', `/.well-known/openid-credential-issuer${base}`, `issuerMetadata${suffix}`, 'Describes the issuer'),
    wallets(
      'GET',
      `/.well-known/oauth-authorization-server${base}`,
      `oauthMetadata${suffix}`,
      'Describes its token endpoint',
    ),
    wallets('GET', `${base}/{path+}`, `walletGet${suffix}`, 'Gives a wallet an offer or a request'),
    wallets(
      'POST',
      `${base}/{path+}`,
      `walletPost${suffix}`,
      'Takes a step of a wallet: token, nonce, credential, notification or response',
    ),
  ]);
}
