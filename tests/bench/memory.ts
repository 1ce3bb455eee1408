import type { Service } from '@orrery/test-kit';

/** The resident memory that a service reports of itself. */
export async function megabytesOf({ url }: Pick<Service, 'url'>): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  const bytes = /^process_resident_memory_bytes (\d+)$/m.exec(metrics)?.[1];
  if (!bytes) throw new Error(`${url}/metrics does not give the memory.`);
  return Number(bytes) / 1e6;
}
