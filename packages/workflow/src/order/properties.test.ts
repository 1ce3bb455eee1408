import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explore } from '../check/explore.ts';
import { checkProcess } from '../check/index.ts';
import { PEOPLE, soundProcesses, tangledProcesses } from '../check/random.fixture.ts';
import { graphOf } from '../process/graph.ts';
import { Desk } from './company.fixture.ts';

const EVERYONE = [...PEOPLE, 'cleo', 'lena', 'root'];
const RUNS = Number(process.env.ORRERY_PROPERTY_RUNS ?? 60);
const seeded = (numRuns: number) => ({ seed: 20_260_302, numRuns, endOnFailure: true });
const moves = fc.noBias(fc.array(fc.nat(100_000), { minLength: 40, maxLength: 40 }));

function assertWhole({ order, open }: Desk) {
  expect(new Set(open).size, 'no step is open twice').toBe(open.length);
  expect(new Set(order.waiting.map(({ edge }) => edge)).size, 'no edge holds two branches').toBe(order.waiting.length);
  expect(open.length > 0, 'an open order waits for something').toBe(order.status === 'open');
  if (order.status === 'completed') expect(order.waiting, 'no branch is left behind').toEqual([]);
  for (const step of order.steps.filter(({ seats }) => seats))
    expect(
      order.tasks.some((task) => task.visit === step.visit && !task.waitsFor),
      'someone can act',
    ).toBe(true);
  for (const task of order.tasks) expect(order.steps.some((step) => step.visit === task.visit)).toBe(true);
}

/** Everything that could happen next. An action that is offered must work, but for naming someone who already signs. */
function possibleMoves(desk: Desk, roll: number, { forwardOnly = false } = {}): (() => unknown)[] {
  const possible: (() => unknown)[] = [];
  for (const username of EVERYONE) {
    for (const { action, task, outcome, targets } of desk.allowed(username)) {
      const isForward = action === 'approve' || action === 'resubmit';
      if (action === 'comment' || (forwardOnly && !isForward) || (action === 'transfer' && roll % 5 > 0)) continue;
      const writes =
        action === 'approve' &&
        !outcome &&
        desk.process.nodes.some(
          (node) => node.type === 'task' && node.id === desk.order.tasks.find(({ id }) => id === task)?.node,
        );
      const to = targets?.[roll % targets.length] ?? PEOPLE[roll % 4];
      const position = (['before', 'after', 'alongside'] as const)[roll % 3];
      const more = { task, outcome, to, position, data: writes ? { amount: roll % 9 } : {} };
      const move = () => {
        const refusal = desk.refusal(username, action, more);
        if (!refusal) desk.act(username, action, more);
        else expect(JSON.stringify(refusal)).toMatch(/already a signer|Choose an outcome/);
      };
      possible.push(...Array<typeof move>(isForward ? 8 : action === 'return' ? 2 : 1).fill(move));
    }
  }
  for (const { visit, node, fireAt } of desk.order.steps) {
    const ok = forwardOnly || roll % 4 > 0;
    if (fireAt) possible.push(() => desk.after(2));
    if (node.startsWith('hook')) possible.push(() => desk.send({ type: 'hookDone', visit, ok }));
    if (node.startsWith('subprocess'))
      possible.push(() => desk.send({ type: 'childDone', visit, status: ok ? 'completed' : 'failed' }));
  }
  return possible;
}

function wander(desk: Desk, rolls: number[]) {
  desk.submit({ amount: rolls[0]! % 9 });
  for (const roll of rolls) {
    assertWhole(desk);
    const before = desk.order;
    const snapshot = JSON.stringify(before);
    const possible = possibleMoves(desk, roll);
    possible[(roll >> 3) % possible.length]!();
    expect(JSON.stringify(before), 'a transition leaves its input alone').toBe(snapshot);
  }
}

test('under any actions, an order of a sound process stays whole and can always finish', () => {
  const property = fc.property(soundProcesses, moves, (process, rolls) => {
    const desk = new Desk(process);
    wander(desk, rolls);
    for (let left = 500; left > 0 && desk.order.status === 'open'; left -= 1) {
      possibleMoves(desk, 0, { forwardOnly: true })[0]!();
      assertWhole(desk);
    }
    expect(desk.order.status).not.toBe('open');
  });
  fc.assert(property, seeded(RUNS));
}, 300_000);

test('whatever tangle the proof accepts, no order of it is stranded or doubled', () => {
  let accepted = 0;
  const property = fc.property(tangledProcesses, moves, (process, rolls) => {
    if (checkProcess(process).length > 0) return;
    accepted += 1;
    wander(new Desk(process), rolls);
  });
  fc.assert(property, seeded(RUNS * 2));
  expect(accepted).toBeGreaterThan(RUNS / 4);
}, 300_000);

test('moving one branch at a time finds a fault exactly when trying every interleaving does', () => {
  const seen = new Set<string>();
  const property = fc.property(tangledProcesses, (process) => {
    if (checkProcess(process).some(({ code }) => ['bad-edge', 'unreachable', 'idle-loop', 'no-default'].includes(code)))
      return;
    const full = explore(graphOf(process), { exhaustive: true, most: 5000 });
    if (full.kind === 'too-large') return;
    seen.add(full.kind);
    expect(explore(graphOf(process)).kind === 'sound', JSON.stringify(full)).toBe(full.kind === 'sound');
  });
  fc.assert(property, seeded(RUNS * 4));
  expect([...seen]).toEqual(expect.arrayContaining(['sound', 'stuck', 'open-twice']));
}, 300_000);
