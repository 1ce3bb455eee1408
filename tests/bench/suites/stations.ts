// 50 stations send 100 results a second each, with an alarm rule on and a panel watching. One long round.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startMongo } from '@orrery/embedded-mongo';
import { openSocket, scratchFolder, startBackend, type Api } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { HMI, onlineStation, PATIENT } from '../../../services/hmi/src/plant.fixture.ts';
import { median, range, timed } from '../figures.ts';
import { megabytesOf } from '../memory.ts';

const STATIONS = 50;
const RATE = 100;
const SECONDS = 90;
const PANEL_STALE_MS = 2400;

async function startRuns(admin: Api) {
  const stations = [];
  while (stations.length < STATIONS) {
    const station = await onlineStation(admin);
    stations.push({ ...station, run: await station.command('start') });
  }
  return stations;
}

/** Results are sent by the clock, whether or not the earlier ones have been acknowledged. */
async function inspect({ device, run }, index: number): Promise<void> {
  await sleep((index * 100) / STATIONS);
  const began = performance.now();
  const sending = [];
  for (let sent = 0; sent < RATE * SECONDS; await sleep(100)) {
    const due = Math.min(RATE * SECONDS, Math.floor(((performance.now() - began) * RATE) / 1000));
    sending.push(
      device.inspect(
        run,
        range(due - sent).map((at) => ((sent + at + 1) % 20 === 0 ? 'f' : 'p')),
      ),
    );
    sent = due;
  }
  await Promise.all(sending);
}

export default async function* stations() {
  const mongo = await startMongo(path.join(scratchFolder(), 'mongo'));
  const backend = await startBackend({ MONGODB_URI: mongo.uri });
  const client = new mongoose.mongo.MongoClient(mongo.uri);
  try {
    const { admin } = backend;
    const service = await backend.start('hmi', PATIENT);
    await admin.post(`${HMI}/alarm-rules`, { name: 'Fail rate', kind: 'fail-rate', limit: 20, window: 200 });
    const all = await startRuns(admin);

    const { socket, messages } = await openSocket(`${service.url}${HMI}/live`, admin.headers);
    socket.send(JSON.stringify({ watch: [all[0]?.key] }));
    const heard = [performance.now()];
    socket.on('message', () => {
      heard.push(performance.now());
      messages.length = 0;
    });
    const memory: number[] = [];
    const sampling = setInterval(async () => memory.push(await megabytesOf(service)), 1000);
    const ms = await timed(() => Promise.all(all.map(inspect)));
    heard.push(performance.now());
    clearInterval(sampling);
    socket.close();

    const runs = await Promise.all(all.map(async ({ view }) => (await view()).run));
    const counted = runs.reduce((sum, { inspected }) => sum + inspected, 0);
    const stored = await client.db(`${service.env.ORRERY_DATABASE}_hmi`).collection('results').countDocuments();
    await Promise.all(all.map(({ device }) => device.cut()));
    const sent = STATIONS * RATE * SECONDS;
    if (counted !== sent || stored !== sent) throw new Error(`Sent ${sent}, counted ${counted}, stored ${stored}.`);

    const third = (n: number) => median(memory.slice((memory.length * (n - 1)) / 3, (memory.length * n) / 3));
    const longestGap = Math.max(...heard.slice(1).map((at, n) => at - heard[n]!));
    yield {
      measure: 'Station results stored, with none lost',
      beside: 'As sent',
      unit: 'a second',
      target: { atLeast: 0.95 },
      rounds: [[(stored * 1000) / ms, STATIONS * RATE]],
    };
    yield {
      measure: "The panel's longest wait meanwhile",
      beside: 'What it marks as stale',
      unit: 'ms',
      target: { atMost: 1 },
      rounds: [[longestGap, PANEL_STALE_MS]],
    };
    yield {
      measure: "HMI's memory in the last third of that",
      beside: 'In the middle third',
      unit: 'MB',
      target: { atMost: 1.1 },
      rounds: [[third(3), third(2)]],
    };
  } finally {
    await client.close();
    await backend.stop();
    await mongo.stop();
  }
}
