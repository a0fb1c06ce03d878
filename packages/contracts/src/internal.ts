export { createContracts } from './contracts.js';
export { expressionEvaluator } from './evaluator.js';
