import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import path from 'node:path';
import { findProgram, freePort, scratchFolder, spawnOrrery, until, watch } from '@orrery/test-kit';
import { onTestFinished } from 'vitest';
import { formOf, HMI } from '../../services/hmi/src/plant.fixture.ts';

export function fileOf(content, name = 'parts.csv') {
  const file = path.join(scratchFolder(), name);
  writeFileSync(file, content);
  return file;
}

/** Runs `orrery station` until the test ends. Starting it again uses the same folder. */
export function agentOf({ key, credentials }, args, broker = credentials.url) {
  const all = ['station', '--key', key, '--broker', broker, '--data', scratchFolder(), ...args];
  return async () => {
    const agent = await spawnOrrery(all, { env: { ORRERY_STATION_PASSWORD: credentials.password } });
    onTestFinished(async () => void (await agent.signal('SIGKILL')));
    return agent;
  };
}

export async function deployed(api, station, file, fields) {
  const { key, version } = await api.post(`${HMI}/models`, formOf(file, fields));
  await api.post(`${HMI}/models/${key}/versions/${version}/deployments`, { stations: [station.key] });
  await station.shows('its model', ({ online, deployments }) => online && deployments[0].status === 'ready');
}

/** A cable to the broker that a test can pull out. */
export async function cableTo(url) {
  const sockets = new Set();
  let plugged = true;
  const server = createServer((near) => {
    if (!plugged) return near.destroy();
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.on('error', () => undefined).on('close', () => to.destroy()));
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return {
    url: `mqtt://127.0.0.1:${server.address().port}`,
    pull() {
      plugged = false;
      for (const socket of sockets) socket.destroy();
    },
    plug: () => void (plugged = true),
  };
}

export const mosquitto = findProgram('mosquitto');

export async function startMosquitto() {
  const port = await freePort();
  const settings = fileOf(`listener ${port} 127.0.0.1\nallow_anonymous true\n`, 'mosquitto.conf');
  let broker;
  async function start() {
    broker = watch(spawn(mosquitto, ['-c', settings]));
    await until('mosquitto', () => broker.output().includes('running'));
  }
  await start();
  const kill = async () => void (await broker.signal('SIGKILL'));
  onTestFinished(kill);
  return { url: `mqtt://127.0.0.1:${port}`, start, kill };
}
