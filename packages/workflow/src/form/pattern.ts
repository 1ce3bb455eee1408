import { RE2JS } from 're2js';
import { plainly } from '../say.ts';
import { BadValue } from './value.ts';

const compiled = new Map<string, RE2JS>();
const MOST_KEPT = 500;

/** Matching takes time in proportion to the program's size, so that is bounded too. */
const LARGEST_PROGRAM = 5000;
const WORK_BUDGET = 10_000_000;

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

/**
 * Says whether a pattern is found in a text, for one request. RE2 never backtracks, so a match costs at most the
 * program's size times the text's length; past a budget of that work, values are refused rather than matched.
 */
export function patternMatcher(): (pattern: string, text: string) => boolean {
  let budget = WORK_BUDGET;
  return (pattern, text) => {
    const expression = compile(pattern);
    budget -= expression.programSize() * text.length;
    if (budget < 0)
      throw new BadValue(plainly('Too much text to check against its pattern.', '内容过长，无法校验格式。'));
    return expression.test(text);
  };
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
