// A permission check, beside casbin deciding the same questions from the same policy.
import assert from 'node:assert/strict';
import { can, type Identity } from '@orrery/service-kit';
import { holdingsOf, workOutHoldings } from '../../../services/admin/src/access/holdings.ts';
import { inTurns, type Figure } from '../figures.ts';
import { casbinEnforcer, orreryPolicy, questions, type Question } from '../rivals/policy.ts';

const LEAST_MS = 300;

/** Over whole passes through the questions. */
function checksPerSecond(check: (question: Question) => boolean): number {
  const start = performance.now();
  let checks = 0;
  for (; performance.now() - start < LEAST_MS; checks += questions.length) {
    for (const question of questions) assert.equal(check(question), question.allowed);
  }
  return (checks * 1000) / (performance.now() - start);
}

export default async function* (): AsyncGenerator<Figure> {
  const policy = orreryPolicy();
  const enforcer = await casbinEnforcer();
  const through = (holdings: typeof holdingsOf) => () =>
    checksPerSecond(({ person, code }) => can({ permissions: holdings(policy, person).permissions } as Identity, code));

  const rounds = await inTurns({
    casbin: () => checksPerSecond(({ person, code }) => enforcer.enforceSync(person.username, code)),
    served: through(holdingsOf),
    uncached: through(workOutHoldings),
  });

  const against = { beside: 'casbin, same policy', unit: 'checks/s' };
  yield {
    measure: 'Permission check, 5,000 resources and 500 roles',
    ...against,
    target: { atLeast: 100 },
    rounds: rounds.map(({ served, casbin }) => [served, casbin]),
  };
  yield {
    measure: 'The same with no cache, from roles and grants',
    ...against,
    rounds: rounds.map(({ uncached, casbin }) => [uncached, casbin]),
  };
}
