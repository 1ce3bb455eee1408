import { isDeepStrictEqual } from 'node:util';
import type { Grant } from '@orrery/access';
import type { Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { codesOf } from '../access/grant-codes.ts';
import { currentPolicy, type Policy } from '../access/policy.ts';
import { codes } from '../generated/codes.ts';
import { formatQuery, sendTable } from '../tables/download.ts';
import { flushAudit } from './flush.ts';
import { logConditions, logEntries, logListOf, logPage, logPageQuery, periodQuery } from './log-list.ts';
import { Audit, type AuditEntry } from './model.ts';

const filter = periodQuery.extend({
  actor: z.string().optional(),
  kind: z.string().optional().describe('user, role, department, post, module, dictionary, token, app or setting'),
  key: z.string().optional(),
});

const entrySchema = z.object({
  id: z.string(),
  at: z.date(),
  actor: z.string(),
  kind: z.string(),
  key: z.string(),
  action: z.string(),
  changes: z.array(z.object({ field: z.string(), before: z.unknown().optional(), after: z.unknown().optional() })),
});

async function conditionsOf(request: FastifyRequest, { actor, kind, key, ...period }: z.infer<typeof filter>) {
  await flushAudit();
  const exact = Object.fromEntries(Object.entries({ actor, kind, key }).filter(([, value]) => value));
  return [...(await logConditions(request, period, 'actor')), exact];
}

/** Grants and nodes are logged by id, which never changes, and shown by today's code. */
function readable(policy: Policy, { kind, key, changes }: AuditEntry): AuditEntry['changes'] {
  const named = (grants: unknown) =>
    (grants as Grant[] | undefined)?.map((grant) => codesOf(policy, [grant])[0] ?? `${grant.module} #${grant.id}`);
  if (kind !== 'module') {
    return changes.map((change) =>
      change.field === 'grants' ? { ...change, before: named(change.before), after: named(change.after) } : change,
    );
  }
  return changes.flatMap(({ field: id, before, after }) => {
    const [was = {}, is = {}] = [before, after] as (Record<string, unknown> | undefined)[];
    const node = policy.trees.get(key)?.byId.get(id)?.code ?? String(is.name ?? was.name ?? id);
    return Object.keys({ ...was, ...is })
      .filter((field) => !isDeepStrictEqual(was[field], is[field]))
      .map((field) => ({ field: `${node} ${field}`, before: was[field], after: is[field] }));
  });
}

/** The log is append-only: no route changes or removes an entry. */
export function auditRoutes(api: Api): void {
  api.get(
    '/audit',
    {
      config: { permission: codes.auditChange },
      schema: {
        summary: 'The audit log',
        querystring: filter.extend(logPageQuery.shape),
        response: { 200: logListOf(entrySchema) },
      },
    },
    async (request) => {
      const page = await logPage(Audit, await conditionsOf(request, request.query), request.query);
      const policy = await currentPolicy();
      return { ...page, items: page.items.map((entry) => ({ ...entry, changes: readable(policy, entry) })) };
    },
  );

  api.get(
    '/exports/audit',
    {
      config: { permission: codes.auditChangeExport },
      schema: {
        summary: 'Export the audit log, one changed field to a row',
        querystring: filter.extend(formatQuery.shape),
      },
    },
    async (request, reply) => {
      const entries = logEntries(Audit, await conditionsOf(request, request.query));
      const policy = await currentPolicy();
      async function* rows(): AsyncGenerator<AuditEntry & Partial<AuditEntry['changes'][number]>> {
        for await (const entry of entries) {
          for (const change of entry.changes.length > 0 ? readable(policy, entry) : [{}]) yield { ...entry, ...change };
        }
      }
      const written = (value: unknown) =>
        typeof value === 'string' || value instanceof Date ? value : JSON.stringify(value);
      return sendTable(reply, 'audit', request.query.format, rows(), {
        time: (row) => row.at,
        actor: (row) => row.actor,
        kind: (row) => row.kind,
        key: (row) => row.key,
        action: (row) => row.action,
        field: (row) => row.field,
        before: (row) => written(row.before),
        after: (row) => written(row.after),
      });
    },
  );
}
