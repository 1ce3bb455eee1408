import { PortalClient, PortalError } from '../portal/client.ts';

export interface DemoContext {
  admin: PortalClient;
  /** Every demo user has this password. */
  password: string;
  /** For what a part must remember from one start to the next. */
  dataFolder: string;
  /** Acts as one of the people in company.ts. */
  as(username: string): Promise<PortalClient>;
}

/** An `orrery` command that runs for as long as the portal does, and is started again if it ends. */
export interface DemoAgent {
  name: string;
  args: string[];
  env?: Record<string, string>;
}

export interface AgentContext {
  dataFolder: string;
  /** The embedded broker, as in `mqtt://127.0.0.1:21883`. */
  broker: string;
}

export interface DemoPart {
  name: string;
  /** Runs on the first start. If that start is interrupted it runs again, so it must bear finding its own work. */
  load(context: DemoContext): Promise<void>;
  /** Asked on every start with `--demo`. */
  agents?(context: AgentContext): Promise<DemoAgent[]>;
}

/** Makes a creation safe to repeat: a conflict gives undefined. */
export async function unlessPresent<Answer>(creation: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await creation;
  } catch (error) {
    if (error instanceof PortalError && error.problem.status === 409) return undefined;
    throw error;
  }
}

export async function openDemoContext(url: string, password: string, dataFolder: string) {
  const clients = new Map<string, Promise<PortalClient>>();

  async function signIn(username: string): Promise<PortalClient> {
    const credentials = { username, password, bearer: true };
    const { token } = await new PortalClient({ url }).post<{ token: string }>('/api/admin/sessions', credentials);
    return new PortalClient({ url, token });
  }

  function as(username: string): Promise<PortalClient> {
    const client = clients.get(username) ?? signIn(username);
    clients.set(username, client);
    return client;
  }

  async function signOut(): Promise<void> {
    for (const client of clients.values()) await (await client).delete('/api/admin/sessions/current');
  }

  const context: DemoContext = { admin: await as('admin'), password, dataFolder, as };
  return { context, signOut };
}
