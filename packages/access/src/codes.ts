/** Whether a grant means everything in every module. */
export function isEverything(code: string): boolean {
  return code === '*' || code === '*:*:*';
}

export function moduleOf(code: string): string {
  return code.split(':', 1)[0] ?? code;
}

/** A second code counts only in its own module, so it is always held under that module's name. */
export function qualify(module: string, code: string): string {
  return code.startsWith(`${module}:`) ? code : `${module}:${code}`;
}

/** Where a question is asked from: it gives short codes their meaning. */
export interface CodeScope {
  module?: string;
  /** The code of the page, or of each page that shows the same view. */
  page?: string | readonly string[];
}

export type Wanted = string | readonly string[];

/** Answers whether any one of the wanted codes is held. Throws on an empty value, which is always a mistake. */
export type Matcher = (wanted: Wanted, scope?: CodeScope) => boolean;

/** The one matcher behind `v-permission`, `<Can>` and the services' guard. */
export function createMatcher(permissions: Iterable<string>): Matcher {
  const held = new Set(permissions);
  const wildcards = [...held].filter((code) => code.endsWith('*'));
  const everything = wildcards.some(isEverything);
  let hyphenated: Set<string> | undefined;

  function holds(code: string): boolean {
    if (everything || held.has(code)) return true;
    if (code.endsWith('*')) {
      const prefix = isEverything(code) ? '' : code.slice(0, -1);
      if ([...held].some((own) => own.startsWith(prefix))) return true;
    }
    return wildcards.some((wildcard) => `${code}:`.startsWith(wildcard.slice(0, -1)));
  }

  // Names may hold hyphens themselves, so the held codes are hyphenated rather than the question split.
  function holdsHyphenated(module: string, code: string): boolean {
    hyphenated ??= new Set([...held].map((own) => own.replace(/(?<=:.*):/g, '-')));
    return hyphenated.has(`${module}:${code}`) || holds(`${module}:${code.replaceAll('-', ':')}`);
  }

  function matches(code: string, { module, page = [] }: CodeScope): boolean {
    if (holds(code)) return true;
    if ([page].flat().some((pageCode) => holds(`${pageCode}:${code}`))) return true;
    if (module === undefined) return false;
    return code.includes(':') ? holds(qualify(module, code)) : holdsHyphenated(module, code);
  }

  return (wanted, scope) => {
    const codes: readonly unknown[] = Array.isArray(wanted) ? wanted : [wanted];
    if (codes.length === 0 || codes.some((code) => typeof code !== 'string' || code.trim() === '')) {
      throw new TypeError("A permission check needs a code or a list of codes, such as 'create'.");
    }
    return (codes as string[]).some((code) => (scope ? matches(code, scope) : holds(code)));
  };
}
