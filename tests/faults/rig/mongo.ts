import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { findMongod, spawnMongod, type MongodProcess } from '@orrery/embedded-mongo';
import { freePort, scratchFolder, until } from '@orrery/test-kit';
import { mongo } from 'mongoose';
import { range } from './round.ts';

export const ELECTION_TIMEOUT_MS = 2000;

export const PASSWORD = randomBytes(24).toString('hex');
export const USER = { createUser: 'orrery', pwd: PASSWORD, roles: ['root'] };

/** One mongod, which keeps its port and its files when it is started again. */
export async function startMember(options: string[] = []) {
  const { command } = await findMongod();
  const folder = scratchFolder();
  mkdirSync(path.join(folder, 'db'));
  const port = await freePort();
  const host = `127.0.0.1:${port}`;
  let server: MongodProcess;

  const member = {
    host,
    uri: `mongodb://orrery:${PASSWORD}@${host}/?directConnection=true`,
    async start() {
      server = spawnMongod(command, folder, port, options);
      if (!(await server.listening())) throw new Error(`mongod ended with ${await server.exited}.`);
    },
    stop: () => server.stop(),
    async kill() {
      server.signal('SIGKILL');
      await server.exited;
    },
    freeze() {
      server.signal('SIGSTOP');
      return () => server.signal('SIGCONT');
    },
    run: (document: object) => runAt(member.uri, document),
    /** Until there is a user, a local connection may set the server up. */
    runFirst: (document: object) => runAt(`mongodb://${host}/?directConnection=true`, document),
  };
  await member.start();
  return member;
}

export async function runAt(uri: string, command: object) {
  const client = new mongo.MongoClient(uri, { serverSelectionTimeoutMS: 5000 });
  try {
    return await client.db('admin').command(command);
  } finally {
    await client.close();
  }
}

export async function startStandalone() {
  const member = await startMember();
  await member.runFirst(USER);
  return { ...member, uri: `mongodb://orrery:${PASSWORD}@${member.host}`, end: member.kill };
}

export function writeKeyFile(): string {
  const keyFile = path.join(scratchFolder(), 'key');
  writeFileSync(keyFile, randomBytes(24).toString('hex'), { mode: 0o600 });
  return keyFile;
}

export async function startReplicaSet() {
  const options = ['--replSet', 'faults', '--keyFile', writeKeyFile(), '--oplogSize', '200'];
  const members = await Promise.all(range(3).map(() => startMember(options)));

  const states = () => Promise.all(members.map((member) => member.runFirst({ hello: 1 })));
  /** Waits for one primary and two secondaries. */
  const whole = () =>
    until('a whole replica set', async () => {
      const hellos = await states();
      const primary = members.find((_, index) => hellos[index].isWritablePrimary);
      const secondaries = members.filter((_, index) => hellos[index].secondary);
      return primary && secondaries.length === 2 ? { primary, secondaries } : undefined;
    });

  await members[0].runFirst({
    replSetInitiate: {
      _id: 'faults',
      members: members.map(({ host }, _id) => ({ _id, host })),
      settings: { electionTimeoutMillis: ELECTION_TIMEOUT_MS, heartbeatIntervalMillis: 500 },
    },
  });
  await (await whole()).primary.runFirst({ ...USER, writeConcern: { w: 3 } });
  return {
    uri: `mongodb://orrery:${PASSWORD}@${members.map(({ host }) => host).join(',')}/?replicaSet=faults`,
    whole,
    end: async () => void (await Promise.all(members.map((member) => member.kill()))),
  };
}
