export { parseSdJwt } from './token.js';
