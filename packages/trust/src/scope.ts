/** The types that a scope must list. A credential with no type of its own must not fit every scope. */
export function typesToCover(types: readonly string[]): readonly string[] {
  const specific = types.filter((type) => type !== 'VerifiableCredential');
  return specific.length > 0 ? specific : ['VerifiableCredential'];
}
