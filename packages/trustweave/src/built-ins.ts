import { localLedger } from '@trustweave/anchor/internal';
import { expressionEvaluator } from '@trustweave/contracts/internal';
import { didJwk, didKey, didPeer, didWeb } from '@trustweave/did/internal';
import { databaseKeys, inMemoryKeys } from '@trustweave/kms/internal';
import { vcCose, vcJwt } from '@trustweave/proof-jwt';
import { vcLd } from '@trustweave/proof-ld';
import { mdoc } from '@trustweave/proof-mdoc';
import { sdJwtVc } from '@trustweave/proof-sd-jwt';
import { timestampAuthority } from '@trustweave/trust/internal';
import { databaseWallets, inMemoryWallets } from '@trustweave/wallet/internal';

export type BuiltInProvider =
  | typeof inMemoryKeys
  | typeof databaseKeys
  | typeof didKey
  | typeof didJwk
  | typeof didWeb
  | typeof didPeer
  | typeof localLedger
  | typeof timestampAuthority
  | typeof expressionEvaluator
  | typeof vcLd
  | typeof vcJwt
  | typeof sdJwtVc
  | typeof mdoc
  | typeof vcCose
  | typeof databaseWallets
  | typeof inMemoryWallets;

export const BUILT_INS: readonly BuiltInProvider[] = [
  inMemoryKeys,
  databaseKeys,
  didKey,
  didJwk,
  didWeb,
  didPeer,
  localLedger,
  timestampAuthority,
  expressionEvaluator,
  vcLd,
  vcJwt,
  sdJwtVc,
  mdoc,
  vcCose,
  databaseWallets,
  inMemoryWallets,
];

/** Every instance has these, whether or not its builder names them. */
export const STANDING_METHODS = ['key', 'jwk'] as const;
export const STANDING_EVALUATORS = ['expression'] as const;
export const STANDING_FORMATS = ['vc-ld', 'vc-jwt', 'sd-jwt-vc', 'mdoc', 'vc-cose'] as const;

export type StandingMethod = (typeof STANDING_METHODS)[number];
export type StandingFormat = (typeof STANDING_FORMATS)[number];
