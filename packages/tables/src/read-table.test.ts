import { PassThrough, Readable } from 'node:stream';
import excel from 'exceljs';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decimalMarkOf, readNumber, readTable, streamRows } from './index.ts';

const columns = {
  username: { aliases: ['用户名'], required: true },
  name: { aliases: ['姓名'], required: true },
  employeeNumber: { aliases: ['工号'] },
};
const people = [
  { username: 'zhang', name: '张三', employeeNumber: '00123' },
  { username: 'ada', name: 'Lovelace, Ada', employeeNumber: '' },
];
const clean = 'username,name,employeeNumber\nzhang,张三,00123\nada,"Lovelace, Ada",\n';
const read = (file, options) => readTable(Buffer.from(file), { columns, ...options });

async function streamed(bytes, size) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  const rows = [];
  for await (const row of streamRows(Readable.from(chunks), { columns })) rows.push(row);
  return rows;
}

test.each([
  ['a byte-order mark', `\ufeff${clean}`],
  ['GBK', iconv.encode(clean, 'gbk')],
  [
    'UTF-16 and tabs',
    iconv.encode('employee_number\tusername\tname\r\n00123\tzhang\t张三\r\n\tada\tLovelace, Ada', 'utf-16'),
  ],
  ['semicolons and a sep line', 'sep=;\nusername;name;employeeNumber\nzhang;张三;00123\nada;Lovelace, Ada;\n;;\n'],
  [
    'a title and Chinese headers',
    '员工名单, 2024\n\n*用户名,姓名（必填）,工号\nzhang,张三,="00123"\n \nada,"Lovelace, Ada"\n合计,,2\n',
  ],
  ['spaces and old line ends', 'USERNAME , Name , Employee Number,\r zhang , 张三, 00123,\rada, "Lovelace, Ada",,'],
  ['a line break in a title', `"Staff\r\nlist"\r\n${clean}`],
])('a file with %s reads like the clean one, whole or streamed', async (_, file) => {
  const { rows } = await read(file);
  expect(rows.map(({ cells }) => cells)).toEqual(people);
  for (const size of [1, 7, 1000]) expect(await streamed(Buffer.from(file), size)).toEqual(rows);
});

test('rows know the line on which they start', async () => {
  const { rows, ignored } = await read('Staff\nusername,name,shoe\n\na,"two\nlines"\nb,B\n');
  expect(rows.map(({ line }) => line)).toEqual([4, 6]);
  expect(ignored).toEqual(['shoe']);
});

test('with no columns given, the header is found below the export details', async () => {
  const { rows } = await readTable(Buffer.from('Exported by;Ada\nx;y;kind\n1,5;2,5;dent\n'));
  expect(rows).toEqual([{ line: 3, cells: { x: '1,5', y: '2,5', kind: 'dent' } }]);
});

test.each([
  ['', 'The file is empty.'],
  ['name,mail\nAda,a@b', 'Line 1: The header has no column for: username. It has: name, mail.'],
  ['username,name,姓名\n', '"name" and "姓名" both mean name'],
  ['username,name\nada,Lovelace, Ada', 'Line 2: The row has 3 values'],
  ['username,name\na,A\n\n \nb,"B\nc,C\n', 'Line 5: A quote'],
  ['PK\x03\x04 cut off', 'not an xlsx workbook'],
])('%j is refused with its cause', async (file, message) => {
  await expect(read(file)).rejects.toThrow(message);
});

test('a file past a limit is refused as too large', async () => {
  const bomb = zipSync(
    { 'xl/workbook.xml': strToU8('<workbook/>'), 'xl/sharedStrings.xml': new Uint8Array(101 * 1024 * 1024) },
    { level: 1 },
  );
  for (const attempt of [() => read(clean, { maxBytes: 10 }), () => read(clean, { maxRows: 1 }), () => read(bomb)]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'too-large' });
  }
}, 120_000);

test('a workbook is read from the sheet that holds the table, as its cells are shown', async () => {
  const workbook = new excel.Workbook();
  workbook.addWorksheet('Read me').addRow(['Fill in the next sheet']);
  const sheet = workbook.addWorksheet('Staff');
  sheet.addRows([
    ['Staff list'],
    ['用户名', '姓名', '工号'],
    [{ text: 'zhang', hyperlink: 'mailto:zhang@example.com' }, { richText: [{ text: '张' }, { text: '三' }] }, 123],
    [],
    [{ formula: 'LOWER("ADA")', result: 'ada' }, 'Lovelace, Ada', null, 'a remark'],
  ]);
  sheet.mergeCells('A1:C1');
  sheet.getCell('C3').numFmt = '00000';
  const { rows, notes } = await read(await workbook.xlsx.writeBuffer());
  expect(rows).toEqual([
    { line: 3, cells: people[0] },
    { line: 5, cells: people[1] },
  ]);
  expect(notes[0].en).toContain('"Staff"');
}, 60_000);

test('a streamed row is given before the next one arrives', async () => {
  const pipe = new PassThrough();
  const rows = streamRows(pipe, { columns });
  pipe.write('username,name\na,A\n');
  expect((await rows.next()).value).toEqual({ line: 2, cells: { username: 'a', name: 'A' } });
  pipe.end('b,"B');
  await expect(rows.next()).rejects.toThrow('Line 3: A quote');
});

describe('numbers', () => {
  test.each(['1234.5', '1,234.5', '1.234,5', '1\u00a0234,5', '1234,5', '1.2345E3', '１２３４．５'])(
    '%s is 1234.5',
    (text) => {
      expect(readNumber(text)).toBe(1234.5);
    },
  );

  test.each(['', 'NaN', '1e999', '0x10', '12 kg', '#N/A', '1,2,3'])('%j is refused', (text) => {
    expect(() => readNumber(text, { line: 4, column: 'width' })).toThrow(`Line 4: "${text}" in width is not a number.`);
  });

  test('1,250 needs its neighbours to tell what it means', () => {
    expect(() => readNumber('1,250')).toThrow('decimal comma or a thousands comma');
    expect(readNumber('1,250', { decimal: decimalMarkOf(['1,250', '0,5']) })).toBe(1.25);
    expect(readNumber('1,250', { decimal: decimalMarkOf(['1,250', '0.5']) })).toBe(1250);
  });
});
