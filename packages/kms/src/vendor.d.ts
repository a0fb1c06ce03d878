// The parts that we use of a package that ships no types.
declare module '@digitalbazaar/bbs-signatures' {
  interface KeyPair {
    secretKey: Uint8Array;
    publicKey: Uint8Array;
  }
  export function generateKeyPair(options: { ciphersuite: string; seed?: Uint8Array }): Promise<KeyPair>;
  export function secretKeyToPublicKey(options: { ciphersuite: string; secretKey: Uint8Array }): Promise<Uint8Array>;
  export function sign(
    options: KeyPair & { ciphersuite: string; header: unknown; messages: unknown },
  ): Promise<Uint8Array>;
}
