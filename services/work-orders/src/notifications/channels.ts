import { titleIn } from '@orrery/access';
import { invalid, listOf, notFound, pageQuery, pageRange, Problem, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import type { Engine } from '../engine.ts';
import { codes } from '../generated/codes.ts';
import { causeOf } from '../hooks/outbound.ts';
import { processesUsing } from '../processes/references.ts';
import { DESIGNERS } from '../processes/routes.ts';
import { keyParams as params } from '../records/revisions.ts';
import { recordRoutes } from '../records/routes.ts';
import { sendChat } from './chat.ts';
import { channelFields, channels, deliveries, DELIVERY_STATUSES, type Channel } from './model.ts';
import { TEST_MESSAGE } from './wording.ts';

const deliverySchema = z.object({
  id: z.string(),
  at: z.string(),
  status: z.enum(DELIVERY_STATUSES),
  attempts: z.number(),
  error: z.string().optional(),
});

function prepare(given: Channel, _identity: unknown, current?: Channel): Channel {
  const kept = current?.kind === given.kind ? current : undefined;
  const { url = kept?.url, secret = kept?.secret ?? '' } = given;
  if (!url) throw invalid('url', say("Give the webhook's address.", '请填写 Webhook 地址。'));
  if (secret && (given.kind === 'slack' || given.kind === 'wecom'))
    throw invalid('secret', say('Only DingTalk and Feishu take a secret.', '只有钉钉和飞书使用签名密钥。'));
  return { ...given, url, secret, host: new URL(url).host, signed: secret !== '' };
}

export function channelRoutes(api: Api, engine: Engine): void {
  recordRoutes<Channel>(api, {
    path: '/channels',
    noun: 'Channel',
    records: channels,
    fields: channelFields,
    permissions: {
      read: [codes.designChannel, ...DESIGNERS],
      create: codes.designChannelCreate,
      edit: codes.designChannelEdit,
      delete: codes.designChannelDelete,
    },
    prepare,
    // Whoever has a chat webhook's address can post to the group.
    visiblePart: ({ url: _url, secret: _secret, ...channel }) => channel,
    usedBy: (key) => processesUsing('channel', key),
  });

  api.post(
    '/channels/:key/test',
    {
      config: { permission: codes.designChannelTest },
      schema: { summary: 'Send a test message to a channel', params, response: { 204: z.undefined() } },
    },
    async ({ params: { key } }, reply) => {
      const channel = await channels().findOne({ _id: key });
      if (!channel) throw notFound(say(`There is no channel "${key}".`, `渠道“${key}”不存在。`));
      const allowed = engine.context.settings.ORRERY_WEBHOOK_ALLOW;
      await sendChat(channel, titleIn(TEST_MESSAGE, channel.language), allowed).catch((error: unknown) => {
        throw new Problem(409, 'not-delivered', say(`Not delivered. ${causeOf(error)}`, `未能送达。${causeOf(error)}`));
      });
      return reply.code(204).send();
    },
  );

  api.get(
    '/channels/:key/deliveries',
    {
      config: { permission: codes.designChannel },
      schema: {
        summary: "How a channel's messages of the last 30 days fared, newest first",
        params,
        querystring: pageQuery,
        response: { 200: listOf(deliverySchema) },
      },
    },
    async ({ params: { key: channel }, query }) => {
      const found = await deliveries()
        .find({ channel }, { ...pageRange(query), sort: { at: -1 } })
        .toArray();
      const items = found.map((one) => ({ ...one, id: one._id, at: one.at.toISOString() }));
      return { items, total: await deliveries().countDocuments({ channel }) };
    },
  );
}
