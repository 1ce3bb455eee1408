import type { FieldError, Text } from './fields.ts';
import type { Refusal } from './host.ts';

/** Thrown by a step to stop its run quietly, as a cancelled dialog does. */
export class Cancelled extends Error {
  override name = 'Cancelled';
}

/** Carries a step's own words for a failure, and keeps the cause's field errors. */
export class Refused extends Error {
  override name = 'Refused';
  readonly refusal: Refusal;

  constructor(refusal: Refusal, cause?: unknown) {
    super(JSON.stringify(refusal), { cause });
    this.refusal = refusal;
  }
}

function isFieldError(value: unknown): value is FieldError {
  return typeof value === 'object' && value !== null && 'path' in value && 'message' in value;
}

/** Reads whatever a step threw: an Error, a problem document or text. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refused) return error.refusal;
  if (typeof error !== 'object' || error === null) return { message: error ? String(error) : undefined, errors: [] };
  const { detail, message, errors } = error as { detail?: Text; message?: Text; errors?: unknown };
  return { message: detail ?? message, errors: Array.isArray(errors) ? errors.filter(isFieldError) : [] };
}
