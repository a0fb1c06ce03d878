// What the manual's snippets use without declaring it, typed as a reader's own values would be.
import type { ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import type { CoordinatorOptions } from '@trustweave/key-recovery';
import type { AwsOptions } from '@trustweave/kms-aws';
import type { AzureOptions } from '@trustweave/kms-azure';
import type { Express } from 'express';
import type { FastifyInstance } from 'fastify';
import type { Hono } from 'hono';
import type * as sdk from 'trustweave';

declare global {
  // The SDK
  const TrustWeave: typeof sdk.TrustWeave;
  const b: sdk.Builder;
  const tw: sdk.TrustWeave;
  const acme: sdk.TrustWeave, backEnd: sdk.TrustWeave, gateway: sdk.TrustWeave;
  const ministry: sdk.TrustWeave, other: sdk.TrustWeave, sensor: sdk.TrustWeave;
  const host: sdk.TrustWeave, learner: sdk.TrustWeave, school: sdk.TrustWeave;
  const registrarRoutes: typeof import('@trustweave/server').registrarRoutes;
  const startServer: typeof import('@trustweave/server').startServer;

  // DIDs
  const did: string, holder: string, issuer: string, issuerDid: string, bankDid: string, deviceDid: string;
  const gatewayDid: string, manufacturerDid: string, ministryDid: string, platformDid: string;
  const sensorDid: string, universityDid: string;
  const trustedIssuers: string[];
  const bank: sdk.CreatedDid;

  // Credentials
  const credential: sdk.Credential, toDevice: sdk.Credential, toGateway: sdk.Credential, attestation: sdk.Credential;
  const credentials: sdk.Credential[];
  const deviceResponse: Uint8Array, sessionTranscript: Uint8Array, signerKeyPem: string, signerChainPem: string;
  const received: string | sdk.JsonObject;
  const requests: sdk.IssueRequest<'vc-ld' | 'vc-jwt' | 'sd-jwt-vc'>[];
  function requestsFromCursor(): AsyncIterable<(typeof requests)[number]>;
  const subject: sdk.JsonObject, kycSchema: sdk.JsonObject, entries: sdk.JsonObject;
  const challenge: string, domain: string, id: string, identity: string, type: string;

  // Settings and secrets
  const passphrase: string, authorization: string, token: string, pin: string, rootPem: string;
  const url: string,
    baseUrl: string,
    databaseUrl: string,
    rpcUrl: string,
    credentialUrl: string,
    jwksUri: string,
    audience: string,
    idToken: string;
  const registry: `0x${string}`, keyId: string, payerKeyId: string, projectId: string, phrase: string;
  const recoveryKeys: string[];
  const provider: sdk.KeyStoreProvider<'example', { url: string }>, options: { url: string };
  const device: CoordinatorOptions['device'], savePhrase: CoordinatorOptions['savePhrase'];

  // The application
  function admit(holder: string, credentials: readonly sdk.Credential[]): void;
  function deliver(credential: sdk.Credential): Promise<void>;
  function openAccount(subject: sdk.Subject): void;
  function record(...facts: unknown[]): void;
  const audit: { record: typeof record };
  const file: Readable, response: ServerResponse, signal: AbortSignal;

  // Other libraries. The two cloud identity libraries are not installed, so their types are those the plugins take.
  const createInterface: typeof import('node:readline').createInterface;
  const randomBytes: typeof import('node:crypto').randomBytes;
  const getResolver: typeof import('web-did-resolver').getResolver;
  const pino: typeof import('pino').pino;
  const z: typeof import('zod').z;
  const express: Express, fastify: FastifyInstance, hono: Hono;
  function fromContainerMetadata(): Extract<AwsOptions['credentials'], () => unknown>;
  const ManagedIdentityCredential: new () => AzureOptions['credential'];
}
