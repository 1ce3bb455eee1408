import { conflict, invalid, say, type Api } from '@orrery/service-kit';
import { generateSecret, generateURI } from 'otplib';
import { z } from 'zod';
import { signInOf } from '../access/caller.ts';
import { currentPolicy } from '../access/policy.ts';
import { confirmPassword } from '../sessions/sign-in.ts';
import { endSignIns, users } from '../users/model.ts';
import { newRecoveryCodes, stepOf } from './codes.ts';

const config = { permission: 'signed-in' };
const body = z.object({ password: z.string().max(1000) });
const recovery = { 200: z.object({ recoveryCodes: z.array(z.string()) }) };

const alreadyOn = () => conflict('two-step-on', say('One-time codes are already on.', '动态码已启用。'));
const notBegun = () => conflict('two-step-off', say('Set up an authenticator first.', '请先设置验证器。'));

export function twoStepRoutes(api: Api): void {
  api.post(
    '/me/two-step',
    {
      config,
      schema: {
        summary: 'Begin setting up one-time codes. They count only once confirmed',
        body,
        response: { 200: z.object({ secret: z.string(), uri: z.string() }) },
      },
    },
    async (request) => {
      const { user } = signInOf(request);
      await confirmPassword(request, user, request.body.password, 'password');
      const secret = generateSecret();
      await users.change(user._id, { actor: user._id, action: 'begin-two-step' }, ({ twoStep }) => {
        if (twoStep?.confirmed) throw alreadyOn();
        return { twoStep: { secret, confirmed: false, recoveryHashes: [] } };
      });
      return { secret, uri: generateURI({ issuer: (await currentPolicy()).settings.name, label: user._id, secret }) };
    },
  );

  api.post(
    '/me/two-step/confirm',
    {
      config,
      schema: {
        summary: "Turn one-time codes on, which ends one's other sign-ins. The recovery codes are shown only this once",
        body: z.object({ code: z.string().max(50) }),
        response: recovery,
      },
    },
    async (request) => {
      const { user, sessionId } = signInOf(request);
      const { codes, recoveryHashes } = newRecoveryCodes();
      await users.change(user._id, { actor: user._id, action: 'turn-on-two-step' }, async (current) => {
        if (!current.twoStep) throw notBegun();
        if (current.twoStep.confirmed) throw alreadyOn();
        const lastStep = await stepOf(current.twoStep, request.body.code);
        if (lastStep === undefined) throw invalid('code', say('That code is wrong.', '动态码错误。'));
        return {
          twoStep: { ...current.twoStep, confirmed: true, lastStep, recoveryHashes },
          ...endSignIns(current, sessionId),
        };
      });
      return { recoveryCodes: codes };
    },
  );

  api.post(
    '/me/two-step/recovery-codes',
    { config, schema: { summary: 'Replace the recovery codes', body, response: recovery } },
    async (request) => {
      const { user } = signInOf(request);
      await confirmPassword(request, user, request.body.password, 'password');
      const { codes, recoveryHashes } = newRecoveryCodes();
      await users.change(user._id, { actor: user._id, action: 'replace-recovery-codes' }, ({ twoStep }) => {
        if (!twoStep?.confirmed) throw notBegun();
        return { twoStep: { ...twoStep, recoveryHashes } };
      });
      return { recoveryCodes: codes };
    },
  );

  api.post(
    '/me/two-step/off',
    { config, schema: { summary: 'Turn one-time codes off', body, response: { 204: z.undefined() } } },
    async (request, reply) => {
      const { user } = signInOf(request);
      await confirmPassword(request, user, request.body.password, 'password');
      await users.change(user._id, { actor: user._id, action: 'turn-off-two-step' }, () => ({ twoStep: undefined }));
      return reply.code(204).send(undefined);
    },
  );
}
