const HINTS: Readonly<Record<string, string>> = {
  NO_TRUST_POLICY: 'Name each issuer that you trust with --trust DID.',
  UNKNOWN_CONTEXT: 'If you trust the context, keep it with "trustweave context pin URL", or give --context URL=FILE.',
  AMBIGUOUS_CLAIM: 'Where contexts disagree, give the ones that you expect with --name-by URL.',
  ADDRESS_NOT_ALLOWED: 'Allow a private host of yours with --allow-host HOST.',
  METHOD_NOT_REGISTERED: 'Name the method under "dids", or set "universalResolver", in config.json.',
};

/** The SDK's messages name the calls of a program. These say the same for a command line. */
export function hintsFor(findings: readonly { readonly code: string }[]): string[] {
  return [...new Set(findings.flatMap(({ code }) => HINTS[code] ?? []))].map((hint) => `hint: ${hint}`);
}
