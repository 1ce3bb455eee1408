import { invalid, listOf, notFound, pageQuery, pageRange, say, type Api } from '@orrery/service-kit';
import { Types } from 'mongoose';
import { z } from 'zod';
import { codes } from '../generated/codes.ts';
import { TALLY_LIMITS } from '../runs/tally.ts';
import { stationNames } from '../stations/store.ts';
import { Rule, type RuleDocument } from './model.ts';
import { PRIORITIES, RULE_KINDS } from './rules.ts';
import { enabledRules } from './store.ts';

const { window: LONGEST } = TALLY_LIMITS;

const body = z.object({
  name: z.string().trim().min(1).max(100),
  kind: z.enum(RULE_KINDS),
  limit: z.number(),
  deadband: z.number().min(0).default(0),
  window: z.number().int().min(2).max(LONGEST).optional(),
  metric: z.string().trim().min(1).max(100).optional(),
  priority: z.enum(PRIORITIES).default('medium'),
  stations: z.array(z.string().max(100)).max(1000).default([]),
  enabled: z.boolean().default(true),
  orderRepair: z.boolean().default(false),
});

const ruleSchema = body.extend({ id: z.string() }).meta({ id: 'AlarmRule' });
const params = z.object({ id: z.string().max(100) });

const required = (path: string) => invalid(path, say('This kind of rule needs it.', '此类规则必须填写该项。'));
const outside = (path: string, from: number, to: number) =>
  invalid(path, say(`Use a number from ${from} to ${to}.`, `请输入 ${from} 到 ${to} 之间的数。`));

/** Refuses a rule that could never be raised or never clear, and drops the fields that its kind does not use. */
async function checked(_id: string, { window, metric, ...rule }: z.infer<typeof body>): Promise<RuleDocument> {
  const known = await stationNames(rule.stations);
  const unknown = rule.stations.find((key) => !known.has(key));
  if (unknown !== undefined)
    throw invalid('stations', say(`There is no station "${unknown}".`, `工位“${unknown}”不存在。`));

  const { kind, limit, deadband } = rule;
  switch (kind) {
    case 'fail-rate':
      if (window === undefined) throw required('window');
      if (limit < 0.1 || limit > 100) throw outside('limit', 0.1, 100);
      if (deadband >= limit) throw invalid('deadband', say('Use less than the limit.', '必须小于限值。'));
      return { _id, ...rule, window };
    case 'consecutive-fails':
      if (limit < 1 || limit > LONGEST) throw outside('limit', 1, LONGEST);
      if (deadband >= LONGEST) throw outside('deadband', 0, LONGEST - 1);
      return { _id, ...rule };
    case 'offline':
      if (limit < 0 || limit > 86_400) throw outside('limit', 0, 86_400);
      return { _id, ...rule };
    case 'telemetry-high':
    case 'telemetry-low':
      if (metric === undefined) throw required('metric');
      return { _id, ...rule, metric };
  }
}

const noSuchRule = () => notFound(say('There is no such rule.', '该规则不存在。'));
const ruleView = (rule: RuleDocument) => ({ ...rule, id: rule._id });

export function ruleRoutes(api: Api): void {
  const editor = { permission: codes.alarmsRules };

  api.get(
    '/alarm-rules',
    {
      config: { permission: codes.alarms },
      schema: { summary: 'List alarm rules', querystring: pageQuery, response: { 200: listOf(ruleSchema) } },
    },
    async ({ query }) => ({
      items: (await Rule.find({}, null, pageRange(query)).sort('_id').lean()).map(ruleView),
      total: await Rule.countDocuments(),
    }),
  );

  api.post(
    '/alarm-rules',
    { config: editor, schema: { summary: 'Add an alarm rule', body, response: { 201: ruleSchema } } },
    async (request, reply) => {
      const rule = await checked(new Types.ObjectId().toHexString(), request.body);
      await Rule.create(rule);
      await enabledRules(0);
      return reply.code(201).send(ruleView(rule));
    },
  );

  api.put(
    '/alarm-rules/:id',
    { config: editor, schema: { summary: 'Replace an alarm rule', params, body, response: { 200: ruleSchema } } },
    async (request) => {
      const rule = await checked(request.params.id, request.body);
      if ((await Rule.replaceOne({ _id: rule._id }, rule)).matchedCount === 0) throw noSuchRule();
      await enabledRules(0);
      return ruleView(rule);
    },
  );

  api.delete(
    '/alarm-rules/:id',
    {
      config: editor,
      schema: { summary: 'Delete a rule, which clears its alarms', params, response: { 204: z.undefined() } },
    },
    async (request, reply) => {
      if ((await Rule.deleteOne({ _id: request.params.id })).deletedCount === 0) throw noSuchRule();
      await enabledRules(0);
      return reply.code(204).send();
    },
  );
}
