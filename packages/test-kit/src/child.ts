import type { ChildProcess } from 'node:child_process';

/** This process's environment without the settings that would change how Orrery behaves. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  const ours = /^(ORRERY_(?!MONGOD)|MONGODB_URI$|MQTT_URL$|PORT$|HOST$|LOG_LEVEL$|NODE_ENV$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name)));
}

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Watched {
  process: ChildProcess;
  /** Both streams so far. */
  output(): string;
  ended: Promise<Outcome>;
  signal(signal: NodeJS.Signals): Promise<Outcome>;
}

export function watch(child: ChildProcess): Watched {
  let stdout = '';
  let stderr = '';
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  const ended = new Promise<Outcome>((resolve) => child.once('close', (code) => resolve({ code, stdout, stderr })));
  return {
    process: child,
    output: () => stdout + stderr,
    ended,
    signal(signal) {
      child.kill(signal);
      return ended;
    },
  };
}

/** Waits for the message that a forked service or portal sends when it is ready. */
export function whenReady<Message>(name: string, child: Watched): Promise<Message> {
  return new Promise((resolve, reject) => {
    child.process.once('message', (message) => resolve(message as Message));
    void child.ended.then(({ code }) => reject(new Error(`${name} ended with ${code}:\n${child.output()}`)));
  });
}
