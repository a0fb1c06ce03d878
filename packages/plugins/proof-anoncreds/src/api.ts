import { attempt, type JsonObject, lazy, type ResultPromise } from '@trustweave/core';
import type { Credential, CredentialInput, Presentation } from '@trustweave/credentials';
import { extensionContext, type TrustWeave } from 'trustweave';
import type { Published } from './issuer.js';
import type { PendingRequest } from './receive.js';
import type { Services } from './services.js';

/** A message of the protocol, as an object or as JSON text. */
type Message = object | string;

/** The steps of the issuer and the holder. A verifier needs only `tw.verifyPresentation`. */
export interface AnonCreds {
  createSchema(request: {
    issuer: string;
    name: string;
    version: string;
    attributes: readonly string[];
  }): ResultPromise<Published>;
  /** Makes the issuer's key for a schema. Finding its primes takes seconds, and now and then a minute. */
  createDefinition(request: { issuer: string; schemaId: string; tag?: string }): ResultPromise<Published>;
  /** Takes over a definition from another agent. With `id` it is not published again. */
  importDefinition(request: {
    id?: string;
    definition: Message;
    privateKey: { p: string; q: string };
    keyCorrectnessProof: object;
  }): ResultPromise<Published>;
  getPublished(id: string): ResultPromise<Published>;
  createOffer(request: { definitionId: string }): ResultPromise<JsonObject>;
  /** `offer` is the one that you made and kept, never a copy from the holder. */
  issue(request: {
    offer: Message;
    request: Message;
    values: Readonly<Record<string, string | number>>;
  }): ResultPromise<JsonObject>;

  /** Takes over a holder's link secret from another agent. Otherwise its first request makes one. It rejects on failure. */
  importLinkSecret(request: { holder: string; linkSecret: string }): Promise<void>;
  createRequest(request: { holder: string; offer: Message }): ResultPromise<PendingRequest>;
  /** Checks and unblinds what the issuer sent, and gives the credential for `wallet.store`. */
  process(request: { holder: string; credential: Message; metadata: string }): ResultPromise<Credential>;
  /** Answers from `credentials`, or else the holder's wallet. `hide` names referents to prove and not reveal. */
  present(request: {
    holder: string;
    request: Message;
    credentials?: readonly CredentialInput[];
    hide?: readonly string[];
  }): ResultPromise<Presentation>;
}

const loadSteps = lazy(async () => ({
  ...(await import('./services.js')),
  ...(await import('./issuer.js')),
  ...(await import('./link-secrets.js')),
  ...(await import('./receive.js')),
  ...(await import('./present.js')),
}));

/**
 * The AnonCreds calls of an instance that was built with `.proof('anoncreds')`.
 *
 * @example
 * const presentation = await anonCreds(tw).present({ holder, request }).getOrThrow();
 */
export function anonCreds(tw: Pick<TrustWeave, 'wallet'>): AnonCreds {
  const context = extensionContext(tw);
  const wallet = (holder: string) => tw.wallet({ holder }).getOrThrow();
  const step =
    <T>(pick: (steps: Awaited<ReturnType<typeof loadSteps>>) => (input: unknown, services: Services) => Promise<T>) =>
    (input: unknown) =>
      attempt(async () => {
        const steps = await loadSteps();
        return pick(steps)(input, await steps.servicesOf(context, wallet));
      });
  return {
    createSchema: step((steps) => steps.createSchema),
    createDefinition: step((steps) => steps.createDefinition),
    importDefinition: step((steps) => steps.importDefinition),
    getPublished: step((steps) => steps.getPublished),
    createOffer: step((steps) => steps.createOffer),
    issue: step((steps) => steps.issue),
    importLinkSecret: (request) => step((steps) => steps.importLinkSecret)(request).getOrThrow(),
    createRequest: step((steps) => steps.createRequest),
    process: step((steps) => steps.processCredential),
    present: step((steps) => steps.present),
  };
}
