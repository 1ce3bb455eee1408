import { company } from './company.ts';
import { openDemoContext, type AgentContext, type DemoAgent, type DemoPart } from './context.ts';
import { hmi } from './hmi/part.ts';
import { workOrders } from './work-orders/part.ts';

/** In the order of loading. */
const PARTS: DemoPart[] = [company, workOrders, hmi];

/** Loads, through the public API, the parts that an earlier try did not finish. */
export async function loadDemo(
  url: string,
  dataFolder: string,
  progress: { password: string; loaded: string[] },
  saveProgress: () => Promise<void>,
): Promise<void> {
  const { context, signOut } = await openDemoContext(url, progress.password, dataFolder);
  for (const part of PARTS.filter(({ name }) => !progress.loaded.includes(name))) {
    await part.load(context).catch((error: Error) => {
      throw new Error(`The demo's ${part.name} could not be loaded: ${error.message}`, { cause: error });
    });
    progress.loaded.push(part.name);
    await saveProgress();
  }
  await signOut();
}

export async function demoAgents(context: AgentContext): Promise<DemoAgent[]> {
  return (await Promise.all(PARTS.map((part) => part.agents?.(context) ?? []))).flat();
}
