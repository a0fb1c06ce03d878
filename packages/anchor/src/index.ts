export type { AnchorVerification, Blockchains } from './blockchains.js';
export { chainOptions } from './chain-options.js';
export type { AnchorClient, AnchorClientContext, AnchorClientProvider, ChainRecord, Receipt } from './client.js';
export { createOutbox, type Outbox, type SignedTransaction } from './outbox.js';
export { createPollingClient, type PolledChain } from './polling-client.js';
export type { AnchorRef } from './ref.js';
