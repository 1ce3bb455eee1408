/**
 * A browser remembers a module that failed to load for as long as the document lives, and a query would rename only the
 * entry, not its imports. So each attempt spells the release's folder differently, by percent-encoding other characters
 * of its version: the same files to a server, new modules to the browser. Undefined once the spellings are used up.
 */
export function addressForAttempt(base: string, attempt: number): string | undefined {
  let remaining = attempt;
  const spelt = base.replace(/[^/]+(?=\/$)/, (version) =>
    version.replace(/%..|[a-z\d]/gi, (character) => {
      if (character.length > 1) return character;
      const encode = remaining % 2 === 1;
      remaining >>= 1;
      return encode ? `%${character.charCodeAt(0).toString(16)}` : character;
    }),
  );
  return remaining === 0 ? spelt : undefined;
}
