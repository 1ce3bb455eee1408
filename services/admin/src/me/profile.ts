import { LANGUAGES } from '@orrery/access';
import { listOf, type Api } from '@orrery/service-kit';
import { z } from 'zod';
import { signInOf } from '../access/caller.ts';
import { currentPolicy } from '../access/policy.ts';
import { displayNameSchema } from '../records/keys.ts';
import { isCurrent, Sessions } from '../sessions/model.ts';
import { confirmPassword, setAtProvider } from '../sessions/sign-in.ts';
import { logSignIn } from '../sign-in-log/model.ts';
import { endSignIns, users } from '../users/model.ts';
import { newPassword } from '../users/password-policy.ts';
import { passwordSchema } from '../users/passwords.ts';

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
      if (user.signInWith !== 'password') throw setAtProvider();
      await confirmPassword(request, user, request.body.current, 'current');
      const password = await newPassword((await currentPolicy()).settings, user, request.body.password, { own: true });
      await users.change(user._id, { actor: user._id, action: 'change-password' }, (current) => ({
        ...password,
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
      const { settings } = await currentPolicy();
      const items = sessions
        .filter((session) => isCurrent(settings, session, user))
        .map((session) => ({ ...session, id: session._id, current: session._id === sessionId }));
      return { items, total: items.length };
    },
  );

  api.delete(
    '/me/sessions/:id',
    { config, schema: { summary: "End one of one's own sign-ins", params: z.object({ id: z.string() }), response } },
    async (request, reply) => {
      const username = signInOf(request).user._id;
      const { deletedCount } = await Sessions.deleteOne({ _id: request.params.id, username });
      if (deletedCount > 0) await logSignIn(request, { event: 'sign-out', username });
      return reply.code(204).send(undefined);
    },
  );
}
