import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { onnxFile } from '@orrery/inspection/training';
import { until, type Api } from '@orrery/test-kit';
import mqtt from 'mqtt';

export const HMI = '/api/hmi';

/** A busy machine must not make a command expire, except in the tests that ask for it. */
export const PATIENT = { ORRERY_COMMAND_SECONDS: '60' };

const STATE_AFTER = { start: 'running', continue: 'running', pause: 'paused', end: 'idle' };

/** A station as an administrator sees it through the API. */
export async function addStation(api: Api, key = `s-${randomBytes(4).toString('hex')}`) {
  const { mqtt: credentials } = await api.post(`${HMI}/stations`, { key, name: `Station ${key}` });
  const path = `${HMI}/stations/${key}`;
  const view = () => api.get(path);
  const shows = (what, holds) => until(`${key}: ${what}`, async () => [await view()].find(holds), 120_000);
  return {
    key,
    name: `Station ${key}`,
    path,
    credentials,
    view,
    shows,
    /** Gives a command, waits for its confirmation, and returns its run's id. */
    async command(command, details = {}) {
      const { id, run } = await api.post(`${path}/commands`, { command, ...details });
      await shows(`${command} confirmed`, (one) => one.command.id === id && one.command.status === 'confirmed');
      return run;
    },
  };
}

/** A vendor's station, which speaks only the four messages of the contract. */
export async function connectStation(station, options = {}) {
  const { url, username, password } = station.credentials;
  const topic = (name) => `orrery/stations/${station.key}/${name}`;
  const will = { topic: topic('status'), payload: '{"online":false}', qos: 1, retain: true };
  const client = await mqtt.connectAsync(url, { username, password, will, reconnectPeriod: 0, ...options });
  client.on('error', () => undefined);
  const publish = (name, message) =>
    client.publishAsync(topic(name), JSON.stringify(message), { qos: 1, retain: name === 'status' });
  const seqs = new Map();

  const device = {
    client,
    publish,
    commands: [],
    obeys: true,
    ack: ({ id, command }) => publish('ack', { id, state: STATE_AFTER[command] }),
    /** Sends the next results of a run: `p` passes and `f` fails. */
    inspect(run, verdicts) {
      const results = [...verdicts].map((mark) => {
        seqs.set(run, (seqs.get(run) ?? 0) + 1);
        return {
          run,
          seq: seqs.get(run),
          ...(mark === 'f' ? { verdict: 'fail', label: 'scratch' } : { verdict: 'pass' }),
        };
      });
      return Promise.all(results.map((result) => publish('result', result)));
    },
    /** As a pulled plug: no goodbye. */
    cut: () => client.endAsync(true),
    closed: once(client, 'close').catch(() => undefined),
  };
  client.on('message', (_, payload) => {
    const command = JSON.parse(payload.toString());
    device.commands.push(command);
    if (device.obeys) device.ack(command).catch(() => undefined);
  });
  await client.subscribeAsync(topic('command'), { qos: 1 });
  await publish('status', { online: true, ...options.status });
  await station.shows('online', ({ online }) => online);
  return device;
}

export async function onlineStation(api: Api) {
  const station = await addStation(api);
  return { ...station, device: await connectStation(station) };
}

export function formOf(file, fields = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields))
    form.set(name, Array.isArray(value) ? JSON.stringify(value) : value);
  form.set('file', new Blob([file]), 'upload');
  return form;
}

/** A model of `Width` and `Height` that fails a part as `wide` where its width is over the limit. */
export const widthModel = (limit, padding = 0) =>
  onnxFile({
    inputs: [{ name: 'sizes', shape: ['parts', 2] }],
    outputs: [{ name: 'scores', shape: ['parts', 2] }],
    constants: [
      { name: 'weights', shape: [2, 2], values: [0, 1, 0, 0] },
      { name: 'bias', shape: [2], values: [0, -limit] },
      { name: 'padding', shape: [padding], values: Array.from({ length: padding }, (_, index) => index) },
    ],
    nodes: [
      { op: 'Gemm', inputs: ['sizes', 'weights', 'bias'], output: 'logits' },
      { op: 'Softmax', inputs: ['logits'], output: 'scores' },
    ],
  });

export const WIDTH_SPEC = { inputs: ['Width', 'Height'], labels: ['good', 'wide'] };
