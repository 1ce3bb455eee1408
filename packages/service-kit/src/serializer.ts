import { z } from 'zod';

/**
 * A `serializerCompiler` for busy routes. Like the usual one it checks an answer and drops what the schema lacks, but in
 * generated code. That runs only forwards, so the schema must hold no codec or transform.
 */
export function compiledSerializer({ schema }: { schema: unknown }): (answer: unknown) => string {
  let compiled: z.ZodType | undefined;
  return (answer) => JSON.stringify((compiled ??= z.compile(schema as z.ZodType)).parse(answer));
}
