import type { RouteGroup } from './route.js';
import { hostingRoutes } from './routes/hosting.js';
import { identityRoutes } from './routes/identities.js';
import { issuanceRoutes } from './routes/issuance.js';
import { pageRoutes } from './routes/pages.js';
import { presentationRoutes } from './routes/presentation.js';
import { recordRoutes } from './routes/records.js';
import { registrarRoutes } from './routes/registrar.js';
import { resolverRoutes } from './routes/resolver.js';
import { serviceRoutes } from './routes/service.js';
import { sheetRoutes } from './routes/sheets.js';
import { issuerRoutes } from './routes/vc-issuer.js';
import { verifierRoutes } from './routes/vc-verifier.js';
import { walletEndpointRoutes } from './routes/wallet-endpoints.js';

/** Every group that needs no settings. */
export function defaultRoutes(): RouteGroup[] {
  return [
    serviceRoutes(),
    registrarRoutes(),
    resolverRoutes(),
    issuerRoutes(),
    sheetRoutes(),
    verifierRoutes(),
    issuanceRoutes(),
    presentationRoutes(),
    identityRoutes(),
    recordRoutes(),
    pageRoutes(),
    walletEndpointRoutes(),
    hostingRoutes(),
  ];
}
