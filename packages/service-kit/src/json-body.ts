import type { FastifyInstance } from 'fastify';
import { Problem } from './problem.ts';

export const BODY_LIMIT = 1024 * 1024;

/** Schemas recurse, and MongoDB stores 100 levels at most. */
const DEEPEST = 64;

function nestsTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= DEEPEST || Object.values(value).some((inner) => nestsTooDeep(inner, depth + 1));
}

/** JSON is the only body that a route takes unless it adds a parser. Many clients label an empty body as JSON. */
export function readJsonBodies(app: FastifyInstance): void {
  const parseJson = app.getDefaultJsonParser('error', 'error');
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) => {
    if (body === '') return done(null, undefined);
    void parseJson(request, body, (error, value: unknown) => {
      if (error) done(new Problem(400, 'malformed', 'The body is not valid JSON.'));
      else if (nestsTooDeep(value)) done(new Problem(400, 'malformed', `The body nests over ${DEEPEST} levels deep.`));
      else done(null, value);
    });
  });
}
