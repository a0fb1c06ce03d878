import { createHandler, verifierRoutes } from '@trustweave/server';
import { expect } from 'vitest';
import { AUDIENCE, openVerifier, verdictOf } from './instance.js';

const STATUSES = { valid: 200, invalid: 400, indeterminate: 422 };
const handler = createHandler({
  tw: await openVerifier(),
  routes: [verifierRoutes()],
  auth: () => ({ id: 'back end', scopes: ['*'] }),
});

async function post(path, member, json, options) {
  const body = `{"${member}":${json},"options":${JSON.stringify(options)}}`;
  const headers = { 'content-type': 'application/json' };
  const response = await handler.fetch(new Request(`http://localhost${path}`, { method: 'POST', headers, body }));
  const { verified, problemDetails, ...answer } = await response.json();
  // A body that cannot be read gets a problem in place of a verdict.
  if (verified === undefined) return { valid: response.ok, codes: [answer.code] };
  expect(response.status).toBe(STATUSES[answer.outcome]);
  return verdictOf({ ...answer, valid: verified, errors: problemDetails });
}

export const VC_API = [
  {
    name: 'POST /credentials/verify',
    takes: 'credential',
    send: ({ json }, policy) => post('/credentials/verify', 'verifiableCredential', json, policy),
  },
  {
    name: 'POST /presentations/verify',
    takes: 'presentation',
    send: ({ json }, policy) =>
      post('/presentations/verify', 'verifiablePresentation', json, { ...AUDIENCE, ...policy }),
  },
];
