import fc from 'fast-check';
import { diceOf } from './generate/dice.ts';

export const SEED = Number(process.env.ORRERY_TEST_SEED || 1);
if (!Number.isInteger(SEED)) throw new Error('ORRERY_TEST_SEED must be a whole number.');

const LONG = process.env.ORRERY_TEST_FAULTS === 'long';

/** How many times to do what the short round does this many times. */
export const times = (short) => (LONG ? 12 * short : short);

/** Silence for this long is a hang. It is no measure of speed. */
export const HANG_MS = 60_000;

/** A test's own limit, which leaves it to `HANG_MS` to name the input that hangs. */
export const TEST_LIMIT_MS = times(300_000);

/**
 * Makes a number of tries, each with its own dice. A try gives nothing, or a `{ kind, report }` for a fault. Returns the
 * shortest report of each kind, so that one run shows every fault. A fault that is `fatal` ends the run.
 */
export async function faultsOf(name, tries, attempt) {
  const reports = new Map();
  const seed = [...name].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, SEED);
  let count = 0;
  let ended = false;
  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    const fault = ended ? undefined : await attempt(diceOf(generate), count++);
    if (!fault) return;
    const report = `ORRERY_TEST_SEED=${SEED}, try ${count}: ${fault.report}`;
    // Said at once too, so that a long round that is cut short has not run for nothing.
    if (!reports.has(fault.kind)) console.error(report);
    if (report.length < (reports.get(fault.kind)?.length ?? Infinity)) reports.set(fault.kind, report);
    ended = fault.fatal === true;
  });
  await fc.assert(property, { seed, numRuns: tries, unbiased: true, endOnFailure: true });
  return [...reports.values()];
}

export function refuseFaults(reports) {
  if (reports.length > 0) throw new Error(`Faults found: ${reports.length}\n\n${reports.join('\n\n')}`);
}
