import { randomUUID } from 'node:crypto';
import type { Command } from '@orrery/inspection';
import { can, Problem, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { Types } from 'mongoose';
import { actorOf } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { commandSchema } from '../runs/view.ts';
import type { Context } from '../settings.ts';
import { stationParams } from './access.ts';
import { issueCommand } from './issue.ts';
import type { IssuedCommand } from './station.ts';
import { changeStation } from './store.ts';
import { commandBodySchema } from './view.ts';

const CODES: Record<Command, string> = {
  start: codes.detectionStart,
  continue: codes.detectionContinue,
  pause: codes.detectionPause,
  end: codes.detectionEnd,
};

/** The route admits anyone with one of the four codes, so the command's own is checked here. */
function demandCode({ identity }: FastifyRequest, command: Command): void {
  const code = CODES[command];
  if (can(identity, code)) return;
  throw new Problem(403, 'forbidden', say(`This needs the permission ${code}.`, `需要权限 ${code}。`), {
    permission: [code],
  });
}

export function commandRoutes(api: Api, { settings }: Context): void {
  api.post(
    '/stations/:key/commands',
    {
      config: { permission: Object.values(CODES) },
      schema: {
        summary: 'Send a command. It is pending until the station confirms it',
        params: stationParams,
        body: commandBodySchema,
        response: { 202: commandSchema },
      },
    },
    async (request, reply) => {
      const { command, batch, model } = request.body;
      demandCode(request, command);
      const given = { id: randomUUID(), newRun: new Types.ObjectId().toHexString(), by: actorOf(request) };
      const station = await changeStation(request.params.key, (current, now) => {
        const expiresAt = new Date(now.getTime() + settings.ORRERY_COMMAND_SECONDS * 1000);
        return issueCommand(current, { command, batch: batch || undefined, model }, { ...given, now, expiresAt });
      });
      return reply.code(202).send(station.command as IssuedCommand);
    },
  );
}
