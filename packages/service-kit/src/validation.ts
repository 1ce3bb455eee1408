import type { Language } from '@orrery/access';
import { safeParse } from '@orrery/tables/safe-parse';
import type { FastifySchemaCompiler } from 'fastify';
import { z } from 'zod';
import { Problem, say } from './problem.ts';

const MOST_ERRORS = 50;

const plainWords: Record<Language, z.core.$ZodErrorMap> = {
  en: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'Required.' : undefined),
  'zh-CN': (issue) =>
    issue.code === 'invalid_type' && issue.input === undefined ? '必填。' : z.locales.zhCN().localeError(issue),
};

function refusal(schema: z.ZodType, value: unknown): Problem {
  const issuesIn = (language: Language) =>
    safeParse(schema, value, { error: plainWords[language] }).error?.issues ?? [];
  const chinese = issuesIn('zh-CN');
  const faults = issuesIn('en')
    .slice(0, MOST_ERRORS)
    .map(({ path, message }, index) => ({ path: path.join('.'), en: message, zh: chinese[index]?.message ?? message }));
  const summary = (language: 'en' | 'zh') =>
    faults
      .slice(0, 3)
      .map((fault) => (fault.path ? `${fault.path}: ${fault[language]}` : fault[language]))
      .join('; ');
  return new Problem(400, 'invalid', say(summary('en'), summary('zh')), {
    errors: faults.map(({ path, en, zh }) => ({ path, message: say(en, zh) })),
  });
}

/** Parses a value, or throws the 400 that names its bad fields. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = safeParse(schema, value);
  if (!result.success) throw refusal(schema, value);
  return result.data;
}

export const validatorCompiler: FastifySchemaCompiler<z.ZodType> =
  ({ schema }) =>
  (value: unknown) => {
    const result = safeParse(schema, value);
    return result.success ? { value: result.data } : { error: refusal(schema, value) };
  };
