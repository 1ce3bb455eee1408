import { buffer, text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { readTable, TABLE_FORMATS, writeTable } from './index.ts';

const texts = [
  '=1+1',
  '+86 10',
  '-x',
  '@a',
  "'=kept",
  "'tis",
  '="7"',
  '00123',
  'a,"b";\nc',
  '<b>&amp;',
  '张三 👩‍💻',
  '_x0041_',
];

test.each(TABLE_FORMATS)(
  '%s reads back to the same values',
  async (format) => {
    const rows = texts.map((value) => [value, -1.5, true, new Date('2024-03-01T08:30:00Z'), null]);
    const bytes = await buffer(writeTable(format, ['text', 'number', 'flag', 'time', 'none'], rows));
    const table = await readTable(bytes, { columns: { text: {}, number: {}, flag: {}, time: {}, none: {} } });
    expect(table.rows.map(({ cells }) => cells)).toEqual(
      texts.map((value) => ({ text: value, number: '-1.5', flag: 'true', time: '2024-03-01T08:30:00.000Z', none: '' })),
    );
  },
  60_000,
);

test('no text in a CSV file starts a formula', async () => {
  const csv = await text(writeTable('csv', ['=h'], [['=1'], ['\t+1'], ['-1'], [-1], ['@a'], ['a;=1'], ['00123']]));
  expect(csv.trim().split('\r\n')).toEqual(["'=h", "'=1", "'+1", "'-1", '-1', "'@a", '"a;=1"', '"00123"']);
});

test.each(TABLE_FORMATS)(
  '%s pulls rows only as they are read, and lets go of their source',
  async (format) => {
    let pulled = 0;
    let closed = false;
    async function* endless() {
      try {
        for (;;) yield [`row ${pulled++}`, Math.sin(pulled)];
      } finally {
        closed = true;
      }
    }
    let size = 0;
    for await (const chunk of writeTable(format, ['a', 'b'], endless())) if ((size += chunk.length) > 50_000) break;
    await vi.waitFor(() => expect(closed).toBe(true), 30_000);
    expect(pulled).toBeLessThan(20_000);
  },
  60_000,
);
