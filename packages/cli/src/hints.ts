// The SDK's messages name the calls and options of a program. On a command line they name flags and config.json.
const HINTS: Readonly<Record<string, string>> = {
  NO_TRUST_POLICY: 'Name each issuer that you trust with --trust DID.',
  UNKNOWN_CONTEXT: 'If you trust the context, keep it with "trustweave context pin URL", or give --context URL=FILE.',
  AMBIGUOUS_CLAIM: 'Where contexts disagree, give the ones that you expect with --name-by URL.',
  ADDRESS_NOT_ALLOWED: 'Allow a private host of yours with --allow-host HOST.',
  METHOD_NOT_REGISTERED: 'Name the method under "dids", or set "universalResolver", in config.json.',
};

/** For findings whose code has other causes too. */
const KEY_HINTS = [
  ['"readerKey"', 'Give your private key for the session with --reader-key FILE.'],
  ['pass "holderKey"', "Give the device's public key with --holder-key FILE."],
] as const;

/** Options whose flag is not their name in kebab case. */
const FLAGS: Readonly<Record<string, string>> = {
  contexts: '--name-by',
  expectedKeys: '--key',
  trustedIssuers: '--trust',
  trustedRoots: '--root',
};
/** Builder calls whose setting has another name. */
const SETTINGS: Readonly<Record<string, string>> = { did: 'dids', anchor: 'chains' };

/** Advice that a command line cannot follow, or follows in its own way. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/, or allow it with \.fetchContexts\(\[url\]\)\. On the command line: trustweave context pin URL/, ''],
  [/pin it with \.contexts\(\{ \[url\]: document \}\)/, 'pin it'],
  [/pin it: \.contexts\(.*\)/, 'pin it with --context urn:any:name=FILE'],
  [/, or pass it to \.use\(…\)/, ' in the home'],
  [/Choose one with \.use\(…\)/, 'Uninstall one'],
  [/Add it with \.evaluator\(name\)/, 'Only a program that has the evaluator can go on'],
  [/; "checkSchema: false" goes without/, ''],
  [/(Give|Open them with) \.wallets\(.*?\)/, 'Set "keys" in config.json as it was when they were made'],
  [/with revocable: true/, 'with --revocable'],
  [/, or add a trust anchor,/, ', or set "trust" in config.json,'],
  [/Build with (?=\.)/, 'Set '],
  [/ or (a )?\{ registryUrl \}/, ', or give --root or --registry'],
  [/\) to the builder/, ')'],
  [/or a (?=\.universalResolver)/, 'or '],
  [/\bThe builder: /, 'config.json: '],
  [/\bthe builder's /, "config.json's "],
  [/\bby the builder\b/, 'in config.json'],
];

const CALLS =
  'anchor|audit|contexts|did|http|issued|issuerKeys|keys|limits|openid4vc|proof|schemas|status|storage|trust|universalResolver';
const OPTIONS = 'trustedIssuers|trustedRoots|expectedKeys|holderKey|readerKey|sessionTranscript|runBy';
// Any other text in quotes is a user's, and is matched only to be passed over.
const NAMED = new RegExp(
  `the option "(\\w+)"|(?<=\\b(?:[Pp]ass|or|as|For|with) )"(${OPTIONS})"|(?<= )\\.(${CALLS})\\(([^()]*)\\)|"[^"]*"`,
  'g',
);

export function reword(message: string): string {
  return PHRASES.reduce((text, [from, to]) => text.replace(from, to), message).replace(
    NAMED,
    (whole, option?: string, bare?: string, call?: string, values: string = '') => {
      const name = option ?? bare;
      if (name)
        return Object.hasOwn(FLAGS, name) ? `${FLAGS[name]}` : `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
      if (!call) return whole;
      // .did('web', { domain }) is dids.web.domain. A first value with no quotes is a placeholder.
      const names = /^\w/.test(values) ? [] : (values.replace(/: true|\[.*/, '').match(/[\w-]+/g) ?? []);
      return `"${[SETTINGS[call] ?? call, ...names].join('.')}" in config.json`;
    },
  );
}

export function hintsFor(findings: readonly { readonly code: string; readonly message: string }[]): string[] {
  const hints = findings.flatMap(
    ({ code, message }) => HINTS[code] ?? KEY_HINTS.find(([option]) => message.includes(option))?.[1] ?? [],
  );
  return [...new Set(hints)].map((hint) => `hint: ${hint}`);
}
