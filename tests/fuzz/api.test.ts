import { afterAll, beforeAll, expect, test } from 'vitest';
import { startCompany } from './api/company.ts';
import { unconfinedIn } from './api/confine.ts';
import { turnsIn } from './api/passes.ts';
import { requestFor } from './api/requests.ts';
import { wireOf } from './api/send.ts';
import { STOCK } from './api/stock.ts';
import { backgroundFaultsOf, faultIn, faultOfSilence } from './api/verdict.ts';
import { faultsOf, refuseFaults, TEST_LIMIT_MS, times } from './round.ts';

/** The share of an app's operations that must accept a generated request, or the round has tested only refusals. */
const REACHED = 0.75;

let company;
beforeAll(async () => {
  company = await startCompany();
  const operations = Object.values(company.operations).flat();
  expect(unconfinedIn(operations), 'addresses that could lead anywhere').toEqual([]);
  expect(await company.keeper.get('/api/work-orders/hook-settings')).toEqual({ scripts: false });
  for (const stock of Object.values(STOCK)) await stock(company, 0);
});
afterAll(() => company?.stop());

function callerFor(dice, { permission }) {
  if (/^ADMIN:services:/.test(permission) && dice.chance(0.7)) return dice.pick(company.programs);
  if (permission === 'public' && dice.chance(0.7)) return company.anonymous;
  return dice.chance(0.9) ? company.callers.admin : company.callers.employee;
}

// ADMIN comes last, since what it is sent can switch the other apps off.
test.for(['hmi', 'work-orders', 'admin'])(
  'every operation of %s accepts a generated request or says why not',
  { timeout: TEST_LIMIT_MS },
  async (app, { annotate }) => {
    const [operations, service] = [company.operations[app], company.services[app]];
    const reached = new Set();
    const answers = {};
    const turns = turnsIn(operations, times(10));

    const faults = await faultsOf(app, turns.length, async (dice, count) => {
      const { operation, restock } = turns[count];
      if (restock) return STOCK[app](company, restock);
      const request = requestFor(operation, dice, company.known);
      if (company.touchesKeeper(request)) return undefined;

      const wire = wireOf(request, company.receiver.url);
      const answer = await company.send(callerFor(dice, operation), request).catch((error) => error);
      if (answer instanceof Error) return faultOfSilence(answer, wire, service);
      answers[answer.status] = (answers[answer.status] ?? 0) + 1;
      if (answer.status < 300) reached.add(operation);
      if (operation.pattern === '/api/admin/settings' && answer.status < 300) await company.restoreSettings();
      if (app === 'admin' && operation.method !== 'GET' && answer.status < 300)
        for (const role of ['admin', 'employee']) await company.replaceIfLockedOut(role);
      return faultIn(answer, operation, wire, service);
    });

    const missed = operations.filter((operation) => !reached.has(operation)).map(({ name }) => name);
    await annotate(`${JSON.stringify(answers)}; ${reached.size} of ${operations.length} operations reached`);
    refuseFaults([...faults, ...backgroundFaultsOf(service)]);
    expect(reached.size / operations.length, `never 2xx: ${missed.join(', ')}`).toBeGreaterThan(REACHED);
  },
);
