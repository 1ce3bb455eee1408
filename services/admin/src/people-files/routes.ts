import { titleIn, type Language } from '@orrery/access';
import { languageOf, Problem, say, type Api } from '@orrery/service-kit';
import { readTable, TABLE_LIMITS, type Table } from '@orrery/tables';
import { z } from 'zod';
import { aheadOfAudit } from '../audit/flush.ts';
import { codes } from '../generated/codes.ts';
import { formatQuery, sendTable } from '../tables/download.ts';
import { acceptFiles, refuseFile, uploadOf } from '../tables/upload.ts';
import { selectUsers, userFilter } from '../users/list.ts';
import { users, type User } from '../users/model.ts';
import { applyImport } from './apply.ts';
import { PEOPLE_COLUMNS, type PeopleColumn } from './columns.ts';
import { planImport, type ImportPlan } from './plan.ts';

/** The rows and the faults that an answer lists. Its counts are whole. */
const LISTED = 500;

const reportSchema = z.object({
  created: z.number(),
  changed: z.number(),
  unchanged: z.number(),
  faultCount: z.number(),
  rows: z.array(
    z.object({
      line: z.number(),
      username: z.string(),
      action: z.enum(['create', 'change']),
      changes: z.array(z.object({ field: z.string(), before: z.unknown().optional(), after: z.unknown().optional() })),
    }),
  ),
  faults: z.array(z.object({ line: z.number(), column: z.string(), message: z.string() })),
  newPosts: z.array(z.string()),
  notes: z.array(z.string()),
});

const CELLS = {
  username: (user: User) => user._id,
  name: (user: User) => user.name,
  email: (user: User) => user.email,
  department: (user: User) => user.department,
  roles: (user: User) => user.roles.join(', '),
  phone: (user: User) => user.phone,
  post: (user: User) => user.post,
  'employee number': (user: User) => user.employeeNumber,
};

function reportOf(plan: ImportPlan, table: Table<PeopleColumn>, language: Language): z.infer<typeof reportSchema> {
  const created = plan.changes.filter(({ existing }) => !existing).length;
  const ignored = table.ignored.join(', ');
  const notes = [
    ...table.notes,
    ...(ignored ? [say(`These columns are not read: ${ignored}.`, `未读取这些列：${ignored}。`)] : []),
  ];
  return {
    created,
    changed: plan.changes.length - created,
    unchanged: plan.unchanged,
    faultCount: plan.faults.length,
    rows: plan.changes.slice(0, LISTED).map(({ line, username, existing, patch: { roleExpiries: _, ...patch } }) => ({
      line,
      username,
      action: existing ? 'change' : 'create',
      changes: Object.entries(patch).map(([field, after]) => ({
        field,
        before: existing?.[field as keyof User],
        after,
      })),
    })),
    faults: plan.faults.slice(0, LISTED).map(({ line, column, message }) => ({
      line,
      column: table.headers[column] ?? column,
      message: titleIn(message, language),
    })),
    newPosts: plan.newPosts.map(({ name }) => name),
    notes: notes.map((note) => titleIn(note, language)),
  };
}

export function peopleFileRoutes(api: Api): void {
  acceptFiles(api);

  api.post(
    '/imports/users',
    {
      bodyLimit: TABLE_LIMITS.maxBytes,
      config: { permission: codes.systemPrincipalImport },
      schema: {
        summary: 'Import people: the body is a CSV or xlsx file. With `dryRun`, only say what would happen',
        querystring: z.object({
          dryRun: z.enum(['true', 'false']).optional(),
          encoding: z.string().max(40).optional(),
        }),
        response: { 200: reportSchema },
      },
    },
    async (request) => {
      const { dryRun, encoding } = request.query;
      const table = await readTable(uploadOf(request), { columns: PEOPLE_COLUMNS, encoding }).catch(refuseFile);
      const plan = await planImport(request, table.rows);
      const report = reportOf(plan, table, languageOf(request));
      if (dryRun === 'true') return report;
      if (plan.faults.length > 0) {
        const errors = report.faults.map(({ line, column, message }) => ({ path: `line ${line}, ${column}`, message }));
        const detail = say(
          `Nothing was imported. Faults in the file: ${report.faultCount}.`,
          `未导入任何内容：文件中有 ${report.faultCount} 处错误。`,
        );
        const forbidden = plan.faults.some((fault) => fault.forbidden);
        throw new Problem(forbidden ? 403 : 400, forbidden ? 'forbidden' : 'invalid', detail, { errors });
      }
      await aheadOfAudit(() => applyImport(request.identity.username, plan));
      return report;
    },
  );

  api.get(
    '/imports/users/template',
    {
      config: { permission: codes.systemPrincipalImport },
      schema: { summary: 'An empty people file', querystring: formatQuery },
    },
    ({ query }, reply) => sendTable(reply, 'people-template', query.format, [], CELLS),
  );

  api.get(
    '/exports/users',
    {
      config: { permission: codes.systemPrincipalExport },
      schema: {
        summary: 'Export people, in the form that the import reads',
        querystring: userFilter.extend(formatQuery.shape),
      },
    },
    async (request, reply) => {
      const { filter, order } = await selectUsers(request, request.query);
      const people = users.model.find(filter, null, { sort: order }).lean().cursor();
      return sendTable<User>(reply, 'people', request.query.format, people, {
        ...CELLS,
        status: (user) => user.status,
      });
    },
  );
}
