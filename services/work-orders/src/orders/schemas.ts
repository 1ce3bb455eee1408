import { ACTIONS, formSchema, HAPPENINGS, LIMITS, PRIORITIES, processSchema, RIGHTS } from '@orrery/workflow';
import { SIGNER_POSITIONS, STATUSES, textSchema } from '@orrery/workflow';
import { z } from 'zod';

const names = z.array(z.string());
const short = z.string().max(200);
const title = z.string().trim().min(1).max(LIMITS.title);
const fileIds = z.array(z.string().regex(/^[0-9a-f]{24}$/, 'Give the id of an upload.')).max(LIMITS.files);

export const valuesSchema = z.record(z.string(), z.unknown()).meta({ id: 'Values' });
export const commentSchema = z.string().trim().max(LIMITS.comment);
export const idParams = z.object({ id: short });
export const repeatHeaders = z.looseObject({ 'idempotency-key': z.string().min(1).max(255).optional() });

export const newOrderSchema = z.object({
  process: z.string().max(100),
  title,
  priority: z.enum(PRIORITIES).optional(),
  data: valuesSchema.default({}),
  outcome: short.optional().describe('If the start has several'),
  files: fileIds.optional(),
});

export const actionSchema = z.object({
  action: short.describe(`${ACTIONS.join(', ')}; or a task's named outcome, which approves with that outcome`),
  task: short.optional().describe('May be left out when the caller has just one'),
  outcome: short.optional().describe('With approve or resubmit: one that the designer named'),
  to: short.optional().describe('A node id for return; a username for transfer and addSigner'),
  position: z.enum(SIGNER_POSITIONS).optional().describe('With addSigner; alongside by default'),
  comment: commentSchema.optional(),
  files: fileIds.optional(),
  data: valuesSchema.optional().describe('Only the fields to change; null empties one'),
  title: title.optional().describe('With resubmit'),
});
export type ActionRequest = z.infer<typeof actionSchema>;

export const fileSchema = z
  .object({ id: z.string(), name: z.string(), size: z.number(), type: z.string() })
  .meta({ id: 'File' });

const taskSchema = z
  .object({
    id: z.string(),
    node: z.string(),
    name: textSchema,
    candidates: names.describe('As user:ada, role:finance or department:ops'),
    openedAt: z.string(),
    dueAt: z.string().optional(),
    claimed: z.boolean(),
    mine: z.boolean().describe('The caller holds it, or stands in for someone who does'),
    onBehalfOf: z.string().optional(),
    note: z.object({ by: z.string(), text: z.string() }).optional(),
  })
  .meta({ id: 'Task' });

const allowedSchema = z
  .object({
    action: z.enum(ACTIONS),
    task: z.string().optional(),
    outcome: z.string().optional(),
    label: textSchema.optional(),
    targets: names.optional().describe('The nodes that return may name, latest first'),
  })
  .meta({ id: 'AllowedAction' });

const entrySchema = z
  .object({
    at: z.string(),
    actor: z.string().describe('A username; service:work-orders if no person did it'),
    actorName: z.string(),
    action: z.enum([...ACTIONS, ...HAPPENINGS]),
    node: z.string(),
    next: names.optional().describe('The steps and ends that it led to'),
    task: z.string().optional(),
    outcome: z.string().optional(),
    to: z.string().optional(),
    position: z.enum(SIGNER_POSITIONS).optional(),
    candidates: names.optional(),
    onBehalfOf: z.string().optional(),
    child: z.string().optional(),
    tookMs: z.number().optional(),
    comment: z.string().optional(),
    files: z.array(fileSchema).optional(),
    changes: z
      .array(z.object({ field: z.string(), from: z.unknown().optional(), to: z.unknown().optional() }))
      .optional(),
  })
  .meta({ id: 'HistoryEntry' });

const shared = {
  id: z.string(),
  number: z.string(),
  title: z.string(),
  status: z.enum(STATUSES),
  priority: z.enum(PRIORITIES),
  creator: z.string(),
  creatorName: z.string(),
  department: z.string().optional(),
  process: z.object({ key: z.string(), version: z.number() }),
  processName: textSchema,
  revision: z.number(),
  createdAt: z.string(),
  updatedAt: z.string(),
  closedAt: z.string().optional(),
  dueAt: z.string().optional(),
  overdue: z.boolean(),
  steps: z.array(z.object({ node: z.string(), name: textSchema })).describe('The open ones, timers and hooks included'),
  tasks: z.array(taskSchema),
  actions: z.array(allowedSchema).describe('What the caller may do next'),
};

export const rowSchema = z.object(shared).meta({ id: 'OrderRow' });
export type OrderRow = z.infer<typeof rowSchema>;

export const orderSchema = z
  .object({
    ...shared,
    data: valuesSchema,
    rights: z
      .record(z.string(), z.record(z.string(), z.enum(RIGHTS)))
      .describe("By the id of each of the caller's tasks, and under `start` if they may resubmit a withdrawn order"),
    history: z.array(entrySchema),
    path: z.object({ nodes: names, edges: z.array(z.number()).describe('By their place in the process file') }),
    parent: z.string().optional(),
    mailsGuest: z.boolean().optional().describe('Comments, and the note that ends it, are mailed to a guest'),
    children: z.array(z.object({ id: z.string(), node: z.string() })),
    definition: z
      .object({ form: formSchema, nodes: processSchema.shape.nodes, edges: processSchema.shape.edges })
      .optional()
      .describe('With ?definition=true: the form as the caller may see it, and the diagram'),
  })
  .meta({ id: 'Order' });
export type OrderView = z.infer<typeof orderSchema>;
