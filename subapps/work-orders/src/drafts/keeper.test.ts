import { expect, test } from 'vitest';
import { purchase } from '../designer/purchase.fixture.ts';
import { DraftKeeper } from './keeper.ts';

const named = (name) => ({ ...purchase, name });

/** The service's rules for drafts, in memory. */
function office() {
  const held = { versions: [purchase], draft: undefined, saves: 0, loseAnswer: false, beforeSave: undefined };
  const store = {
    async read() {
      const version = held.versions.length;
      const { process = held.versions.at(-1), ...draft } = held.draft ?? {};
      return { process, version, draft: held.draft && draft, by: 'someone', at: '' };
    },
    async save(process, revision) {
      await held.beforeSave?.();
      if (revision !== held.draft?.revision) throw new Error('stale');
      held.draft = {
        process,
        revision: (revision ?? 0) + 1,
        updatedAt: String((held.saves += 1)),
        updatedBy: 'someone',
      };
      if (held.loseAnswer) throw new Error('unreachable');
      return held.draft;
    },
    async publish(process, revision) {
      if (revision === held.draft?.revision) held.draft = undefined;
      return { version: held.versions.push(process) };
    },
  };
  return { held, open: async () => new DraftKeeper(store, await store.read()) };
}

test('saves go one at a time, and an unchanged process makes no draft', async () => {
  const { held, open } = office();
  const keeper = await open();
  await keeper.save(structuredClone(purchase));
  expect(held.draft).toBeUndefined();
  await Promise.all([keeper.save(named('A')), keeper.save(named('B'))]);
  expect(held.draft).toMatchObject({ revision: 2, process: { name: 'B' } });
});

test('the second editor saves and publishes nothing until they choose', async () => {
  const { held, open } = office();
  const [first, second] = [await open(), await open()];
  await first.save(named('A'));
  await second.save(named('B'));
  expect(second.get().conflict.theirs.process.name).toBe('A');
  expect(await second.publish(named('B'), 'me')).toBeUndefined();
  expect([held.draft.process.name, held.versions.length]).toEqual(['A', 1]);
  await second.overwrite(named('B'));
  expect([held.draft.process.name, second.get().conflict]).toEqual(['B', undefined]);
});

test('overwriting replaces only the change that was shown', async () => {
  const { held, open } = office();
  const [first, second] = [await open(), await open()];
  await first.save(named('A'));
  await second.save(named('B'));
  await first.save(named('A2'));
  await second.overwrite(named('B'));
  expect([held.draft.process.name, second.get().conflict.theirs.process.name]).toEqual(['A2', 'A2']);
});

test('a version that was published meanwhile is a conflict, though there is no draft', async () => {
  const { held, open } = office();
  const [first, second] = [await open(), await open()];
  await first.publish(named('A'), 'them');
  await second.save(named('B'));
  expect([held.draft, second.get().conflict.theirs.version]).toEqual([undefined, 2]);
});

test('a new draft that happens to have the same revision is a conflict', async () => {
  const { held, open } = office();
  const first = await open();
  await first.save(named('A'));
  const second = await open();
  await first.publish(named('A'), 'them');
  await first.save(named('A2'));
  await second.save(named('B'));
  expect(held.draft).toMatchObject({ revision: 1, process: { name: 'A2' } });
});

test('a save that slips in between the look and the write is a conflict', async () => {
  const { held, open } = office();
  const [first, second] = [await open(), await open()];
  held.beforeSave = () => {
    held.beforeSave = undefined;
    return first.save(named('A'));
  };
  await second.save(named('B'));
  expect(second.get().conflict.theirs.process.name).toBe('A');
});

test('a save whose answer is lost is no conflict with oneself', async () => {
  const { held, open } = office();
  const keeper = await open();
  held.loseAnswer = true;
  await keeper.save(named('A'));
  held.loseAnswer = false;
  await keeper.save(named('B'));
  expect([held.draft.process.name, keeper.get().conflict, keeper.get().error]).toEqual(['B', undefined, undefined]);
});
