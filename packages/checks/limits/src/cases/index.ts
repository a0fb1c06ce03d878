import type { Limit } from '../limit.js';
import { BADGES } from './badges.js';
import { CARDANO } from './cardano.js';
import { COMMAND_LINE } from './command-line.js';
import { CONTRACTS } from './contracts.js';
import { CREDENTIALS } from './credentials.js';
import { DID_OPERATIONS } from './did-operations.js';
import { DID_PLUGINS } from './did-plugins.js';
import { DIDS } from './dids.js';
import { FETCHED } from './fetched.js';
import { JSON_LD } from './json-ld.js';
import { OPENID4VC } from './openid4vc.js';
import { OTHER_PLUGINS } from './other-plugins.js';
import { SERVER } from './server.js';
import { TRUST } from './trust.js';
import { WALLETS } from './wallets.js';

export const LIMITS: readonly Limit[] = [
  CREDENTIALS,
  BADGES,
  JSON_LD,
  FETCHED,
  DIDS,
  TRUST,
  WALLETS,
  CONTRACTS,
  SERVER,
  OPENID4VC,
  COMMAND_LINE,
  DID_PLUGINS,
  DID_OPERATIONS,
  CARDANO,
  OTHER_PLUGINS,
].flat();
