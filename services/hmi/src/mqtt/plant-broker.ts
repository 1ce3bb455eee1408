import { fromStation, splitTopic, topicOf, type FromStation } from '@orrery/inspection';
import type { IConnackPacket, MqttClient } from 'mqtt';
import type { Context } from '../settings.ts';
import { forgetAnnouncements } from '../stations/supervise.ts';
import { deliveryOf, type Link, type Receive } from './link.ts';
import { recordLink, releaseLink } from './presence.ts';

const TOPICS = Object.keys(fromStation).map((topic) => topicOf('+', topic as keyof FromStation));
const SESSION_SECONDS = 7 * 86_400;
const UNSUPPORTED_VERSION = new Set<unknown>([1, 132]);
const ACKNOWLEDGED_LATER = new Error('acknowledged once stored');

const puback = (id: number) => Buffer.from([0x40, 2, id >> 8, id & 0xff]);

/**
 * One instance at a time holds the connection, under one client id and a persistent session. So a station's messages
 * are heard in order, and the broker keeps them while another instance takes over.
 */
export function plantBroker({ settings, log }: Context, url: string): Link {
  const shown = new URL(url);
  shown.username = shown.password = '';
  let receive: Receive;
  let client: MqttClient | undefined;
  let subscribed = false;
  let protocolVersion: 4 | 5 = 5;
  let lastFault = '';

  /** The library would wait for each message to be stored before it read the next, so acknowledging is done here. */
  function acknowledgeOnceStored(connection: MqttClient): void {
    let inOrder: Promise<unknown> = Promise.resolve();
    connection.handleMessage = ({ topic: address, payload, retain, qos, messageId = 0 }, next) => {
      const { stream } = connection;
      const source = splitTopic(address);
      const stored = (source ? receive({ ...source, payload, replayed: retain }) : Promise.resolve()).then(
        () => true,
        () => false,
      );
      inOrder = inOrder.then(async () => {
        if (!(await stored)) stream.destroy();
        else if (qos === 1 && stream.writable) stream.write(puback(messageId));
      });
      next(qos === 1 ? ACKNOWLEDGED_LATER : undefined);
    };
  }

  async function subscribe(connection: MqttClient, { sessionPresent }: IConnackPacket): Promise<void> {
    if (!sessionPresent) await forgetAnnouncements();
    await connection.subscribeAsync(TOPICS, { qos: 1 });
    subscribed = true;
    lastFault = '';
    log.info({ broker: shown.href }, 'connected to the MQTT broker');
  }

  function report(error: Error): void {
    if (error.message !== lastFault) log.error({ broker: shown.href }, `MQTT_URL cannot be used: ${error.message}`);
    lastFault = error.message;
  }

  /** A connection is tried once. When it ends, the next renewal makes another. */
  async function connect(): Promise<void> {
    const { default: mqtt } = await import('mqtt');
    const connection = (client = mqtt.connect(url, {
      clientId: settings.ORRERY_MQTT_CLIENT_ID,
      clean: false,
      protocolVersion,
      keepalive: 2,
      connectTimeout: 5000,
      reconnectPeriod: 0,
      queueQoSZero: false,
      properties: { sessionExpiryInterval: SESSION_SECONDS, receiveMaximum: 5000 },
    }));
    acknowledgeOnceStored(connection);
    connection.on('connect', (answer) => {
      subscribe(connection, answer).catch((error: Error) => {
        report(error);
        connection.end(true);
      });
    });
    connection.on('error', (error) => {
      if ('code' in error && UNSUPPORTED_VERSION.has(error.code)) protocolVersion = 4;
      else report(error);
    });
    connection.on('close', () => client === connection && disconnect());
  }

  function disconnect(): void {
    const connection = client;
    client = undefined;
    subscribed = false;
    connection?.end(true);
  }

  async function renew(): Promise<void> {
    if (!(await recordLink('plant', subscribed ? 'all' : []))) disconnect();
    else if (!client) await connect();
  }

  return {
    async open(handler) {
      receive = handler;
      await renew();
    },
    address: () => shown.href.replace(/\/$/, ''),
    reaches: () => subscribed,
    send(station, { topic, message }) {
      const expiry = topic === 'command' ? { messageExpiryInterval: Math.ceil(settings.ORRERY_COMMAND_SECONDS) } : {};
      const options = { ...deliveryOf(topic), properties: expiry };
      client?.publish(topicOf(station, topic), JSON.stringify(message), options, () => undefined);
    },
    // The plant's broker keeps its own users.
    admit: () => undefined,
    renew,
    async close() {
      disconnect();
      await releaseLink().catch(() => undefined);
    },
  };
}
