import type { FastifyBaseLogger } from 'fastify';

export interface Repeating {
  /** Runs the job now, or again as soon as the run under way ends. */
  wake(): void;
  /** Waits for the run under way. */
  stop(): Promise<void>;
}

/** Runs a background job now and then after each pause. Runs never overlap, and a failure is logged, not fatal. */
export function repeat(name: string, pauseMs: number, log: FastifyBaseLogger, job: () => Promise<unknown>): Repeating {
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;
  let again = false;
  let stopped = false;
  let failing = false;

  async function run(): Promise<void> {
    try {
      await job();
      failing = false;
    } catch (error) {
      if (!failing) log.warn({ err: error }, `${name} failed, and will be tried again`);
      failing = true;
    }
  }

  function wake(): void {
    again = running !== undefined;
    if (stopped || running) return;
    clearTimeout(timer);
    running = run().then(() => {
      running = undefined;
      if (!stopped) timer = setTimeout(wake, again ? 0 : pauseMs);
    });
  }

  wake();
  return {
    wake,
    async stop() {
      stopped = true;
      clearTimeout(timer);
      await running;
    },
  };
}
