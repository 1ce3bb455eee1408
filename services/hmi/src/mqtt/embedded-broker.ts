import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { hostname } from 'node:os';
import { fromStation, splitTopic, topicOf } from '@orrery/inspection';
import { Aedes, type AuthenticateError, type Client } from 'aedes';
import type { Context } from '../settings.ts';
import { checkPassword } from '../stations/password.ts';
import { deliveryOf, type Link, type Receive } from './link.ts';
import { recordLink, releaseLink } from './presence.ts';

interface Connection {
  station: string;
  passwordHash: string;
  since: number;
  /** It has said that the station is online. A tool that only listens with the same password has not. */
  announced?: boolean;
}

/** The broker would otherwise buffer a packet of up to 256 MB, from anyone, before anything could refuse it. */
const LARGEST_PACKET = 1024 * 1024;
const SERVER_UNAVAILABLE = 3;
const BAD_CREDENTIALS = 4;

const refusal = (returnCode: number) => Object.assign(new Error('refused'), { returnCode }) as AuthenticateError;

function hasExpired(command: Buffer | string): boolean {
  return Date.parse((JSON.parse(command.toString()) as { expiresAt: string }).expiresAt) <= Date.now();
}

export function embeddedBroker({ settings, log }: Context): Link {
  const { ORRERY_MQTT_HOST: host, ORRERY_MQTT_PORT: wantedPort } = settings;
  const connections = new Map<Client, Connection>();
  /** Outlives the connection, since a last will is published after its end. */
  const stationOf = new WeakMap<Client, string>();
  const readAtLastPacket = new WeakMap<object, number>();
  let broker: Aedes | undefined;
  let server: Server | undefined;
  let port = wantedPort;
  let closing = false;

  const sawPacket = ({ conn }: Client) => readAtLastPacket.set(conn, (conn as Socket).bytesRead);
  const stations = () => [...connections.values()].map(({ station }) => station);
  const renew = async () =>
    void (await recordLink(`${hostname()}:${port}`, [...new Set(stations())], { takeOver: true }));

  function guard(aedes: Aedes, receive: Receive): void {
    // Client ids are the station's own, so that one cannot take over another's session.
    aedes.preConnect = (_client, packet, done) => {
      if (packet.clientId) packet.clientId = `${packet.username}/${packet.clientId}`;
      done(null, true);
    };

    aedes.authenticate = (client, station = '', password, done) => {
      checkPassword(station, Buffer.from(password ?? '')).then(
        (passwordHash) => {
          if (!passwordHash || client.closed) return done(refusal(BAD_CREDENTIALS), false);
          connections.set(client, { station, passwordHash, since: Date.now() });
          stationOf.set(client, station);
          client.conn.once('close', () => setImmediate(() => forget(client)));
          done(null, true);
        },
        () => done(refusal(SERVER_UNAVAILABLE), false),
      );
    };

    /** The connection's end is the news, with or without a last will, unless the station has connected anew. */
    function forget(client: Client): void {
      const connection = connections.get(client);
      connections.delete(client);
      if (!connection?.announced || closing) return;
      const { station } = connection;
      if ([...connections.values()].some((other) => other.station === station && other.announced)) return;
      receive({ station, topic: 'status', payload: '{"online":false}' }).catch(() => undefined);
    }

    aedes.authorizeSubscribe = (client, subscription, done) => {
      const own = splitTopic(subscription.topic)?.station;
      done(null, own !== undefined && own === stationOf.get(client) ? subscription : null);
    };

    // The broker acknowledges a message once this allows it, so it is stored first.
    aedes.authorizePublish = (client, { topic: address, payload }, done) => {
      const own = client && stationOf.get(client);
      const { station, topic = '' } = splitTopic(address) ?? {};
      if (!own || station !== own || !Object.hasOwn(fromStation, topic)) {
        log.warn({ station: own, topic: address }, 'a station may not publish here');
        return done(new Error('not one of its own topics'));
      }
      const connection = connections.get(client);
      // Only a last will is let through unstored: anything else would be acknowledged, and so lost.
      if (!connection || client.closed) return done(topic === 'status' ? null : new Error('the connection has ended'));
      sawPacket(client);
      if (topic === 'status') connection.announced = true;
      receive({ station, topic, payload }).then(() => done(), done);
    };

    // A station with a persistent session is sent again what it had not acknowledged.
    aedes.authorizeForward = (_client, packet) =>
      packet.topic.endsWith('/command') && hasExpired(packet.payload) ? null : packet;
    aedes.on('ping', (_packet, client) => sawPacket(client));
    aedes.on('ack', (_packet, client) => sawPacket(client));
  }

  return {
    async open(receive) {
      const aedes = (broker = await Aedes.createBroker({ connectTimeout: 10_000, maxClientsIdLength: 200 }));
      guard(aedes, receive);
      server = createServer({ noDelay: true }, (socket) => {
        aedes.handle(socket);
        socket.on('readable', () => {
          if (socket.bytesRead - (readAtLastPacket.get(socket) ?? 0) > LARGEST_PACKET) socket.destroy();
        });
      });
      await once(server.listen(wantedPort, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
        const why = cause.code === 'EADDRINUSE' ? 'it is in use' : cause.message;
        throw new Error(`The MQTT broker cannot listen on ${host}:${wantedPort}: ${why}.`, { cause });
      });
      port = (server.address() as AddressInfo).port;
      await renew();
    },
    address(callersHost) {
      const name = host === '0.0.0.0' || host === '::' ? callersHost : host.includes(':') ? `[${host}]` : host;
      return `mqtt://${name}:${port}`;
    },
    reaches: (station) => stations().includes(station),
    send(station, { topic, message }) {
      const packet = { topic: topicOf(station, topic), payload: JSON.stringify(message), ...deliveryOf(topic) };
      broker?.publish({ cmd: 'publish', dup: false, ...packet }, () => undefined);
    },
    admit(passwordHashes, readAt) {
      for (const [client, { station, passwordHash, since }] of connections) {
        if (since < readAt && passwordHashes.get(station) !== passwordHash) client.close();
      }
    },
    renew,
    async close() {
      closing = true;
      server?.close();
      await new Promise<void>((resolve) => (broker ? broker.close(resolve) : resolve()));
      await releaseLink().catch(() => undefined);
    },
  };
}
