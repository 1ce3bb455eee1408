import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { writeWhole } from '@orrery/embedded-mongo';
import type { PortalClient } from '../../portal/client.ts';
import { unlessPresent, type AgentContext, type DemoAgent, type DemoContext, type DemoPart } from '../context.ts';
import { asCsv, INPUTS, LABELS, syntheticParts, TEMPERATURE } from './synthetic-parts.ts';
import { trainDemoModel } from './train.ts';

const API = '/api/hmi';
const MODEL = 'plate-surface';

/** The second press has a bad spell half a minute into its parts, which raises an alarm and orders a repair. */
const STATIONS = [
  { key: 'press-1', name: 'Press 1', location: 'Hall A, line 1', serial: 'PX-2041', defectShare: () => 0.025 },
  {
    ...{ key: 'press-2', name: 'Press 2', location: 'Hall A, line 2', serial: 'PX-2057' },
    defectShare: (index: number) => (index >= 150 && index < 230 ? 0.45 : 0.035),
  },
];

const stations = STATIONS.map(({ key }) => key);
const RULES = [
  {
    name: 'High fail rate',
    kind: 'fail-rate',
    limit: 20,
    window: 50,
    deadband: 8,
    priority: 'high',
    orderRepair: true,
  },
  { name: 'Fails in a row', kind: 'consecutive-fails', limit: 5, deadband: 10, priority: 'medium' },
  { name: 'Die too hot', kind: 'telemetry-high', metric: TEMPERATURE, limit: 65, deadband: 3, priority: 'medium' },
  { name: 'Connection lost', kind: 'offline', limit: 30, deadband: 5, priority: 'low' },
].map((rule) => ({ ...rule, stations }));

const PLANS = [
  { station: 'press-1', name: 'Calibrate the gauges', basis: 'days', every: 90 },
  { station: 'press-1', name: 'Clean the optics', basis: 'hours', every: 8 },
  { station: 'press-2', name: 'Regrind the die', basis: 'parts', every: 20_000 },
];

/** A backup carries this file. The stations' own folders are made again from nothing. */
const passwordsIn = (dataFolder: string) => path.join(dataFolder, 'demo-stations.json');

async function addMissing(admin: PortalClient, list: string, wanted: { name: string }[]): Promise<void> {
  const { items } = await admin.get<{ items: { name: string }[] }>(list);
  for (const one of wanted) if (!items.some(({ name }) => name === one.name)) await admin.post(list, one);
}

async function addModel(admin: PortalClient): Promise<void> {
  if ((await admin.get<{ total: number }>(`${API}/models?q=${MODEL}`)).total === 0) {
    const form = new FormData();
    form.set('key', MODEL);
    form.set('name', 'Plate surface (synthetic data)');
    form.set('note', 'Trained on synthetic measurements that the demo generates. It says nothing about real parts.');
    form.set('inputs', JSON.stringify(INPUTS));
    form.set('labels', JSON.stringify(LABELS));
    form.set('file', new Blob([new Uint8Array(trainDemoModel())]), `${MODEL}.onnx`);
    await admin.post(`${API}/models`, form);
  }
  await admin.post(`${API}/models/${MODEL}/versions/1/deployments`, { stations });
}

async function load({ admin, dataFolder }: DemoContext): Promise<void> {
  type Credentials = { mqtt: { password: string } };
  const passwords: Record<string, string> = {};
  for (const { defectShare: _, ...station } of STATIONS) {
    const details = {
      ...station,
      vendor: 'orrery station',
      description: 'A demo station. It inspects synthetic data.',
    };
    const { mqtt } =
      (await unlessPresent(admin.post<Credentials>(`${API}/stations`, details))) ??
      (await admin.post<Credentials>(`${API}/stations/${station.key}/password`));
    passwords[station.key] = mqtt.password;
  }
  await writeWhole(passwordsIn(dataFolder), JSON.stringify(passwords));
  await addModel(admin);
  await addMissing(admin, `${API}/alarm-rules`, RULES);
  await addMissing(admin, `${API}/maintenance/plans`, PLANS);
}

async function agents({ dataFolder, broker }: AgentContext): Promise<DemoAgent[]> {
  const saved = await readFile(passwordsIn(dataFolder), 'utf8').catch(() => '{}');
  const passwords = JSON.parse(saved) as Record<string, string>;
  const found: DemoAgent[] = [];
  for (const [index, { key, defectShare }] of STATIONS.entries()) {
    const password = passwords[key];
    if (!password) continue;
    const folder = path.join(dataFolder, 'stations', key);
    const input = path.join(folder, 'synthetic-parts.csv');
    if (!existsSync(input)) await writeWhole(input, asCsv(syntheticParts(2000, 10 + index, defectShare)));
    const where = ['--key', key, '--broker', broker, '--input', input, '--data', folder];
    const how = ['--rate', '5', '--loop', '--keep-trying', '--quiet', '--part', 'Serial', '--telemetry', TEMPERATURE];
    found.push({
      name: `station ${key}`,
      args: ['station', ...where, ...how],
      env: { ORRERY_STATION_PASSWORD: password },
    });
  }
  return found;
}

export const hmi: DemoPart = { name: 'hmi', load, agents };
