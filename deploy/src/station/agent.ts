import { once } from 'node:events';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { lockFolder } from '@orrery/embedded-mongo';
import { findColumn, STATION_KEY, type Addressed, type ToStation } from '@orrery/inspection';
import type { StationOptions } from './command.ts';
import { connectStation } from './connection.ts';
import { Input, openSource } from './input.ts';
import { Inspector } from './inspector.ts';
import { Journal } from './journal.ts';
import { ModelStore } from './model-store.ts';
import { Outbox } from './outbox.ts';
import { telemetryOf } from './telemetry.ts';

const HEARTBEAT_SECONDS = 1;

function checkedOptions({ key, broker, loop, rate, data }: StationOptions): { password: string; folder: string } {
  const password = process.env.ORRERY_STATION_PASSWORD?.trim();
  if (!password) throw new Error("ORRERY_STATION_PASSWORD is not set. The Equipment page gives a station's password.");
  if (!STATION_KEY.test(key)) throw new Error(`"${key}" is not a station's key.`);
  if (!/^(mqtts?|wss?):\/\/./.test(broker) || !URL.canParse(broker)) {
    throw new Error('--broker must be an address such as mqtt://127.0.0.1:1883.');
  }
  if (loop && !rate) throw new Error('--loop needs --rate.');
  // Two portals may each have a station of this key, and their runs must not mix.
  const own = `${key}@${new URL(broker).host.replace(/[^\w.-]/g, '-')}`;
  return { password, folder: data ?? path.join('.orrery-station', own) };
}

/** Runs until a signal, or until the broker refuses the station. */
export async function runAgent(options: StationOptions): Promise<void> {
  const { key, telemetry = [] } = options;
  const { password, folder } = checkedOptions(options);
  const warn = (text: string) => console.error(`${key}: ${text}`);
  const tell = (text: string) => options.quiet || console.log(`${key}: ${text}`);

  const source = await openSource(options, warn);
  const absent = [...telemetry, options.part ?? []]
    .flat()
    .find((name) => source.header && !findColumn(source.header, name));
  if (absent) throw new Error(`${options.input} has no column "${absent}".`);
  await mkdir(folder, { recursive: true });
  if (!(await lockFolder(folder))) throw new Error(`Another agent is using ${folder}.`);

  const journal = new Journal(folder);
  const { fingerprint } = source;
  const line = fingerprint && journal.progress.input?.fingerprint === fingerprint ? journal.progress.input.line : 0;
  journal.save({ input: { fingerprint, line } });

  const models: ModelStore = new ModelStore(path.join(folder, 'models'), {
    ask: (request) => connection.send('fetch', request),
    check(model) {
      const fault = inspector.faultOf(model);
      if (fault) throw new Error(fault);
    },
    inUse: () => (journal.progress.state === 'idle' ? undefined : journal.progress.run?.model),
    onChange() {
      for (const { key: name, version, message } of models.faults) warn(`${name} v${version} was rejected. ${message}`);
      sendStatus();
    },
  });
  await models.open();
  const input = new Input(source, line, () => inspector.wake());
  const onResults = () => outbox.send();
  const inspector: Inspector = new Inspector({
    options,
    input,
    journal,
    models,
    onResults,
    onStatus: sendStatus,
    warn,
  });

  function sendStatus(): void {
    const { state, run } = journal.progress;
    connection.send('status', {
      ...{ online: true, state, run: run?.id, notice: inspector.notice, heartbeat: HEARTBEAT_SECONDS, receipts: true },
      models: models.held.map(({ key, version }) => ({ key, version })),
      modelFaults: models.faults,
    });
  }

  function onMessage({ topic, message }: Addressed<ToStation>): void {
    if (topic === 'receipt') return outbox.confirm(message);
    if (topic === 'file') return models.receive(message);
    if (topic === 'models') return void models.want(message.models).catch(stop);
    const ack = inspector.obey(message);
    connection.send('ack', ack);
    sendStatus();
    tell(ack.error ? `refused "${message.command}". ${ack.error}` : ack.state);
  }

  let stop: (error: Error) => void = () => undefined;
  const failure = new Promise<never>((_, reject) => (stop = reject));
  const connection = connectStation(options.broker, key, password, {
    onMessage,
    onFault: (text, refused) => (refused && !options.keepTrying ? stop(new Error(text)) : options.quiet || warn(text)),
    onConnect() {
      tell(`connected, ${journal.progress.state}`);
      sendStatus();
      outbox.sendAgain();
    },
  });
  const outbox: Outbox = new Outbox(journal, connection);
  setInterval(() => {
    outbox.tick();
    connection.send('telemetry', { values: telemetryOf(inspector.latest, input, telemetry, outbox.backlog) });
    inspector.latest = undefined;
  }, HEARTBEAT_SECONDS * 1000);

  try {
    await Promise.race([inspector.work(), failure, once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  } finally {
    inspector.close();
    await connection.close();
    // Standard input and timers would keep the process alive. All that matters is on disk.
    setImmediate(() => process.exit());
  }
}
