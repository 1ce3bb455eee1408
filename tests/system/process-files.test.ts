import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { orrery, scratchFolder } from '@orrery/test-kit';
import { expect, test } from 'vitest';

function saved(name, content) {
  const file = path.join(scratchFolder(), name);
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return file;
}

const graph = {
  nodes: [
    { id: 's', clazz: 'start' },
    { id: 'review', clazz: 'userTask', label: 'Review' },
    { id: 'mail', clazz: 'mailTask', label: 'Tell' },
    { id: 'e', clazz: 'end' },
  ],
  edges: [
    { source: 's', target: 'review' },
    { source: 'review', target: 'mail' },
    { source: 'mail', target: 'e' },
  ],
};

test('a draft converts with notes, fails the check at its node, and passes once it is mapped', async () => {
  const file = saved('graph.json', graph);
  const draft = await orrery(['process', 'convert', file]);
  expect(draft).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/note: mail "Tell": .*hook[^]*draft: no-assignee at review/),
  });
  expect(await orrery(['process', 'check', saved('draft.json', draft.stdout)])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no-assignee at review'),
  });

  const form = saved('form.json', { list: [{ type: 'number', model: 'days' }] });
  const map = saved('map.json', { steps: { review: [{ role: 'hr' }] } });
  const exported = await orrery([
    'process',
    'convert',
    file,
    '--form',
    form,
    '--map',
    map,
    '--key',
    'leave',
    '--to',
    'bpmn',
  ]);
  const back = await orrery(['process', 'convert', saved('leave.bpmn', exported.stdout)]);
  expect(JSON.parse(back.stdout).form.fields).toEqual([{ key: 'days', type: 'number' }]);
  expect(await orrery(['process', 'check', saved('leave.json', back.stdout)])).toMatchObject({
    code: 0,
    stdout: 'The process leave is sound.\n',
  });
});

test('a process file of the wrong shape is refused with its line and node', async () => {
  const file = saved(
    'bad.json',
    '{"format": 1, "key": "a", "name": "A", "edges": [], "nodes": [\n{"id": "boss", "type": "task", "mode": "most"}]}',
  );
  expect((await orrery(['process', 'check', file])).stderr).toContain('Line 2: nodes.0 ("boss").mode: A mode is');
});
