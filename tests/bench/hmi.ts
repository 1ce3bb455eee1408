// 50 stations send 100 results a second each, while a panel watches. Exits 1 if a result is lost or the panel stalls.
// Usage: npx tsx tests/bench/hmi.ts [--stations 50] [--rate 100] [--seconds 120]
import { cpus, loadavg } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startMongo } from '@orrery/embedded-mongo';
import { openSocket, scratchFolder, startBackend } from '@orrery/test-kit';
import mongoose from 'mongoose';
import { HMI, onlineStation, PATIENT } from '../../services/hmi/src/plant.fixture.ts';

const number = (fallback: number) => ({ type: 'string', default: String(fallback) }) as const;
const { values } = parseArgs({ options: { stations: number(50), rate: number(100), seconds: number(120) } });
const [count, rate, seconds] = [Number(values.stations), Number(values.rate), Number(values.seconds)];
const PANEL_STALE_MS = 2400;

const percentile = (all: number[], share: number) =>
  Math.round(all.toSorted((a, b) => a - b)[Math.ceil(all.length * share) - 1] ?? 0);

const mongo = await startMongo(path.join(scratchFolder(), 'mongo'));
const backend = await startBackend({ MONGODB_URI: mongo.uri });
try {
  const { admin } = backend;
  const service = await backend.start('hmi', { ...PATIENT, LOG_LEVEL: 'warn' });
  await admin.post(`${HMI}/alarm-rules`, { name: 'Fail rate', kind: 'fail-rate', limit: 20, window: 200 });
  const stations = [];
  for (let made = 0; made < count; made += 1) {
    const station = await onlineStation(admin);
    stations.push({ ...station, run: await station.command('start') });
  }

  async function metric(name: string): Promise<number> {
    const text = await (await fetch(`${service.url}/metrics`)).text();
    return Number(new RegExp(`^${name} (.+)$`, 'm').exec(text)?.[1]);
  }

  const { socket, messages } = await openSocket(`${service.url}${HMI}/live`, admin.headers);
  socket.send(JSON.stringify({ watch: [stations[0]?.key] }));
  const gaps: number[] = [];
  let heardAt = performance.now();
  socket.on('message', () => {
    gaps.push(performance.now() - heardAt);
    heardAt = performance.now();
    messages.length = 0;
  });

  const memory: number[] = [];
  const sampling = setInterval(
    () => void metric('process_resident_memory_bytes').then((bytes) => memory.push(Math.round(bytes / 2 ** 20))),
    (seconds * 1000) / 8,
  );
  const cpuBefore = await metric('process_cpu_seconds_total');
  const began = performance.now();
  const each = rate * seconds;
  const waits: number[] = [];

  // Results are sent by the clock, whether or not the earlier ones have been acknowledged.
  await Promise.all(
    stations.map(async ({ device, run }, index) => {
      await sleep((index * 100) / count);
      const sending = [];
      for (let sent = 0; sent < each; await sleep(100)) {
        const due = Math.min(each, Math.floor(((performance.now() - began) * rate) / 1000));
        const verdicts = Array.from({ length: due - sent }, (_, at) => ((sent + at + 1) % 20 === 0 ? 'f' : 'p'));
        const sentAt = performance.now();
        sending.push(device.inspect(run, verdicts).then(() => void waits.push(performance.now() - sentAt)));
        sent = due;
      }
      await Promise.all(sending);
    }),
  );
  const took = (performance.now() - began) / 1000;
  gaps.push(performance.now() - heardAt);
  clearInterval(sampling);
  socket.close();
  const cpu = (await metric('process_cpu_seconds_total')) - cpuBefore;

  const runs = await Promise.all(stations.map(async ({ view }) => (await view()).run));
  const counted = runs.reduce((sum, { inspected }) => sum + inspected, 0);
  const database = await mongoose
    .createConnection(mongo.uri, { dbName: `${service.env.ORRERY_DATABASE}_hmi` })
    .asPromise();
  const stored = await database.collection('results').countDocuments();
  await database.close();
  await Promise.all(stations.map(({ device }) => device.cut()));

  console.table({
    Machine: `${cpus().length} x ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`,
    'Sent, counted, stored': `${count * each}, ${counted}, ${stored}`,
    'Results a second': Math.round(counted / took),
    'Until stored, ms (median, 99%)': `${percentile(waits, 0.5)}, ${percentile(waits, 0.99)}`,
    'Between panel updates, ms (median, longest)': `${percentile(gaps, 0.5)}, ${percentile(gaps, 1)}`,
    "The service's memory over the run, MB": memory.join(', '),
    "The service's CPU, cores": (cpu / took).toFixed(2),
  });
  if (counted !== count * each || stored !== counted || percentile(gaps, 1) > PANEL_STALE_MS) process.exitCode = 1;
} finally {
  await backend.stop();
  await mongo.stop();
}
