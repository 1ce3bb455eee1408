import { randomUUID } from 'node:crypto';
import { COMMANDS, type Command } from '@orrery/inspection';
import { can, conflict, Problem, say, type Api } from '@orrery/service-kit';
import type { FastifyRequest } from 'fastify';
import { Types } from 'mongoose';
import { z } from 'zod';
import { actorOf } from '../actor.ts';
import { codes } from '../generated/codes.ts';
import { commandSchema } from '../runs/view.ts';
import type { Context } from '../settings.ts';
import { stationParams } from './access.ts';
import { issueCommand } from './issue.ts';
import type { IssuedCommand } from './station.ts';
import { changeStation } from './store.ts';

const body = z.object({
  command: z.enum(COMMANDS),
  batch: z.string().trim().max(100).optional(),
  model: z.string().max(100).optional(),
  /** By the service's clock. A request that a bad network delivers later than this is refused. */
  validUntil: z.iso.datetime({ offset: true }).optional(),
});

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
        body,
        response: { 202: commandSchema },
      },
    },
    async (request, reply) => {
      const { command, batch, model, validUntil } = request.body;
      demandCode(request, command);
      const given = { id: randomUUID(), newRun: new Types.ObjectId().toHexString(), by: actorOf(request) };
      const station = await changeStation(request.params.key, (current, now) => {
        if (validUntil && new Date(validUntil) < now) {
          throw conflict('too-late', say('The command arrived too late. Nothing was sent.', '指令到达过晚，未发送。'));
        }
        const expiresAt = new Date(now.getTime() + settings.ORRERY_COMMAND_SECONDS * 1000);
        return issueCommand(current, { command, batch: batch || undefined, model }, { ...given, now, expiresAt });
      });
      return reply.code(202).send(station.command as IssuedCommand);
    },
  );
}
