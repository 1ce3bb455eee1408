import { freePort, startMongo, type EmbeddedMongo } from '@orrery/embedded-mongo';
import { SERVICES, type ServiceName } from '@orrery/routes';
import { databaseAt } from '../database.ts';
import { demoAgents, loadDemo } from '../demo/parts.ts';
import type { Installation } from '../installation.ts';
import { checkPort, lastingPort, localUrl } from './addresses.ts';
import type { StartOptions } from './command.ts';
import { mongoFolderIn, openDataFolder, type DataFolder } from './data-folder.ts';
import { prepareFirstStart } from './first-start.ts';
import { serviceEnvironments } from './service-settings.ts';
import { Supervised, type Program } from './supervised.ts';

export interface Started {
  url: string;
  ports: Record<ServiceName, number>;
  mqttPort: number;
  folder: DataFolder;
  mongo?: EmbeddedMongo;
}

/** The processes of one portal. `stop` may be called at any point of `start`. */
export class Portal {
  private readonly children: Supervised[] = [];
  private mongo?: Promise<EmbeddedMongo>;
  private stopping = false;

  constructor(
    private readonly options: StartOptions,
    private readonly parts: Installation,
  ) {}

  async start(): Promise<Started> {
    const { host, demo = false } = this.options;
    const built = { shell: this.parts.shell(), apps: this.parts.apps() };
    SERVICES.forEach(this.parts.service);
    const folder = await openDataFolder(this.options.data);
    const port = this.options.port ? await checkPort(this.options.port, host, '--port') : await this.anyPort();
    const mqttPort = await this.brokerPort(folder);

    const mongo = process.env.MONGODB_URI ? undefined : await this.startMongo(folder);
    const database = databaseAt(mongo?.uri ?? process.env.MONGODB_URI ?? '');
    await prepareFirstStart(folder, database, demo);
    const { firstStart } = folder.state;
    // A demo that was left half loaded is finished even without the flag.
    const withDemo = folder.state.demo !== undefined && (demo || firstStart !== undefined);

    const url = process.env.ORRERY_PUBLIC_URL || localUrl(host, port);
    const [admin, workOrders, hmi] = [await lastingPort(), await lastingPort(), await lastingPort()];
    const ports = { gateway: port, admin, 'work-orders': workOrders, hmi };
    const environments = serviceEnvironments({
      ...built,
      host,
      ports: { ...ports, mqtt: mqttPort },
      publicUrl: url,
      database,
      demo: withDemo,
      adminPassword: firstStart?.password,
    });
    const serve = (name: ServiceName, changes?: NodeJS.ProcessEnv) =>
      this.run({ name, file: this.parts.service(name), env: { ...environments[name], ...changes }, server: true });

    console.log('Starting the services');
    await serve('admin');
    await Promise.all([serve('work-orders'), serve('hmi')]);

    if (firstStart && folder.state.demo) {
      // Through a gateway of its own, so that the portal's address answers only once the company is whole.
      console.log('Loading the demo company');
      const privatePort = await lastingPort();
      const gateway = await serve('gateway', { HOST: '127.0.0.1', PORT: String(privatePort) });
      await loadDemo(localUrl('127.0.0.1', privatePort), folder.path, firstStart, folder.save);
      await gateway.stop();
    }
    await serve('gateway');

    if (withDemo) {
      const broker = localUrl(environments.hmi.ORRERY_MQTT_HOST ?? host, mqttPort).replace('http:', 'mqtt:');
      for (const { name, args, env } of await demoAgents({ dataFolder: folder.path, broker })) {
        await this.run({ name, file: this.parts.command(), args, env: { ...process.env, ...env }, server: false });
      }
    }
    return { url, ports, mqttPort, folder, mongo };
  }

  restart(name: ServiceName): void {
    this.children.findLast(({ program }) => program.name === name)?.restart();
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.children.map((child) => child.stop()));
    await this.mongo?.then(
      (mongo) => mongo.stop(),
      () => undefined,
    );
  }

  private async run(program: Program): Promise<Supervised> {
    if (this.stopping) throw new Error('The start was interrupted.');
    const child = new Supervised(program, (message) => console.error(`orrery: ${message}`));
    this.children.push(child);
    await child.start();
    return child;
  }

  private startMongo(folder: DataFolder): Promise<EmbeddedMongo> {
    if (this.stopping) throw new Error('The start was interrupted.');
    console.log('Starting MongoDB');
    return (this.mongo = startMongo(mongoFolderIn(folder.path), { onProgress: console.log }));
  }

  private async anyPort(): Promise<number> {
    await checkPort(0, this.options.host, '--port');
    return lastingPort(this.options.host);
  }

  /** Stations are configured with this port, so it stays the same from one start to the next if it can. */
  private async brokerPort(folder: DataFolder): Promise<number> {
    const { host, mqttPort: given, port: portalPort } = this.options;
    if (given && given === portalPort) throw new Error('--port and --mqtt-port must differ.');
    const kept = folder.state.mqttPort;
    const port = given
      ? await checkPort(given, host, '--mqtt-port')
      : (kept && (await freePort(kept, host).catch(() => undefined))) || (await lastingPort(host));
    if (port === kept) return port;

    if (kept && !given) console.error(`orrery: the MQTT port ${kept} is taken, so stations must now use ${port}.`);
    folder.state.mqttPort = port;
    await folder.save();
    return port;
  }
}
