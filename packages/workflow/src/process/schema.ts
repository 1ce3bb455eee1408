import { z } from 'zod';
import { conditionSchema, fieldKeySchema, formSchema, keySchema, textSchema } from '../form/schema.ts';
import { RIGHTS } from '../form/types.ts';
import { LIMITS } from '../limits.ts';
import { CREATOR_ACTIONS, STEP_ACTIONS, VARIABLES, type Process } from './types.ts';

const name = z.string().regex(/^[^\p{Cc}\p{Cs}]{1,200}$/u, 'Give 1 to 200 characters, on one line.');
const keys = z.array(keySchema).max(20);
const hours = z.number().min(0).max(87_600);
const point = z.strictObject({ x: z.number(), y: z.number() });
const rights = z.record(fieldKeySchema, z.enum(RIGHTS));
const mapping = z.record(fieldKeySchema, fieldKeySchema);
const hooks = z.strictObject({ enter: keys.optional(), leave: keys.optional() }).meta({ id: 'StepHooks' });

const groups = [
  z.strictObject({ user: name }),
  z.strictObject({ role: name }),
  z.strictObject({ department: name }),
] as const;

const assignee = z
  .union([...groups, z.strictObject({ field: name }), z.strictObject({ variable: z.enum(VARIABLES) })], {
    error: `An assignee is {user}, {role}, {department}, {field} or {variable}: ${VARIABLES.join(', ')}.`,
  })
  .meta({ id: 'Assignee' });
const assignees = z.array(assignee).max(LIMITS.signers);

const deadline = z
  .strictObject({
    hours: hours.positive(),
    calendar: keySchema.optional(),
    remindBefore: hours.positive().optional(),
    action: z.enum(['remind', 'escalate', 'edge']).optional(),
    to: assignees.optional(),
    outcome: name.optional(),
  })
  .meta({ id: 'Deadline' });

const mode = z.union([z.enum(['any', 'all', 'sequence']), z.strictObject({ ratio: z.number().positive().max(1) })], {
  error: 'A mode is any, all, sequence or {ratio}, above 0 and up to 1.',
});

function nodeOf<const Type extends string, Shape extends z.ZodRawShape>(types: Type[], shape: Shape) {
  const shared = { name: textSchema, description: textSchema, position: point, hooks };
  return z
    .strictObject({ ...shared, ...shape })
    .partial()
    .extend({ id: name, type: z.literal(types) });
}

const node = z
  .discriminatedUnion('type', [
    nodeOf(['start'], { fields: rights, cc: assignees }),
    nodeOf(['end'], {
      result: z.enum(['completed', 'rejected', 'terminated']),
      cancelOthers: z.boolean(),
      cc: assignees,
    }),
    nodeOf(['task'], {
      assign: assignees,
      mode,
      oneOfEach: z.boolean(),
      mustClaim: z.boolean(),
      fields: rights,
      cc: assignees,
      fallback: assignees,
      skipRepeatApprover: z.boolean(),
      deadline,
      disallow: z.array(z.enum(STEP_ACTIONS)).max(STEP_ACTIONS.length),
    }),
    nodeOf(['exclusive', 'parallel', 'inclusive'], {}),
    nodeOf(['subprocess'], { process: keySchema, input: mapping, output: mapping, deadline }),
    nodeOf(['timer'], { hours, calendar: keySchema, at: z.iso.datetime({ offset: true }), field: name }),
    nodeOf(['hook'], { hook: keySchema, output: z.array(fieldKeySchema).max(LIMITS.fields) }),
  ])
  .meta({ id: 'ProcessNode' });

const edge = z
  .strictObject({
    id: name.optional(),
    from: name,
    to: name,
    label: textSchema.optional(),
    on: name.optional(),
    veto: z.boolean().optional(),
    when: conditionSchema.optional(),
    default: z.boolean().optional(),
    skipHooks: z.boolean().optional(),
    points: z.array(point).max(100).optional(),
  })
  .meta({ id: 'Edge' });

/** The shape of a process file. A draft has this shape too; `checkProcess` says whether it makes sense. */
export const processSchema = z
  .strictObject({
    format: z.literal(1, 'This release reads process files of format 1.'),
    key: keySchema,
    name: textSchema,
    description: textSchema.optional(),
    icon: z.string().max(100).optional(),
    category: keySchema.optional(),
    starters: z.array(z.union(groups)).max(LIMITS.signers).optional(),
    admins: assignees.optional(),
    templates: keys.optional(),
    form: formSchema.default({ fields: [] }),
    nodes: z.array(node).max(LIMITS.nodes, `A process has at most ${LIMITS.nodes} nodes.`),
    edges: z.array(edge).max(LIMITS.edges, `A process has at most ${LIMITS.edges} edges.`),
    hooks: hooks.optional(),
    calendar: keySchema.optional(),
    skipRepeatApprover: z.boolean().optional(),
    disallow: z.array(z.enum(CREATOR_ACTIONS)).max(CREATOR_ACTIONS.length).optional(),
    notify: z.strictObject({ email: z.boolean().optional(), channels: keys.optional() }).optional(),
    intake: z.strictObject({ publicForm: z.boolean().optional() }).optional(),
  })
  .meta({ id: 'Process' }) satisfies z.ZodType<Process>;
