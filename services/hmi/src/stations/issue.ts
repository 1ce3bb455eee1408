import { isSameModel, isValidIn, type Command, type ModelRef, type RunState } from '@orrery/inspection';
import { conflict, say } from '@orrery/service-kit';
import type { Actor } from '../actor.ts';
import { expireCommand, withCommand } from './confirm.ts';
import type { StationDocument } from './station.ts';

export interface CommandRequest {
  command: Command;
  batch?: string;
  /** The key of a model that the station holds. */
  model?: string;
}

export interface Circumstances {
  id: string;
  /** Used if the command has no run yet. */
  newRun: string;
  by: Actor;
  now: Date;
  expiresAt: Date;
}

const STATE_IN_CHINESE: Record<RunState, string> = { idle: '空闲', running: '运行中', paused: '已暂停' };

/** Why a command cannot be given now, if it cannot. */
function refusalOf({ online, command: last, state, lockOut }: StationDocument, command: Command) {
  if (!online) return conflict('offline', say('The station is offline. Nothing was sent.', '工位已离线，指令未发送。'));
  if (last?.status === 'pending') {
    const { name } = last.by;
    return conflict(
      'command-pending',
      say(`The station has yet to confirm "${last.command}" from ${name}.`, `工位尚未确认 ${name} 发出的指令。`),
    );
  }
  if (!isValidIn(state, command)) {
    return conflict(
      'not-valid-now',
      say(
        `"${command}" is not valid while the station is ${state}.`,
        `工位${STATE_IN_CHINESE[state]}，不能执行该指令。`,
      ),
    );
  }
  if (lockOut && (command === 'start' || command === 'continue')) {
    const { by, reason } = lockOut;
    return conflict(
      'locked-out',
      say(`${by.name} locked the station out: ${reason}`, `工位已被 ${by.name} 锁定：${reason}`),
    );
  }
  return undefined;
}

/** A station that reports no models judges by its own means, so its runs name none. */
function modelFor({ status, deployments }: StationDocument, key: string | undefined): ModelRef | undefined {
  const held = status?.models;
  if (!held && key === undefined) return undefined;
  const deployed = deployments.findLast((one) => one.key === (key ?? one.key));
  if (!deployed || !held) {
    throw conflict(
      'no-model',
      key === undefined
        ? say('No model is deployed to this station.', '该工位尚未部署模型。')
        : say(`The station does not hold the model "${key}".`, `该工位没有模型“${key}”。`),
    );
  }
  const ready = held.find((one) => one.key === deployed.key);
  const fault = status.modelFaults?.find((one) => isSameModel(one, deployed));
  // A station that rejected the new version goes on with the one that it has.
  if (ready && (fault || isSameModel(ready, deployed))) return ready;
  const name = `${deployed.key} v${deployed.version}`;
  throw conflict(
    'model-not-ready',
    fault
      ? say(`The station rejected ${name}: ${fault.message}`, `工位拒绝了 ${name}：${fault.message}`)
      : say(`The station is still fetching ${name}. Try again shortly.`, `工位仍在下载 ${name}，请稍后重试。`),
  );
}

/** Gives the station with the command pending, or throws the 409 that says why not. */
export function issueCommand(
  current: StationDocument,
  { command, batch, model }: CommandRequest,
  { id, newRun, by, now, expiresAt }: Circumstances,
): StationDocument {
  let station = expireCommand(current, now);
  const refusal = refusalOf(station, command);
  if (refusal) throw refusal;

  if (command === 'start') {
    const details = { batch, model: modelFor(station, model), startedBy: by, startedAt: now };
    station = { ...station, run: { id: newRun, revision: 0, status: 'starting', ...details, commands: [] } };
  }
  const own = command === 'start' || station.run?.status === 'open' ? station.run?.id : undefined;
  const run = own ?? station.status?.run ?? newRun;
  return withCommand(station, { id, command, run, by, at: now, expiresAt, status: 'pending' });
}
