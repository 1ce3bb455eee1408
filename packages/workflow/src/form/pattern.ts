import { RE2JS } from 're2js';

const compiled = new Map<string, RE2JS>();
const MOST_KEPT = 500;

/** Matching takes time in proportion to the program's size, so that is bounded too. */
const LARGEST_PROGRAM = 5000;

function compile(pattern: string): RE2JS {
  let expression = compiled.get(pattern);
  if (!expression) {
    expression = RE2JS.compile(RE2JS.translateRegExp(pattern));
    if (expression.programSize() > LARGEST_PROGRAM) throw new Error('it repeats too much');
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(pattern, expression);
  }
  return expression;
}

/** Whether the pattern is found in the text. RE2 never backtracks, so no pattern can hang the caller. */
export function matchesPattern(pattern: string, text: string): boolean {
  return compile(pattern).test(text);
}

/** Why a pattern cannot be used, if it cannot. */
export function patternFault(pattern: string): string | undefined {
  try {
    compile(pattern);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
