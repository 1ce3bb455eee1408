import { createHash } from 'node:crypto';
import { appendFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Journal } from './journal.ts';
import { ModelStore } from './model-store.ts';
import { Outbox } from './outbox.ts';

let folder;
beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), 'orrery-station-'))));
afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

function journalWith(count) {
  const journal = new Journal(folder);
  journal.save({ state: 'running', run: { id: 'r', seq: 0 } });
  journal.append(
    Array.from({ length: count }, (_, at) => ({ run: 'r', seq: at + 1, verdict: 'pass', label: '合格', line: at + 2 })),
  );
  return journal;
}

test('after a crash the journal knows the last whole result, and drops a torn one', () => {
  journalWith(3);
  appendFileSync(path.join(folder, 'results.jsonl'), '{"run":"r","seq":4,"ver');
  const reopened = new Journal(folder);
  expect(reopened.progress).toMatchObject({ state: 'running', run: { seq: 3 }, input: { line: 4 } });
  expect(reopened.read(0).entries.map(({ result }) => result.seq)).toEqual([1, 2, 3]);
});

test('results are sent again until a receipt covers them, and only then leave the disk', () => {
  vi.useFakeTimers();
  const journal = journalWith(5000);
  const sent = [];
  const outbox = new Outbox(journal, { connected: true, send: (_, { seq }) => sent.push(seq) });
  outbox.send();
  const through = sent.splice(0).at(-1);
  expect(through).toBeLessThan(5000);

  outbox.confirm({ run: 'r', from: 3, through });
  vi.advanceTimersByTime(6000);
  outbox.tick();
  expect(sent.filter((seq) => seq <= through)).toEqual([1, 2]);
  while (outbox.backlog > 0) outbox.confirm({ run: 'r', from: 1, through: sent.at(-1) });
  expect(new Set(sent).size).toBe(5000 - through + 2);
  expect(new Journal(folder)).toMatchObject({ size: 0, progress: { run: { seq: 5000 } } });
});

test('a version that fails its checksum is rejected, and the one before stays', async () => {
  const sum = (text) => createHash('sha256').update(text).digest('hex');
  const [first, second] = ['first', 'other'].map((text, at) => ({
    key: 'm',
    version: at + 1,
    sha256: sum(text),
    size: 5,
  }));
  const store = new ModelStore(folder, {
    ask: ({ sha256, offset }) => store.receive({ sha256, offset, data: btoa('first'.slice(offset, offset + 2)) }),
    check: vi.fn(),
    inUse: vi.fn(),
    onChange: vi.fn(),
  });
  await store.want([first]);
  await store.want([second]);
  expect(store.held).toEqual([first]);
  expect(store.faults).toEqual([{ key: 'm', version: 2, message: 'The file does not match its checksum.' }]);
  expect(readdirSync(folder).sort()).toEqual([`${first.sha256}.onnx`, 'held.json'].sort());

  writeFileSync(path.join(folder, `${first.sha256}.onnx`), 'rotten');
  expect(await store.bytesOf(first)).toBeUndefined();
});
