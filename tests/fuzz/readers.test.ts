import { readdirSync, readFileSync } from 'node:fs';
import { inputs } from '@orrery/test-kit';
import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest';
import { awkwardText } from './generate/awkward.ts';
import { changeFile } from './generate/change-file.ts';
import { startReading } from './readers/reading.ts';
import { faultsOf, refuseFaults, TEST_LIMIT_MS, times } from './round.ts';
import { BPMN, FERRY, FERRY_FORM, MENUS, PARTS, PEOPLE, PROCESS_FILES, RESOURCE_FILES } from './samples.ts';
import { shown } from './shown.ts';

const TRIES = times(120);

const MAP = { users: { 9: 'ivan' }, roles: { 4: 'manager' }, hooks: { 'a.py': 'sync' }, categories: { 3: 'people' } };
const MENU_MAPS = [
  'parent=up, hidden=!shown, type:2=BT',
  '{"columns":{"parent":"up"},"types":{"2":"BT"},"invert":["hidden"]}',
];

const encoding = (dice) => (dice.chance(0.05) ? { encoding: awkwardText(dice, 40) } : {});

/** What else a reader is given. */
const OPTIONS = {
  menu: (dice) => ({
    ...encoding(dice),
    module: dice.chance(0.9) ? 'ERP' : dice.pick([undefined, awkwardText(dice, 100)]),
  }),
  process: (dice) => ({
    ...encoding(dice),
    map: dice.pick([undefined, MAP]),
    form: dice.chance(0.15) ? changeFile(dice, FERRY_FORM) : dice.pick([undefined, FERRY_FORM, FERRY_FORM]),
  }),
  table: (dice) => ({ ...encoding(dice), people: dice.chance(0.3) }),
  stream: (dice) => ({ ...OPTIONS.table(dice), chunk: dice.pick([1, 7, 4096]) }),
};

/** Words that only a program's own failure puts into a message. */
const UNCLEAR = /Cannot read prop|is not a function|is not iterable|call stack|Invalid (array|string) length/;

let reading;
beforeEach(() => void (reading ??= startReading()));
afterEach(async ({ task }) => {
  if (task.result.state !== 'fail') return;
  await reading.stop();
  reading = undefined;
});
afterAll(() => reading?.stop());

async function tryChanged(reader, samples, { task, annotate }) {
  const counts = { read: 0, refused: 0 };
  const faults = await faultsOf(task.name, TRIES, async (dice) => {
    const bytes = changeFile(dice, dice.pick(samples));
    const options = OPTIONS[reader]?.(dice) ?? {};
    const { read, refusal, crash, fatal } = await reading.read(reader, bytes, options);
    const clear = refusal?.en && refusal['zh-CN'] && !UNCLEAR.test(refusal.en);
    if (read || clear) return void counts[read ? 'read' : 'refused']++;

    const cause = (crash ?? `The refusal is unclear: ${refusal.en}`)
      .split('\n')
      .slice(0, 12)
      .map((line) => line.slice(0, 200));
    const given = JSON.stringify({ ...options, form: options.form && shown(options.form) });
    const kind = cause.find((line) => line.includes('/packages/')) ?? cause[0];
    return { kind, fatal, report: `${reader} with ${given}\n${shown(bytes)}\n${cause.join('\n')}` };
  });
  await annotate(`${counts.read} read, ${counts.refused} refused`);
  refuseFaults(faults);
  // Both outcomes must be common, or the changes are too mild or too wild to test the reader.
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(TRIES / 50);
}

describe('a changed file is read, or refused with its cause', { timeout: TEST_LIMIT_MS }, () => {
  test.for([
    ['a menu', 'menu', [...MENUS, ...MENUS, ...RESOURCE_FILES]],
    ['a resource file', 'resources', RESOURCE_FILES],
    ["a menu's map", 'menuMap', MENU_MAPS.map((map) => Buffer.from(map))],
    ['a ferry process or form', 'process', [FERRY, FERRY, FERRY_FORM]],
    ['BPMN', 'process', [BPMN[0], ...BPMN]],
    ['a process file to convert', 'process', PROCESS_FILES],
    ['a process file to check', 'processFile', PROCESS_FILES],
    ["a process's map", 'processMap', [Buffer.from(JSON.stringify(MAP))]],
    ['CSV', 'table', [PEOPLE[0], PARTS[0]]],
    ['xlsx', 'table', [PEOPLE[1], PARTS[1]]],
    ['CSV as a stream', 'stream', [PEOPLE[0], PARTS[0]]],
  ])('%s', ([, reader, samples], context) => tryChanged(reader, samples, context));

  test.for([
    ['real menus', 'menu', ['menus']],
    ['real ferry processes and forms', 'process', ['ferry', 'processes', 'forms']],
    ['real BPMN', 'process', ['bpmn']],
    ['real tables', 'table', ['inspection']],
  ])('%s', ([, reader, folders], context) => {
    context.skip(inputs.missing, inputs.skipReason);
    const samples = folders.flatMap((folder) =>
      readdirSync(inputs.path(folder), { recursive: true })
        .filter((name) => /\.(jsonc?|bpmn|xml|csv)$/.test(name))
        .sort()
        .map((name) => readFileSync(inputs.path(folder, name)).subarray(0, name.endsWith('.csv') ? 20_000 : undefined)),
    );
    return tryChanged(reader, samples, context);
  });
});
