import { LANGUAGES } from '@orrery/access';
import { invalid, listOf, say, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { signInOf } from '../access/caller.ts';
import { displayNameSchema } from '../records/keys.ts';
import { isCurrent, Sessions } from '../sessions/model.ts';
import { throttled } from '../sessions/throttle.ts';
import { endSignIns, users } from '../users/model.ts';
import { hashPassword, passwordMatches, passwordSchema } from '../users/passwords.ts';

const config = { permission: 'signed-in' };
const response = { 204: z.undefined() };

const signInSchema = z.object({
  id: z.string(),
  current: z.boolean(),
  createdAt: z.date(),
  lastSeenAt: z.date(),
  address: z.string(),
  browser: z.string(),
});

export function profileRoutes(api: Api): void {
  api.patch(
    '/me',
    {
      config,
      schema: {
        summary: "Change one's own name or language",
        body: z.object({ name: displayNameSchema.optional(), language: z.enum(LANGUAGES).optional() }),
        response,
      },
    },
    async (request, reply) => {
      const { _id } = signInOf(request).user;
      await users.change(_id, { actor: _id, action: 'edit' }, () => request.body);
      return reply.code(204).send(undefined);
    },
  );

  api.put(
    '/me/password',
    {
      config,
      schema: {
        summary: "Change one's own password, which ends one's other sign-ins",
        body: z.object({ current: z.string().max(1000), password: passwordSchema }),
        response,
      },
    },
    async (request, reply) => {
      const { user, sessionId } = signInOf(request);
      const check = async () => (await passwordMatches(user.passwordHash, request.body.current)) || undefined;
      if (!(await throttled(user.folded, request.ip, check))) {
        throw invalid('current', say('That is not your current password.', '当前密码不正确。'));
      }
      const passwordHash = await hashPassword(request.body.password);
      await users.change(user._id, { actor: user._id, action: 'change-password' }, (current) => ({
        passwordHash,
        ...endSignIns(current, sessionId),
      }));
      return reply.code(204).send(undefined);
    },
  );

  api.get(
    '/me/sessions',
    { config, schema: { summary: "List one's own sign-ins", response: { 200: listOf(signInSchema) } } },
    async (request) => {
      const { user, sessionId } = signInOf(request);
      const sessions = await Sessions.find({ username: user._id }).sort({ lastSeenAt: -1 }).limit(200).lean();
      const items = sessions
        .filter((session) => isCurrent(session, user))
        .map((session) => ({ ...session, id: session._id, current: session._id === sessionId }));
      return { items, total: items.length };
    },
  );

  api.delete(
    '/me/sessions/:id',
    { config, schema: { summary: "End one of one's own sign-ins", params: z.object({ id: z.string() }), response } },
    async (request, reply) => {
      await Sessions.deleteOne({ _id: request.params.id, username: signInOf(request).user._id });
      return reply.code(204).send(undefined);
    },
  );
}
