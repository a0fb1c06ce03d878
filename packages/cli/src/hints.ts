const HINTS: Readonly<Record<string, string>> = {
  NO_TRUST_POLICY: 'Name each issuer that you trust with --trust DID.',
  UNKNOWN_CONTEXT: 'If you trust the context, keep it with "trustweave context pin URL", or give --context URL=FILE.',
  AMBIGUOUS_CLAIM: 'Where contexts disagree, give the ones that you expect with --name-by URL.',
  ADDRESS_NOT_ALLOWED: 'Allow a private host of yours with --allow-host HOST.',
  METHOD_NOT_REGISTERED: 'Name the method under "dids", or set "universalResolver", in config.json.',
};

/** For findings whose code has other causes too. */
const FLAGS = [
  ['"readerKey"', 'Give your private key for the session with --reader-key FILE.'],
  ['"holderKey"', "Give the device's public key with --holder-key FILE."],
] as const;

/** The SDK's messages name the calls of a program. These say the same for a command line. */
export function hintsFor(findings: readonly { readonly code: string; readonly message: string }[]): string[] {
  const hints = findings.flatMap(
    ({ code, message }) => HINTS[code] ?? FLAGS.find(([option]) => message.includes(option))?.[1] ?? [],
  );
  return [...new Set(hints)].map((hint) => `hint: ${hint}`);
}
