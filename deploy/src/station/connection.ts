import { readMessage, splitTopic, topicOf, toStation } from '@orrery/inspection';
import type { Addressed, FromStation, ToStation } from '@orrery/inspection';
import mqtt from 'mqtt';

export interface Connection {
  readonly connected: boolean;
  /** Sends now or never. */
  send<Topic extends keyof FromStation>(topic: Topic, message: FromStation[Topic]): void;
  close(): Promise<void>;
}

export interface Listener {
  onConnect(): void;
  onMessage(message: Addressed<ToStation>): void;
  /** `refused` means that trying again will not help. */
  onFault(text: string, refused: boolean): void;
}

const REFUSALS = new Set<unknown>([4, 5]);
const OFFLINE = JSON.stringify({ online: false });

export function connectStation(broker: string, key: string, password: string, listener: Listener): Connection {
  const status = { topic: topicOf(key, 'status'), qos: 1, retain: true } as const;
  const client = mqtt.connect(broker, {
    username: key,
    password,
    clientId: `orrery-station-${key}`,
    // A clean session: a command that was sent while the station was away must never reach it.
    clean: true,
    resubscribe: false,
    keepalive: 2,
    connectTimeout: 5000,
    reconnectPeriod: 1000,
    reconnectOnConnackError: true,
    will: { ...status, payload: Buffer.from(OFFLINE) },
  });
  let connected = false;
  let lastFault = '';

  function fault(text: string, refused = false): void {
    if (text !== lastFault) listener.onFault(text, refused);
    lastFault = text;
  }

  client.on('connect', () => {
    const topics = Object.keys(toStation).map((topic) => topicOf(key, topic as keyof ToStation));
    // It says that it is online only once it can hear commands.
    client.subscribe(topics, { qos: 1 }, (error) => {
      if (error)
        return client.connected ? fault(`The broker refused the subscription: ${error.message}`, true) : undefined;
      connected = true;
      lastFault = '';
      listener.onConnect();
    });
  });
  client.on('close', () => {
    if (connected) fault('The connection was lost. Results are kept on disk until it is back.');
    connected = false;
  });
  client.on('error', (error) => {
    if ('code' in error && REFUSALS.has(error.code))
      fault(`The broker refused the key "${key}" with this password.`, true);
    else fault(`The broker cannot be reached, and will be tried again: ${error.message || error.name}`);
  });
  client.on('message', (address, payload, { retain }) => {
    const topic = splitTopic(address)?.topic ?? '';
    if (payload.length === 0 || (retain && topic === 'command')) return;
    const read = readMessage(toStation, topic, payload);
    if ('fault' in read) fault(`A message on ${address} was ignored: ${read.fault}`);
    else listener.onMessage(read);
  });

  return {
    get connected() {
      return connected;
    },
    send(topic, message) {
      const options = { qos: topic === 'telemetry' || topic === 'fetch' ? 0 : 1, retain: topic === 'status' } as const;
      if (client.connected) client.publish(topicOf(key, topic), JSON.stringify(message), options, () => undefined);
    },
    // With no goodbye, the broker sends the last will.
    close() {
      connected = false;
      return client.endAsync(true);
    },
  };
}
