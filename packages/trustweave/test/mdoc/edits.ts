// Changes to an mdoc or a response, as its holder or a careless issuer could make them.
import { sign } from 'node:crypto';
import { embedCbor, encodeCbor } from '@trustweave/kms/cose';
import { decode, NS, signer } from './parties.js';

export function edited(encoded, change) {
  const top = decode(encoded);
  change(top);
  return Buffer.from(encodeCbor(top)).toString('base64url');
}

export const inDocument = (response, change, index = 0) =>
  edited(response, (top) => change(top.get('documents')[index]));
export const itemsOf = (issuerSigned, namespace = NS) => issuerSigned.get('nameSpaces').get(namespace);
export const msoOf = (issuerSigned) => decode(decode(issuerSigned.get('issuerAuth')[2]).value);

export function changeItem(issuerSigned, index, change) {
  const items = itemsOf(issuerSigned);
  const item = decode(items[index].value);
  change(item);
  items[index] = embedCbor(item);
}

export function changeMso(issuerSigned, change) {
  const mso = msoOf(issuerSigned);
  change(mso);
  issuerSigned.get('issuerAuth')[2] = encodeCbor(embedCbor(mso));
}

export function signAgain(message, privateKey, payload = message[2]) {
  const data = encodeCbor(['Signature1', message[0], new Uint8Array(), payload]);
  message[3] = sign('sha256', data, { key: privateKey, dsaEncoding: 'ieee-p1363' });
}

/** With a good signature over the changed security object. */
export const reissued = ({ encoded }, change) =>
  edited(encoded, (issuerSigned) => {
    changeMso(issuerSigned, (mso) => change(mso, issuerSigned));
    signAgain(issuerSigned.get('issuerAuth'), signer.privateKey);
  });
