import { expect, test } from 'vitest';
import { patched } from './binding.ts';
import { historyOf, record, redo, undo } from './history.ts';
import { withText } from './titles.ts';

test('a burst of typing is one undo, and a change after an undo ends the redo', () => {
  const typed = ['a', 'ab', 'abc'].reduce((history, text) => record(history, text, 'box'), historyOf(''));
  const clicked = record(typed, 'abc!');
  expect([undo(clicked).value, undo(undo(clicked)).value, redo(undo(clicked)).value]).toEqual(['abc', '', 'abc!']);
  const retyped = record(undo(clicked), 'abcd', 'box');
  expect([redo(retyped).value, undo(retyped).value]).toEqual(['abcd', 'abc']);
});

test('an emptied setting is left out, but false, zero and untouched empty ones stay', () => {
  const changes = { list: [], map: {}, text: undefined, on: false, count: 0 };
  expect(patched({ list: [1], text: 'a', edges: [] }, changes)).toStrictEqual({ edges: [], on: false, count: 0 });
});

test('a title is plain until it is translated, and keeps the languages that have no box', () => {
  expect(withText(undefined, 'en', 'en', 'Leave')).toBe('Leave');
  expect(withText('请假', 'zh-CN', 'en', 'Leave')).toEqual({ 'zh-CN': '请假', en: 'Leave' });
  expect(withText({ en: 'Leave', 'zh-CN': '请假' }, 'en', 'zh-CN', '')).toBe('Leave');
  expect(withText({ en: 'Leave', de: 'Urlaub' }, 'en', 'en', '')).toEqual({ de: 'Urlaub' });
  expect(withText('Leave', 'en', 'en', '')).toBeUndefined();
});
