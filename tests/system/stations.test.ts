import { execFileSync } from 'node:child_process';
import { createWriteStream, readFileSync } from 'node:fs';
import { seededRandom, trainClassifier } from '@orrery/inspection/training';
import { Api, freePort, inputs, orrery, scratchFolder, startBackend, until } from '@orrery/test-kit';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  addStation,
  connectStation,
  HMI,
  PATIENT,
  WIDTH_SPEC,
  widthModel,
} from '../../services/hmi/src/plant.fixture.ts';
import { agentOf, cableTo, deployed, fileOf, mosquitto, startMosquitto } from './stations.fixture.ts';

const reaches = (station, count) => station.shows(`${count} parts`, ({ run }) => run.inspected >= count);

/** The machine data's own columns. Its failure modes give the answer away, and are left out. */
const MEASURED = [
  'Air temperature [K]',
  'Process temperature [K]',
  'Rotational speed [rpm]',
  'Torque [Nm]',
  'Tool wear [min]',
];

function madeUpMachineData() {
  const random = seededRandom(3);
  const rows = Array.from({ length: 4000 }, (_, index) => {
    const values = [300, 310, 1500, 40, 100].map((mean) => (mean * (0.5 + random())).toFixed(1));
    return [index, 'id', 'LMH'[index % 3], ...values, Number(Number(values[3]) > 55)].join(',');
  });
  return [['UDI', 'Product ID', 'Type', ...MEASURED, 'Machine failure'].join(','), ...rows].join('\n');
}

/** Trains on three rows in five, and judges the rest with onnxruntime itself, using none of the product's reading. */
async function trainedOn(csv) {
  const [header, ...lines] = csv.trimEnd().split('\n');
  const exampleOf = (line) => {
    const [, , type, ...numbers] = line.split(',');
    return { values: [...numbers.slice(0, 5).map(Number), Number(type === 'L')], label: Number(numbers[5]) };
  };
  const model = trainClassifier(lines.filter((_, at) => at % 5 < 3).map(exampleOf), { labels: 2 });
  const rest = lines.filter((_, at) => at % 5 >= 3);
  env.wasm.numThreads = 1;
  const measurements = new Tensor(
    'float32',
    rest.flatMap((line) => exampleOf(line).values),
    [rest.length, 6],
  );
  const { data } = (await (await InferenceSession.create(model)).run({ measurements })).probabilities;
  const fails = rest.flatMap((_, at) => (data[2 * at + 1] > data[2 * at] ? [at + 1] : []));
  return { model, input: fileOf([header, ...rest].join('\n')), parts: rest.length, fails };
}

describe('on the embedded broker', () => {
  let backend, admin, service;
  beforeAll(async () => {
    backend = await startBackend();
    ({ admin } = backend);
    service = await backend.start('hmi', { ...PATIENT, ORRERY_MQTT_PORT: String(await freePort()) });
  });
  afterAll(() => backend?.stop());

  // Without the real file, made-up rows of the same shape take the same journey.
  const data = inputs.missing ? `made-up rows (ai4i2020.csv ${inputs.skipReason})` : 'ai4i2020.csv';
  test(`counts on ${data} equal the model's own, through a cut link, a killed service and a killed agent`, async () => {
    const csv = inputs.missing ? madeUpMachineData() : readFileSync(inputs.path('inspection/ai4i2020.csv'), 'utf8');
    const { model, input, parts, fails } = await trainedOn(csv);
    expect(fails.length).toBeGreaterThan(20);

    const station = await addStation(admin);
    const cable = await cableTo(station.credentials.url);
    const startAgent = agentOf(station, ['--input', input, '--rate', String(parts / 20)], cable.url);
    const agent = await startAgent();
    await deployed(admin, station, model, {
      key: 'machine',
      inputs: [...MEASURED, 'Type=L'],
      labels: ['ok', 'failure'],
    });
    const run = await station.command('start', { batch: 'rest' });
    const more = async () => reaches(station, (await station.view()).run.inspected + 1);

    await more();
    await service.kill();
    await service.restart();
    await more();
    cable.pull();
    expect((await station.shows('offline', ({ online }) => !online)).run.inspected).toBeLessThan(parts);
    await agent.signal('SIGKILL');
    await startAgent();
    cable.plug();
    await station.shows('the end of its input', ({ notice }) => notice === 'The input has ended.');
    await reaches(station, parts);
    await station.command('end');

    const counts = { inspected: parts, failed: fails.length, defects: [{ label: 'failure', count: fails.length }] };
    expect((await station.view()).run).toMatchObject({ id: run, ...counts });
    const exported = (await admin.get(`${HMI}/runs/${run}/export?verdict=fail`)).trim().split('\r\n').slice(1);
    expect(exported.map((line) => Number(line.split(',')[2]))).toEqual(fails);
    expect(exported[0]).toMatch(/,machine,1$/);
  });

  test('an agent on a pipe obeys a pause, fails an unreadable part, and changes model only between runs', async () => {
    const station = await addStation(admin);
    const pipe = `${scratchFolder()}/pipe`;
    execFileSync('mkfifo', [pipe]);
    const agent = await agentOf(station, ['--input', pipe, '--part', 'serial'])();
    const line = createWriteStream(pipe).on('error', () => undefined);
    onTestFinished(() => void line.destroy());
    line.write('\ufeffSerial;HEIGHT;Width [mm]\r\n');
    const judged = async (run) =>
      (await admin.get(`${HMI}/runs/${run}/results`)).items.map(
        ({ part, label, model }) => `${part} ${label} v${model.version}`,
      );

    await deployed(admin, station, widthModel(10), { key: 'width', ...WIDTH_SPEC });
    const first = await station.command('start');
    line.write('001;1;7,5\r\n002;1;n/a\r\n');
    await reaches(station, 2);
    await station.command('pause');
    line.write('003;1;7,5\r\n');
    // Its padding makes this version several pieces long.
    await deployed(admin, station, widthModel(5, 100_000), { key: 'width' });
    expect((await station.view()).run.inspected).toBe(2);
    await station.command('continue');
    await reaches(station, 3);
    await station.command('end');
    expect(await judged(first)).toEqual(['001 good v1', '002 unreadable v1', '003 good v1']);
    expect(agent.output()).toContain('Line 3: "n/a" in Width [mm] is not a number.');

    line.write('004;1;7,5\r\n');
    const second = await station.command('start');
    await reaches(station, 1);
    expect(await judged(second)).toEqual(['004 wide v2']);
    await admin.post(`${station.path}/models/width/rollback`);
    await station.shows('the earlier version', ({ deployments }) => deployments[0].heldVersion === 1);
    expect((await station.view()).run.model.version).toBe(2);
  });

  test('an agent that cannot work says why, and ends', async () => {
    const { key, credentials } = await addStation(admin);
    const attempt = (input, password = credentials.password) =>
      orrery(['station', '--key', key, '--broker', credentials.url, '--input', input], {
        env: { ORRERY_STATION_PASSWORD: password },
        cwd: scratchFolder(),
      });
    const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) });
    expect(await attempt(fileOf('Width,Height\n1,2\n'), 'wrong')).toMatchObject(failure(`refused the key "${key}"`));
    expect(await attempt(fileOf('Width,Height\n1,2\n1,2,3\n'))).toMatchObject(failure('Line 3'));
  });
});

test("on the plant's broker two instances count each result once, also when one dies and the broker restarts", async ({
  skip,
}) => {
  skip(!mosquitto, 'needs mosquitto');
  const broker = await startMosquitto();
  const backend = await startBackend();
  onTestFinished(() => backend.stop());
  const first = await backend.start('hmi', { ...PATIENT, MQTT_URL: broker.url });
  const second = await backend.start('hmi', { ...PATIENT, MQTT_URL: broker.url });
  const api = new Api(second.url, backend.admin.token);

  const [plain, station] = [await addStation(api), await addStation(api)];
  expect(plain.credentials.url).toBe(broker.url);
  const device = await connectStation(plain, { status: { state: 'idle' } });
  const input = fileOf(['Width,Height', ...Array.from({ length: 2000 }, (_, at) => `${at % 20}.5,1`)].join('\n'));
  await agentOf(station, ['--input', input, '--rate', '150'])();
  await deployed(api, station, widthModel(15), { key: 'width', ...WIDTH_SPEC });
  const run = await plain.command('start');
  await station.command('start');
  await reaches(station, 1);

  await device.inspect(run, 'pf'.repeat(150));
  await first.kill();
  await device.inspect(run, 'pf'.repeat(50));
  await reaches(plain, 400);
  expect(await plain.shows('online', ({ online }) => online)).toMatchObject({
    state: 'running',
    run: { inspected: 400, failed: 200 },
  });
  expect(device.commands).toHaveLength(1);

  // The new broker remembers nothing, not even the last will of the station that does not come back.
  await broker.kill();
  await station.shows('offline', ({ online }) => !online);
  await broker.start();
  await until('the agent to return', async () => (await station.view()).online);
  expect((await reaches(station, 2000)).run).toMatchObject({ inspected: 2000, failed: 500 });
  expect((await plain.view()).online).toBe(false);
});
