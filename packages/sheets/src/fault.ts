import { TrustWeaveError } from '@trustweave/core';

export function fault(message: string, line?: number): TrustWeaveError {
  return new TrustWeaveError('INVALID_INPUT', line === undefined ? message : `On line ${line}: ${message}`);
}

export function tooLarge(message: string): TrustWeaveError {
  return new TrustWeaveError('LIMIT_EXCEEDED', `${message} Split it.`);
}
