import { expect, it, vi } from 'vitest';
import { labelOf, OptionList } from './options.ts';
import { words } from './words.ts';

it('draws 50 of 500 options, finds any of them, and names a chosen one', async () => {
  const list = new OptionList(() => Array.from({ length: 500 }, (_, value) => ({ value, label: `Role ${value}` })));
  list.search('');
  expect([list.get().found.length, list.get().note]).toEqual([50, words.moreOptions]);
  list.search('ROLE 499');
  expect(list.get().found).toEqual([{ value: 499, label: 'Role 499' }]);
  await list.name([300]);
  expect(labelOf(list.get(), 300, 'en')).toBe('Role 300');
});

it('asks a service once typing pauses, ignores an overtaken answer, and says when it fails', async () => {
  const calls = [];
  const search = (text) => new Promise((resolve, reject) => calls.push({ text, resolve, reject }));
  const list = new OptionList(() => ({ search }));
  for (const [count, typing] of [
    [1, ['a', 'ad']],
    [2, ['ada']],
  ]) {
    for (const text of typing) list.search(text);
    await vi.waitFor(() => expect(calls).toHaveLength(count), 10_000);
  }
  calls[1].reject(new Error('Down'));
  calls[0].resolve([{ value: 'adam', label: 'Adam' }]);
  await vi.waitFor(() => expect(list.get().loading).toBe(false));
  expect(calls.map(({ text }) => text)).toEqual(['ad', 'ada']);
  expect(list.get()).toMatchObject({ found: [], note: words.optionsFailed });
});
