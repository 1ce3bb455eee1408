import { spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { findMongod } from '@orrery/embedded-mongo';
import { findProgram, freePort, scratchFolder, until, watch } from '@orrery/test-kit';
import { PASSWORD, runAt, startMember, USER, writeKeyFile } from './mongo.ts';

export const SHARDS = ['north', 'south'];

/** The router that came with the tests' mongod, if that is new enough for the shard keys of docs/performance.md. */
export async function findMongos(): Promise<string | undefined> {
  const { command, version } = await findMongod();
  const mongos = path.join(path.dirname(realpathSync(findProgram(command) ?? command)), 'mongos');
  return parseInt(version) >= 8 && existsSync(mongos) ? mongos : undefined;
}

async function startSetOfOne(name: string, role: '--configsvr' | '--shardsvr', keyFile: string) {
  const member = await startMember([role, '--replSet', name, '--keyFile', keyFile, '--oplogSize', '200']);
  const members = [{ _id: 0, host: member.host }];
  await member.runFirst({ replSetInitiate: { _id: name, configsvr: role === '--configsvr', members } });
  await until(`a primary of ${name}`, async () => (await member.runFirst({ hello: 1 })).isWritablePrimary);
  return { ...member, address: `${name}/${member.host}` };
}

/** Two shards and a config server, of one member each, behind one router. */
export async function startCluster(mongos: string) {
  const keyFile = writeKeyFile();
  const [config, ...shards] = await Promise.all([
    startSetOfOne('settings', '--configsvr', keyFile),
    ...SHARDS.map((name) => startSetOfOne(name, '--shardsvr', keyFile)),
  ]);
  const port = await freePort();
  const options = [
    ['--configdb', config.address, '--keyFile', keyFile],
    ['--bind_ip', '127.0.0.1', '--port', String(port), '--nounixsocket', '--networkMessageCompressors', 'disabled'],
    ['--logpath', path.join(scratchFolder(), 'mongos.log'), '--setParameter', 'diagnosticDataCollectionEnabled=false'],
  ];
  const router = watch(spawn(mongos, options.flat()));
  const end = () => Promise.all([router.signal('SIGKILL'), ...[config, ...shards].map((member) => member.kill())]);
  const uri = `mongodb://orrery:${PASSWORD}@127.0.0.1:${port}`;
  const run = (command: object) => runAt(uri, command);
  try {
    await until('the router', () => runAt(`mongodb://127.0.0.1:${port}`, USER));
    for (const { address } of shards) await run({ addShard: address });
  } catch (error) {
    await end();
    throw error;
  }
  return { uri, run, shards, end };
}
