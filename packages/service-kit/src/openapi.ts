import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';

const problemSchema = z
  .object({
    status: z.number(),
    code: z.string(),
    detail: z.string(),
    errors: z.array(z.object({ path: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'Problem' });

const problemAnswer = { description: 'A refusal', content: { 'application/problem+json': { schema: problemSchema } } };

/** Publishes `<prefix>/openapi.json`: every route under the prefix, by its full path, with its `x-permission`. */
export async function describeRoutes(app: FastifyInstance, title: string, prefix: string): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title, version: '1' },
      components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
    },
    transform: (document) => {
      const permission = document.route.config?.permission;
      const answers = (document.schema as { response?: object } | undefined)?.response ?? { 200: z.unknown() };
      const schema = {
        tags: [document.url.slice(prefix.length + 1).split('/', 1)[0] ?? ''],
        ...document.schema,
        hide: !document.url.startsWith(`${prefix}/`),
        response: { ...answers, default: problemAnswer },
        security: permission === 'public' ? [] : [{ bearer: [] }],
        'x-permission': permission,
      };
      return jsonSchemaTransform({ ...document, schema });
    },
    transformObject: jsonSchemaTransformObject,
  });
  app.get(`${prefix}/openapi.json`, { config: { permission: 'public' }, schema: { summary: 'This document' } }, () =>
    app.swagger(),
  );
}
