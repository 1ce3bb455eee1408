import { z } from 'zod';
import type { AdminSettings } from '../settings.ts';
import type { App } from './model.ts';

const PATIENCE_MS = 3000;

export const healthSchema = z.object({
  status: z.enum(['up', 'down', 'unknown']).describe('`unknown` when ADMIN has no address for the service'),
  detail: z.string().optional(),
});

/** The bundled services' addresses are the operator's to set; a team's is part of its registration. */
export function serviceUrlOf(app: App, settings: AdminSettings): string | undefined {
  if (app._id === 'work-orders') return settings.ORRERY_WORK_ORDERS_URL;
  return app._id === 'hmi' ? settings.ORRERY_HMI_URL : app.serviceUrl;
}

/** Asks the service's `/healthz`. Nothing of the answer but its status is passed on. */
export async function healthOf(app: App, settings: AdminSettings): Promise<z.infer<typeof healthSchema>> {
  if (app._id === 'admin') return { status: 'up' };
  const url = serviceUrlOf(app, settings);
  if (!url) return { status: 'unknown' };
  try {
    const answer = await fetch(new URL('/healthz', url), {
      redirect: 'manual',
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    await answer.body?.cancel();
    return answer.ok ? { status: 'up' } : { status: 'down', detail: `HTTP ${answer.status}` };
  } catch (error) {
    const { cause, name } = error as Error & { cause?: { code?: string } };
    return { status: 'down', detail: cause?.code ?? name };
  }
}
