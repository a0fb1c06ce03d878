export { createBlockchains } from './anchoring.js';
export { parseChainId } from './chain-id.js';
export { localLedger } from './local-ledger.js';
