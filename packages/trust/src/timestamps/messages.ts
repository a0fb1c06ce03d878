// The request and the response: RFC 3161, section 2.4.
import { quote, TrustWeaveError } from '@trustweave/core';
import { Integer, Null, OctetString } from 'asn1js';
import { AlgorithmIdentifier, MessageImprint, PKIStatusInfo, TimeStampReq } from 'pkijs';
import { SHA_256 } from './algorithms.js';
import { badToken, encodingOf, membersOf, readDer } from './der.js';

/** By their bit in PKIFailureInfo. */
const FAILURES = {
  0: 'badAlg',
  2: 'badRequest',
  5: 'badDataFormat',
  14: 'timeNotAvailable',
  15: 'unacceptedPolicy',
  16: 'unacceptedExtension',
  17: 'addInfoNotAvailable',
  25: 'systemFailure',
};

/** An anchor's digest is a SHA-256 hash already, so it is the imprint as it stands. */
export function writeRequest(digest: Uint8Array, nonce: bigint, policy: string | undefined): Uint8Array {
  const request = new TimeStampReq({
    version: 1,
    messageImprint: new MessageImprint({
      hashAlgorithm: new AlgorithmIdentifier({ algorithmId: SHA_256, algorithmParams: new Null() }),
      hashedMessage: new OctetString({ valueHex: digest }),
    }),
    ...(policy && { reqPolicy: policy }),
    nonce: Integer.fromBigInt(nonce),
    certReq: true,
  });
  return new Uint8Array(request.toSchema().toBER());
}

/** Gives the token of a response that grants one, with or without modifications. */
export function readResponse(bytes: Uint8Array): Buffer {
  return readDer(bytes, (response) => {
    const [info, token] = membersOf(response);
    const { status, statusStrings = [], failInfo } = new PKIStatusInfo({ schema: info });
    if (status === 0 || status === 1) {
      if (!token || failInfo) throw badToken('the response neither grants nor refuses one');
      return encodingOf(token);
    }
    const bits = failInfo?.valueBlock.valueHexView ?? [];
    const isSet = (bit: number) => (bits[bit >> 3] ?? 0) & (0x80 >> (bit % 8));
    const reasons = [
      `status ${status}`,
      ...Object.entries(FAILURES).flatMap(([bit, name]) => (isSet(Number(bit)) ? name : [])),
      ...statusStrings.slice(0, 1).map(({ valueBlock }) => quote(valueBlock.value)),
    ];
    throw new TrustWeaveError('REMOTE_ERROR', `The timestamp authority gave no token: ${reasons.join(', ')}.`);
  });
}
