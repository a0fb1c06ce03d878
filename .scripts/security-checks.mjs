// The security checks that `npm run break-checks` breaks: [file under packages/, text, broken text, tests].
const ACCEPTANCE = 'packages/checks/acceptance/test/';
const FAULTS = [
  `${ACCEPTANCE}faults`,
  ...['keys', 'dates', 'presentations', 'sd-jwt'].map((name) => `${ACCEPTANCE}${name}.test`),
];
const STATUS = [`${ACCEPTANCE}status`];
const VCI = ['openid4vci.test'];
const VCI_HAIP = ['openid4vci-haip'];
const VP = ['openid4vp.test', 'openid4vp-x509'];
const VERIFIER = 'openid4vc/src/verifier/';
const VP_BROWSER = ['openid4vp-browser'];
const VP_MDOC = ['openid4vp-mdoc'];
const VP_PAYMENT = ['openid4vp-transactions'];
const VP_HAIP = ['openid4vp-haip'];
const CONTRACTS = ['trustweave/test/contracts/readings', 'trustweave/test/contracts/forged'];
const READING_CASES = [`${ACCEPTANCE}reading/cases`];
const RULES = [`${ACCEPTANCE}reading/rules.fuzz`];
const BAKING = ['trustweave/test/baking'];
const CERTIFIED = ['trustweave/test/certified-status'];
const VC_COSE = ['trustweave/test/vc-cose'];
const LIST_SIGNER = 'status/src/list-signer.ts';
const ACCESS = ['packages/server/test/access'];
const LIMITED = ['packages/server/test/limited-keys'];

const PROOFS = 'credentials/src/check-proofs.ts';
const DATES = 'credentials/src/check-dates.ts';
const CREDENTIAL = 'credentials/src/verify-credential.ts';
const PRESENTATION = 'credentials/src/verify-presentation.ts';
const BINDING = 'credentials/src/holder-binding.ts';
const RECEIPTS = ['trustweave/test/contracts/forged', 'trustweave/test/contracts/dossiers'];
const OBLIGATIONS = ['trustweave/test/contracts/obligations'];
const READING = 'contracts/src/reading.ts';
const DIGESTS = 'proof-ld/src/reading/digests.ts';
const ROUND_TRIP = 'proof-ld/src/round-trip.ts';
const CLAIMS = 'credentials/src/jwt-claims.ts';

const KEY_ALLOWANCES = 'did/src/allowances.ts';
const VENDOR_PROOFS = [`${ACCEPTANCE}vendor-proofs`];
const VENDOR_KEYS = [`${ACCEPTANCE}dids/allowances`];

const TIMESTAMPS = ['trustweave/test/timestamps'];
const CHECK_TOKEN = 'trust/src/timestamps/check-token.ts';
const ANCHORS = [`${ACCEPTANCE}anchoring`];

const LIST_READING = ['trust-lists/reading'];
const LIST_REFRESHING = ['trust-lists/refreshing'];
const XML_LISTS = ['trusted-list-xml/test'];
const XML_SIGNATURE = 'plugins/trusted-list-xml/src/open-list.ts';

const ROOTS = ['trustweave/test/trust-roots'];
const CRLS = ['trustweave/test/trust-crl'];
const CERTIFIER = 'trust/src/x509/certifier.ts';
const REVOCATION = 'trust/src/x509/crl/revocation.ts';

const COSE = ['kms/test/cose.test'];
const MDOC = ['trustweave/test/mdoc/verifying'];
const MDOC_SHOWN = ['trustweave/test/mdoc/presenting'];
const CBOR = 'kms/src/cose/decode-cbor.ts';
const ISSUER_SIGNED = 'proof-mdoc/src/issuer-signed.ts';
const DEVICE_AUTH = 'proof-mdoc/src/device-auth.ts';
const DEVICE_RESPONSE = 'proof-mdoc/src/device-response.ts';

const RECORDS = ['trustweave/test/records'];
const RECORD_ROUTES = ['server/test/records'];

export const SECURITY_CHECKS = {
  records: [
    ['records/src/revoke-matching.ts', '!isNarrowed', 'false', RECORDS],
    ['records/src/revoke-matching.ts', 'count !== expected', 'false', RECORDS],
    ['records/src/add-earlier.ts', 'await readOwn(encoded, issuer, services)', 'opened.content', RECORDS],
    ['records/src/add-earlier.ts', '!allowed.includes(issuer)', 'false', RECORD_ROUTES],
    ['records/src/trail.ts', 'row.mac !== macOf(book, row)', 'false', RECORDS],
    ['records/src/trail.ts', 'hash !== knownHash', 'false', RECORDS],
    ['records/src/trail.ts', `.replace(FORMULA, "$1'")`, '', RECORDS],
    ['records/src/erase.ts', 'row.mac === macOf(book, row)', 'true', RECORDS],
    ['server/src/routes/records.ts', 'query.issuer ?? caller?.dids', 'query.issuer', RECORD_ROUTES],
    ['server/src/routes/records.ts', 'issuer === undefined ? [] : [issuer]', '[]', RECORD_ROUTES],
  ],
  'trust lists': [
    ['trust/src/lists/signer.ts', 'others, configured, now', 'others, [signer], now', LIST_READING],
    [
      'trust/src/lists/signer.ts',
      "[signer], now, 'trust list');",
      "[signer], new Date(signer.validFrom), 'trust list');",
      LIST_READING,
    ],
    ['trust/src/lists/signer.ts', 'await checkCrls?.(path, now, () => configured);', '', ['trust-lists/verifying']],
    ['trust/src/lists/signer.ts', '!isConfigured &&', 'false &&', LIST_READING],
    ['trust/src/lists/vical.ts', 'signed.verify(certifiedKey(signer))', 'true', LIST_READING],
    ['trust/src/lists/lote.ts', '!verifySignature(', 'false && !verifySignature(', LIST_READING],
    ['trust/src/lists/services.ts', 'entry.status !== undefined', 'false', LIST_READING],
    ['trust/src/lists/services.ts', '!(entry.statusSince <= now)', 'false', LIST_READING],
    ['trust/src/lists/services.ts', 'service.criticalExtensions?.includes(name)', 'true', LIST_READING],
    ['trust/src/lists/services.ts', '...(types && { types })', '', LIST_READING],
    ['trust/src/lists/services.ts', 'notAfter < now', 'false', LIST_READING],
    ['trust/src/lists/services.ts', 'service.purposes ??', '', LIST_READING],
    ['trust/src/lists/load-list.ts', 'now < staleAt', 'true', LIST_REFRESHING],
    ['trust/src/lists/load-list.ts', 'issuedAt.getTime() <= now.getTime() + SKEW_MS', 'true', LIST_REFRESHING],
    ['trust/src/lists/load-list.ts', 'await checkNotRolledBack(content, context);', '', LIST_REFRESHING],
    ['trust/src/lists/trust-list.ts', ', list.usableUntil.getTime()', '', LIST_REFRESHING],
    [XML_SIGNATURE, '!isSignedBy(', 'false && !isSignedBy(', XML_LISTS],
    [XML_SIGNATURE, '!digest(', 'false && !digest(', XML_LISTS],
    ['plugins/trusted-list-xml/src/xml.ts', "parser.on('doctype',", "void ('doctype',", XML_LISTS],
  ],
  'trusted root': [
    ['credentials/src/check-trust.ts', 'trustedRoots && !certification', 'false', ROOTS],
    ['credentials/src/check-trust.ts', 'narrow({ types })', 'narrow({})', ROOTS],
    ['trust/src/trust.ts', 'narrow({ trustedRoots })', 'narrow({})', ROOTS],
    [CERTIFIER, '!covers(choice.types)', 'false', ROOTS],
    [CERTIFIER, '!serves(candidate.root)', 'false', ROOTS],
    [CERTIFIER, 'entries.some(allows)', 'true', ['trust-lists/verifying']],
    [CERTIFIER, 'doubt ??= set.fault;', '', ROOTS],
    [CERTIFIER, ' || time > path.notAfter', '', ROOTS],
    ['trust/src/x509/roots.ts', 'entry !== given[index]', 'false', ROOTS],
    ['trust/src/x509/purposes.ts', 'return has(PURPOSES.request)', 'return false', ROOTS],
  ],
  CRL: [
    ['trust/src/x509/crl/options.ts', 'isWhole ? path', 'true ? path', CRLS],
    [CERTIFIER, 'if (fault && !', 'if (false && fault && !', CRLS],
    [REVOCATION, 'entry && !isSpared(entry, time, use)', 'false', CRLS],
    [REVOCATION, 'crl.isSignedBy(issuer.publicKey)', 'true', CRLS],
    [REVOCATION, '!(time <= crl.nextUpdate)', 'false', CRLS],
    [REVOCATION, 'coverage(crl.scope, places)', "'all'", CRLS],
    [REVOCATION, 'if (crl.fault) return crl.fault;', '', CRLS],
    [REVOCATION, 'KEY_STAYED_SAFE.includes(reason)', 'true', TIMESTAMPS],
    ['trust/src/x509/crl/fetched-crls.ts', 'received.thisUpdate >= crl.thisUpdate', 'true', CRLS],
  ],
  anchors: [
    ['trust/src/timestamps/client.ts', 'token.nonce !== nonce', 'false', TIMESTAMPS],
    ['trust/src/timestamps/client.ts', '!token.imprint?.equals(digest)', 'false', TIMESTAMPS],
    ['trust/src/timestamps/token.ts', 'hashAlgorithm.algorithmId === SHA_256', 'true', TIMESTAMPS],
    ['trust/src/timestamps/token.ts', '!first && !second', 'false', TIMESTAMPS],
    [CHECK_TOKEN, "!hash(scheme.digest, token.content, 'buffer').equals(token.contentDigest)", 'false', TIMESTAMPS],
    [CHECK_TOKEN, 'if (!isSignedBy(', 'if (false && !isSignedBy(', TIMESTAMPS],
    [CHECK_TOKEN, "!hash(digest, raw, 'buffer').equals(expected)", 'false', TIMESTAMPS],
    [CHECK_TOKEN, 'roots, token.time,', 'roots, new Date(),', TIMESTAMPS],
    [CHECK_TOKEN, 'token.policy !== policy', 'false', TIMESTAMPS],
    ['trust/src/x509/validate-chain.ts', "use === 'timestamp' && !isAuthority", 'false', TIMESTAMPS],
    ['anchor/src/anchoring.ts', 'digestOf(state, salt) !== digest', 'false', ANCHORS],
    ['status/src/status-lists.ts', 'Object.keys(data).length !== 3', 'false', ANCHORS],
  ],
  'other vendors': [
    [KEY_ALLOWANCES, 'didOf(id) !== document.id', 'false', VENDOR_KEYS],
    [KEY_ALLOWANCES, 'known.some(', '[].some(', VENDOR_KEYS],
    [KEY_ALLOWANCES, ' && rival === undefined', '', VENDOR_KEYS],
    [KEY_ALLOWANCES, '!method && didOf(id)', 'didOf(id)', VENDOR_KEYS],
    [BINDING, '=> !mayBeSuccessor', '=> true', VENDOR_KEYS],
    ['proof-ld/src/read-proofs.ts', '.at(-1) === proof.type', '', [`${ACCEPTANCE}older-suites`]],
    [PROOFS, 'warnOfKey(key, report);', '', VENDOR_KEYS],
  ],
  signature: [
    [PROOFS, 'await verifyProof(proof, key.publicKey, report, check)', 'true', FAULTS],
    ['credentials/src/verify-proof.ts', 'check(signer, alg, data, plain)', 'true', VENDOR_PROOFS],
    ['credentials/src/certificate-header.ts', 'proof?.keyId === claimed', 'true', VENDOR_PROOFS],
    [CLAIMS, 'sub === content.issuer', 'true', VENDOR_PROOFS],
    [CLAIMS, 'jwt.verify(key, check)', 'true', FAULTS],
    ['proof-ld/src/read-proofs.ts', 'suite.verify(document, proof, key, conversion, check)', 'true', FAULTS],
    [
      'kms/src/signature.ts',
      "throw toTrustWeaveError(error, 'INTERNAL_ERROR',",
      'return false; (',
      ['kms/test/platform-failure'],
    ],
    ['core/src/faults.ts', "error.code === 'INTERNAL_ERROR'", 'false', ['trustweave/test/platform-failure']],
    ['core/src/faults.ts', 'return isMalformedKeyError(cause) ?', 'return true ?', ['kms/test/platform-failure']],
    ['kms/src/signature.ts', 'keyType !== keyTypeOf(key)', 'false', ['packages/kms/test/key-store']],
    [
      'kms/src/signature-worker.ts',
      'return verifySignature(',
      'return true || verifySignature(',
      ['batch.test', 'signature-thread'],
    ],
    [
      'status/src/read-list.ts',
      "await proveSigner(proofs, named.issuer, 'assertionMethod', services)",
      '{ signer: { issuer }, warnings: [] }',
      STATUS,
    ],
    [
      'status/src/read-list.ts',
      "await readProven(sealed, 'assertionMethod', services)",
      '{ warnings: [], signer: wanted, ...(await sealed.read(sealed.proofs[0])) }',
      STATUS,
    ],
    [
      'messaging/src/signed-layer.ts',
      'if (!jws.verify(',
      'if (false && !jws.verify(',
      [`${ACCEPTANCE}messaging/layers`],
    ],
    ['openid4vc/src/issuer/key-proof.ts', 'jwt.verify(key) ?', 'true ?', VCI],
    ['openid4vc/src/issuer/key-proof.ts', 'jwt.verify(publicKey)', 'true', VCI],
    ['openid4vc/src/issuer/dpop.ts', '() => jwt.verify(key)', '() => true', VCI],
    ['openid4vc/src/certified-jwt.ts', '!jwt.verify(key.publicKey)', 'false', VCI_HAIP],
    ['openid4vc/src/issuer/attestations.ts', 'proof.verify(key)', 'true', VCI_HAIP],
    ['openid4vc/src/issuer/key-proof.ts', 'thumbprint(key) === thumbprint(signer.key)', 'true', VCI_HAIP],
    ['openid4vc/src/certified-jwt.ts', 'jwt.payload.status !== undefined', 'false', VCI_HAIP],
    ['openid4vc/src/issuer/outside-token.ts', 'jwt.verify(publicKey)', 'true', VCI],
    ['openid4vc/src/holder/authenticate.ts', 'jwt.verify(publicKey)', 'true', VP],
    ['openid4vc/src/holder/authenticate.ts', '!isSignedBy(certifiedKey(leaf))', 'false', VP],
    ['openid4vc/src/query/authorities.ts', 'await proof?.verify(certifiedKey(chain[0]))', 'true', VP],
    ['trust/src/x509/validate-chain.ts', 'child.verify(parent.publicKey)', 'true', ['trust-x509']],
    [
      'plugins/did-webvh/src/proof.ts',
      'return verifySignature(',
      'return true || verifySignature(',
      ['did-webvh/test'],
    ],
    ['plugins/did-plc/src/operation.ts', 'verifySignature(key, alg, data, signature) &&', '', ['did-plc/test']],
    ['plugins/did-jwt/src/issuer.ts', 'jwt.verify(publicKey)', 'true', ['did-jwt/test']],
    ['plugins/anchor-cardano/src/identity/check.ts', 'jwt.verify(publicKey)', 'true', ['cardano/test/identity']],
  ],
  'rule of reading': [
    ['credentials/src/prove-credential.ts', 'sealed.read(chosen.proof,', 'sealed.read(sealed.proofs[0],', RULES],
    ['credentials/src/prove-credential.ts', 'sealed.read(chosen.proof,', 'sealed.read(sealed.proofs.at(-1),', RULES],
    [PROOFS, ' && purpose === signer.purpose)', ')', RULES],
    [
      'proof-ld/src/reading/sources.ts',
      'if (context) own.push',
      'if (context && listed.includes(url)) own.push',
      RULES,
    ],
    [
      'proof-ld/src/reading/doubts.ts',
      'contexts ? [] : [...written.ambiguous]',
      'true ? [] : [...written.ambiguous]',
      RULES,
    ],
    ['proof-ld/src/reading/doubts.ts', 'asPresented(presented, processor.contexts)', '() => 0', READING_CASES],
    ['proof-ld/src/reading/doubts.ts', 'of lent.slice(0, MOST_WARNINGS)', 'of []', READING_CASES],
    ['proof-ld/src/reading/shape.ts', 'typeof declared + typeof plain', "''", READING_CASES],
    ['proof-ld/src/reading/shape.ts', 'ids.get(id) ?? ids.set(id, ids.size).size - 1', '0', READING_CASES],
    ['proof-ld/src/reading/statements.ts', ' && !written.readsWords', '', READING_CASES],
    ['proof-ld/src/reading/write.ts', 'outer.enter(inOrder,', 'outer.enter(ofTypes.flat(), ', READING_CASES],
    ['proof-ld/src/reading/doubts.ts', 'if (written.entersScope &&', 'if (false &&', READING_CASES],
    ['proof-ld/src/open.ts', 'await checkAsJson(', 'void checkAsJson && void (', READING_CASES],
    [DIGESTS, 'if (path === undefined) return', 'return', RULES],
    [DIGESTS, 'isSignedAsJson(presented, digests) ? []', 'true ? []', READING_CASES],
    [ROUND_TRIP, 'if (!isPlain) await', 'if (false) await', RULES],
    [ROUND_TRIP, 'if (path === undefined) return', 'return', RULES],
    [ROUND_TRIP, 'if (isExact)', 'if (true)', RULES],
    ['proof-ld/src/sign.ts', 'if (suite.selective && !(', 'if (false && !(', RULES],
  ],
  expiry: [
    [DATES, 'if (validUntil &&', 'if (false &&', FAULTS],
    [DATES, 'if (validFrom &&', 'if (false &&', FAULTS],
    [DATES, 'if (maxAge === undefined) return', 'return', FAULTS],
    [CLAIMS, 'isRounded ? undefined : exp', 'undefined', FAULTS],
    [CLAIMS, "role === 'credential' ? undefined : readTimeClaim(claims, 'exp')", 'undefined', FAULTS],
    [CREDENTIAL, "checkProofDates('The proof', each, policy)", '', FAULTS],
    [CREDENTIAL, '() => checkCredentialDates(content, policy, report)', '() => {}', ['trustweave/test/answers']],
    [DATES, 'policy.checkExpiration === false &&', '', [`${ACCEPTANCE}waived-expiry`]],
    [DATES, 'validFrom: content.validFrom,', 'validFrom: undefined,', [`${ACCEPTANCE}waived-expiry`]],
    ['status/src/check.ts', "checkPeriod('It', list, { at: now, now, skewMs })", '', STATUS],
  ],
  status: [
    ['wallet/src/not-revoked.ts', "standing === 'good'", "standing !== 'revoked'", ['trustweave/test/wallet-use']],
    ['credentials/src/check-status.ts', 'policy.checkStatus === false', '!policy.checkStatus', FAULTS],
    [
      'credentials/src/check-status.ts',
      "report.fail('status', { code: 'STATUS_UNAVAILABLE', message })",
      "report.pass('status')",
      STATUS,
    ],
    ['status/src/check.ts', "this.errors.push({ code: 'SUSPENDED'", "void ({ code: 'SUSPENDED'", STATUS],
    ['status/src/check.ts', 'findings.read(pointer, cached, times, signer.value)', '', STATUS],
    ['status/src/check.ts', 'findings.judge(pointer, shownValue(list, state))', '', STATUS],
    ['status/src/check.ts', '!isIssuerOf(list, issuer)', 'false', STATUS],
    ['status/src/check.ts', '!list.purposes.includes(purpose)', 'false', STATUS],
    ['status/src/allowances.ts', 'stated === address', 'true', STATUS],
    ['status/src/allowances.ts', '?.toLowerCase() === end', ' !== undefined', STATUS],
    ['status/src/check.ts', '!isSetFromLowBit(list.kind, list.bytes, index)', 'true', STATUS],
    ['status/src/check.ts', 'doubtsAbout(nameOf(pointer), list.warnings)', '[]', STATUS],
    ['status/src/identity-hub.ts', 'entries.length > 1', 'false', STATUS],
    ['credentials/src/related-resources.ts', 'isSame === false', 'false', ['related-resources']],
  ],
  'certificates and COSE': [
    ['credentials/src/issuer-chain.ts', 'keyId !== thumbprint(key)', 'false', CERTIFIED],
    ['credentials/src/issuer-chain.ts', 'signedUntil > notAfter', 'false', CERTIFIED],
    ['credentials/src/check-status.ts', 'policy.expectedKeys?.includes(issuer) === false', 'false', CERTIFIED],
    ['status/src/check.ts', 'checkListSigner(cached.signer, origin, pointer, services)', 'true', CERTIFIED],
    [LIST_SIGNER, '!includes(path, pointer.certificate)', 'false', CERTIFIED],
    [LIST_SIGNER, "code === 'NONCONFORMING'", 'false', CERTIFIED],
    [LIST_SIGNER, 'isTrusted === false', 'false', CERTIFIED],
    [LIST_SIGNER, '!isUnderRootOf(path, ofCredential)', 'false', CERTIFIED],
    [LIST_SIGNER, 'OTHER_PURPOSES.test(purpose)', 'false', CERTIFIED],
    [LIST_SIGNER, "origin.format !== 'mdoc'", 'false', CERTIFIED],
    [LIST_SIGNER, '|| !(await isSibling())', '', CERTIFIED],
    ['trust/src/x509/issuers.ts', 'first === second', 'true', CERTIFIED],
    ['trust/src/x509/issuers.ts', ' && hasIssued(issuer, other)', '', CERTIFIED],
    ['status/src/cwt.ts', 'typ !== type', 'false', CERTIFIED],
    ['status/src/check.ts', 'list.identifiers.has(identifier)', 'false', CERTIFIED],
    ['proof-jwt/src/cose.ts', 'if (rival)', 'if (false)', VC_COSE],
    ['proof-jwt/src/cose.ts', '{ ...document, ...ofHeader }', 'document', VC_COSE],
  ],
  'issuer binding': [
    ['did/src/create-did.ts', 'purposes && !method.choosesPurposes', 'false', ['trustweave/test/new-dids']],
    ['credentials/src/prove-credential.ts', 'opened: vouchedFor', 'opened', ['trust-x509']],
    ['trust/src/delegation.ts', 'services, link?.issuer)', 'services)', ['trust-x509']],
    ['trust/src/x509/validate-chain.ts', 'servesUse(purposes, use, isAuthority)', 'true', ['trust-x509']],
    ['openid4vc/src/query/match.ts', 'locate(claimsOf(credential),', 'locate(credential.document,', VP],
    [PROOFS, 'if (isSigners && purpose', 'if (purpose', FAULTS],
    [PROOFS, ' && purpose === signer.purpose)', ')', FAULTS],
    [PROOFS, 'lookUp(signer.id, purpose, proof)', 'lookUp(owner, purpose, proof)', FAULTS],
    [PROOFS, 'didOf(keyId) !== issuer', 'false', ['trustweave/test/answers']],
    [CLAIMS, 'iss !== content.issuer', 'false', FAULTS],
    ['credentials/src/check-trust.ts', '!trustedIssuers.includes(issuer)', 'false', FAULTS],
    ['credentials/src/check-trust.ts', 'await services.trustRegistry.check(', 'void (', ['trust-registry']],
  ],
  'holder binding': [
    [BINDING, 'await verifyProof(keyBinding, key, report)', 'true', FAULTS],
    [BINDING, '  if (subjectIds.includes(presenter.id)) return', '  if (subjectIds.length > 0) return', FAULTS],
    [BINDING, 'if (allowBearer ||', 'if (true ||', FAULTS],
    [BINDING, 'if (content.confirmation) {', 'if (false) {', FAULTS],
    [BINDING, 'if (key && (subjectIds', 'if (key || (subjectIds', FAULTS],
    [BINDING, 'listed.ok && listed.value', 'listed.ok', FAULTS],
    [CLAIMS, 'iss !== holder', 'false', FAULTS],
    [PRESENTATION, "purpose: 'authentication'", "purpose: proofs[0].purpose ?? 'assertionMethod'", FAULTS],
    ['proof-sd-jwt/src/token.ts', 'sd_hash !== expectedDigest', 'false', FAULTS],
  ],
  challenge: [
    [PROOFS, 'proof.challenge === expected.challenge', 'true', FAULTS],
    [PROOFS, 'proof.domains?.includes(expected.domain)', 'true', FAULTS],
    [PRESENTATION, 'if (opened.keyBinding)', 'if (false)', FAULTS],
    ['openid4vc/src/issuer/key-proof.ts', '!(await spendNonce(flows, nonce))', 'false', VCI],
    ['openid4vc/src/issuer/proof.ts', 'remember(flows, purpose, ', 'Boolean(flows, purpose, ', VCI_HAIP],
    ['openid4vc/src/issuer/credential.ts', 'if (offer.payload.deferralMs)', 'if (false)', VCI_HAIP],
    ['server/src/inbox/control.ts', 'numDeletedRows !== 1n', 'false', ['server/test/inbox']],
    ['server/src/inbox/control.ts', 'message.body?.challenge !== challenge', 'false', ['server/test/inbox']],
    ['server/src/inbox/control.ts', 'message.body.url !== target', 'false', ['server/test/inbox']],
  ],
  'contract reading': [
    [READING, 'await mayBePartial(services, reading)', 'false', CONTRACTS],
    ['proof-ld/src/suites/selective.ts', 'layout === BBS_LAYOUT &&', '', CONTRACTS],
    [READING, 'named !== stored.id', 'false', CONTRACTS],
    [READING, 'used.id === id))', 'false))', CONTRACTS],
    [READING, 'signedPayloadOf(used.encoded) === payload', 'false', CONTRACTS],
    [READING, 'abbreviates(used.id, id) || abbreviates(id, used.id)', 'false', CONTRACTS],
    ['contracts/src/audit.ts', 'before.agreement.revision === undefined', 'true', CONTRACTS],
    ['contracts/src/audit.ts', 'if (lacksReceipt(stored))', 'if (false)', RECEIPTS],
    ['contracts/src/audit.ts', 'await checkReceipts(services, stored);', '', RECEIPTS],
    ['contracts/src/audit.ts', 'if (sealed !==', 'if (false && sealed !==', RECEIPTS],
    ['contracts/src/audit.ts', 'if (checkStatus &&', 'if (false &&', RECEIPTS],
    ['contracts/src/binding.ts', 'await checkNewReceipts(services, stored);', '', RECEIPTS],
    ['contracts/src/history.ts', 'if (claims &&', 'if (false &&', RECEIPTS],
    ['contracts/src/history.ts', 'new Set(once).size < once.length', 'false', RECEIPTS],
    [
      'contracts/src/exchange.ts',
      'if (held) checkSameHistory(held, given)',
      'if (false) checkSameHistory(held, given)',
      RECEIPTS,
    ],
    ['contracts/src/exchange.ts', '!partiesOf(copy.agreement).includes(issuer)', 'false', RECEIPTS],
    ['contracts/src/outcomes.ts', 'if (!limit || !amount)', 'if (true)', OBLIGATIONS],
    ['proof-sd-jwt/src/select.ts', '!disclosures.has(digest as string)', 'false', CONTRACTS],
  ],
  'baked badge': [
    ['credentials/src/baking/baked.ts', 'if (rival !== undefined)', 'if (false)', BAKING],
    ['credentials/src/baking/baked.ts', "text.startsWith('{') &&", 'false &&', BAKING],
    ['credentials/src/baking/png.ts', 'part.includes(marker)', 'false', BAKING],
    ['credentials/src/baking/svg.ts', 'MARKER.test(part)', 'false', BAKING],
    ['credentials/src/baking/svg.ts', '=> hasMarkup)', '=> false)', BAKING],
    ['credentials/src/baking/xml.ts', "doctype.includes('[')", 'false', BAKING],
    [CREDENTIAL, '...(reading.warnings ?? []),', '', BAKING],
  ],
  'mdoc on the command line': [
    ['cli/src/commands/verify.ts', "binding ? 'presentation' : kind", 'kind', ['cli/test/mdoc']],
    ['cli/src/mdoc/parts.ts', 'depth > 2 * limits.maxDepth', 'false', ['cli/test/mdoc']],
  ],
  spreadsheets: [
    ['sheets/src/xlsx/unzip.ts', 'inflated > MAX_INFLATED_BYTES', 'false', ['sheets/test/workbook']],
    ['sheets/src/xlsx/tidy.ts', "type === 'e'", 'false', ['sheets/test/workbook']],
    ['sheets/src/cells/values.ts', 'isErrorValue(text)', 'false', ['sheets/test/cells']],
    ['server/src/routes/sheets.ts', '=> [body.issuer]', '=> []', ['server/test/sheets']],
    ['status/src/issuing.ts', "change === 'suspend' && lists", 'false && lists', ['trustweave/test/sheets']],
  ],
  'pinned context': [
    ['cli/src/commands/context.ts', "status === 'updated' && !update", 'false', ['cli/test/context']],
    ['cli/src/commands/context.ts', 'matchesIntegrity(content.body, digest)', 'true', ['cli/test/context']],
    ['core/src/http/client.ts', ', init.crossOrigin]', ']', ['core/test/http.test']],
  ],
  COSE: [
    [CBOR, 'map.has(key)', 'false', COSE],
    [CBOR, 'byteKeys.has(hex)', 'false', COSE],
    [CBOR, "!text.includes('\\ufffd')", 'true', COSE],
    [CBOR, 'depth > this.#limits.maxDepth', 'false', COSE],
    [CBOR, '--this.#budget.items < 0', 'false', COSE],
    [CBOR, 'if (!this.#tokens.done())', 'if (false)', COSE],
    ['kms/src/cose/message.ts', 'protectedHeader.has(HEADER.crit) ||', '', COSE],
    ['kms/src/cose/message.ts', '(payload && detachedPayload)', 'false', COSE],
    ['kms/src/cose/mac0.ts', 'return timingSafeEqual(', 'return Boolean(', COSE],
    ['kms/src/cose/cose-key.ts', 'key.has(LABEL.d)', 'false', COSE],
  ],
  mdoc: [
    [ISSUER_SIGNED, "digest.toString('hex') === actual", 'true', MDOC],
    [ISSUER_SIGNED, 'auth.verify(key, undefined, check)', 'true', MDOC],
    [ISSUER_SIGNED, 'signer.notBefore <= mso.signed', 'true', MDOC],
    [ISSUER_SIGNED, 'mso.signed <= signer.notAfter', 'true', MDOC],
    [ISSUER_SIGNED, 'checkIssuingPlace(signer, nameSpaces, allow);', '', MDOC],
    [ISSUER_SIGNED, 'items.length === 0', 'false', MDOC],
    [ISSUER_SIGNED, 'path.length > 2', 'false', MDOC_SHOWN],
    ['proof-mdoc/src/to-json.ts', 'Object.hasOwn(object, name)', 'false', MDOC],
    [
      'proof-mdoc/src/security-object.ts',
      "status: status ? [{ kind: 'token', entry: status }] : []",
      'status: []',
      MDOC,
    ],
    [DEVICE_RESPONSE, 'docType !== mso.docType', 'false', MDOC],
    [DEVICE_RESPONSE, 'name !== undefined', 'false', MDOC],
    [DEVICE_AUTH, 'await verify(key, check)', 'true', MDOC],
    [DEVICE_AUTH, 'Buffer.compare(payload, expected) === 0', 'true', MDOC],
    [DEVICE_AUTH, 'mac.algorithm !== HMAC_256', 'false', MDOC],
    [DEVICE_AUTH, 'return mac.verify(', 'return true || mac.verify(', MDOC_SHOWN],
    [PRESENTATION, 'if (policy.sessionTranscript &&', 'if (false &&', MDOC],
    [PRESENTATION, 'if (policy[name] === undefined) this', 'policy[name] = undefined, this', MDOC],
  ],
  'wallet answers': [
    [`${VERIFIER}binding.ts`, '[asker.origin, nonce, thumbprint]', '[nonce, thumbprint]', VP_BROWSER],
    [`${VERIFIER}binding.ts`, '[asker.origin, nonce, thumbprint]', '[asker.origin, nonce]', VP_BROWSER],
    [`${VERIFIER}binding.ts`, 'asker.clientId, nonce, thumbprint, asker.responseUri', 'thumbprint', VP_MDOC],
    [
      `${VERIFIER}binding.ts`,
      ': { challenge, domain }',
      ': { challenge, domain: domain?.replace(/^origin:.*/, "origin:") }',
      VP_BROWSER,
    ],
    [`${VERIFIER}iso-mdoc.ts`, '[encryptionInfo, origin]', '[encryptionInfo]', VP_BROWSER],
    [`${VERIFIER}browser-response.ts`, 'offered.protocol === protocol', 'true', VP_BROWSER],
    [`${VERIFIER}judge-answer.ts`, 'securityObjectOf(a, limits) === securityObjectOf(b, limits)', 'false', VP_MDOC],
    [`${VERIFIER}judge-answer.ts`, 'unsigned.size > 0', 'false', VP_PAYMENT],
    [`${VERIFIER}judge-answer.ts`, 'one.data.credential_ids.includes(asked.id)', 'true', VP_PAYMENT],
    [`${VERIFIER}judge-answer.ts`, 'missing.length > 0', 'false', VP_HAIP],
    [`${VERIFIER}take-answer.ts`, 'payload.profile ?', 'false ?', VP_HAIP],
    [`${VERIFIER}result.ts`, 'await unlockResult(held.result.locked, responseCode);', '', VP_HAIP],
    ['openid4vc/src/query/transaction-data.ts', 'hashes.includes(hash)', 'true', VP_PAYMENT],
    ['openid4vc/src/query/transaction-data.ts', 'ELEMENT) === hash', 'ELEMENT) !== undefined', VP_PAYMENT],
    [
      'openid4vc/src/query/transaction-data.ts',
      'maySign(credential, transaction) &&',
      '',
      ['openid4vc/test/transaction'],
    ],
    ['openid4vc/src/query/transaction-data.ts', ' || presentation !== encoded', '', ['openid4vc/test/transaction']],
    ['openid4vc/src/holder/review-request.ts', '!input.transactionTypes.includes(data.type)', 'false', VP_PAYMENT],
    ['openid4vc/src/holder/read-request.ts', '!expected_origins.includes(origin)', 'false', VP_BROWSER],
    ['openid4vc/src/holder/read-mdoc-request.ts', 'auth.verify(key, { detachedPayload })', 'true', VP_BROWSER],
  ],
  'API key': [
    ['server/src/api-keys.ts', ".where('digest', '=', sha256Base64Url(key))", '', ACCESS],
    ['server/src/api-keys.ts', 'row?.revoked !== 0)', '!row)', ACCESS],
    ['server/src/api-keys.ts', 'if (expiresAt &&', 'if (false &&', ACCESS],
    ['server/src/access.ts', '!allows(caller, route.scope)', 'false', ACCESS],
    ['did/src/web/fetch-document.ts', "url.hostname !== 'localhost'", 'false', ['server/test/set-up']],
    ['did/src/web/fetch-document.ts', '!NOT_TLS.includes(code)', 'false', ['server/test/set-up']],
    ['server/src/metrics.ts', "[tenant, '']", '[...this.#tenants.keys()]', ['server/test/monitoring']],
    ['server/src/caller.ts', 'if (!route.actsAs)', 'if (!route.actsAs) return; if (false)', LIMITED],
    ['server/src/caller.ts', 'caller.dids.includes(did)', 'true', LIMITED],
    ['server/src/caller.ts', 'server.bindToCaller || caller?.dids', 'caller?.dids', LIMITED],
    ['server/src/routes/vc-issuer.ts', 'mayActAs(caller, issuer)', 'true', LIMITED],
    ['status/src/issuing.ts', 'issuer === undefined || issuer === list.issuer', 'true', LIMITED],
    ['server/src/routes/contract-execution.ts', '!terms.oracles', 'false', ['server/test/contracts']],
    ['server/src/routes/contract-replies.ts', "allows(caller, 'contracts:read')", 'true', ['server/test/contracts']],
    ['server/src/idempotency.ts', '[tenant.name, callerId, key]', '[tenant.name, key]', ['server/test/idempotency']],
    ['openid4vc/src/flows/status.ts', 'row.owner !== sha256Base64Url(owner)', 'false', ['server/test/presentation']],
  ],
  'copy and re-key': [
    ['storage/src/copy/fill.ts', '!isUnfinished && others.length', 'false && others.length', ['storage/test/copy']],
    ['storage/src/copy/fill.ts', 'found.sum !== tally.sum', 'false', ['storage/test/copy']],
    ['storage/src/copy/fill.ts', 'numUpdatedRows !== 1n', 'false', ['storage/test/copy']],
    ['storage/src/copy/snapshot.ts', "['begin deferred']", '[]', ['storage/test/copy']],
    ['records/src/rekey.ts', 'row.mac !== macOf(old, row)', 'false', ['trustweave/test/moving']],
    ['kms/src/rekey.ts', 'next: randomBytes(32)', 'next: masterKey', ['trustweave/test/moving']],
    [
      'kms/src/rekey.ts',
      'current.normalize() !== next.normalize()',
      'Boolean(current + next)',
      ['trustweave/test/moving'],
    ],
  ],
  tenant: [
    ['server/src/access.ts', '!tenants.has(caller.tenant)', 'false', ACCESS],
    ['server/src/access.ts', "(request.headers.get('x-tenant') ?? caller.tenant) !== caller.tenant", 'false', ACCESS],
    [
      'server/src/access.ts',
      'publicUrl?.host === url.host',
      'publicUrl',
      ['packages/server/test/routes.test', ...ACCESS],
    ],
    ['server/src/api-keys.ts', ".where('tenant', '=', tenant)", '', ACCESS],
    ['storage/src/tenant.ts', 'JSON.stringify(tenant)', "''", ['storage/test/dialects']],
  ],
};
