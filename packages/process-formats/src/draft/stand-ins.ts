// What the engine has no node for is done by a person or by a hook.
import type { HookNode, ProcessNode, TaskNode } from '@orrery/workflow';
import { keyFrom, oneLine, type Draft } from './draft.ts';

export type Base = Pick<ProcessNode, 'id' | 'name' | 'description'>;

export function hookFor(draft: Draft, base: Base): HookNode {
  // It is about to become the task of the people whom the map names.
  if (Object.hasOwn(draft.map.steps ?? {}, base.id)) return { ...base, type: 'hook' };
  const mapped = draft.refer('hooks', base.id, base.id);
  const hook = mapped ?? (keyFrom(oneLine(base.name)) ?? keyFrom(base.id) ?? 'hook').toLowerCase();
  if (!mapped)
    draft.note(
      base,
      `What it did is not carried over. It is now the hook "${hook}", to fill in.`,
      `其执行内容无法转换，已改为钩子“${hook}”，请补充。`,
    );
  return { ...base, type: 'hook', hook };
}

export function waitFor(draft: Draft, base: Base): TaskNode {
  draft.note(
    base,
    'What it waited for cannot be carried over. It is now a task, in which a person confirms that it has happened.',
    '其等待的事件无法转换，已改为任务，由人工确认事件已发生。',
  );
  return { ...base, type: 'task' };
}

export function noteTrigger(draft: Draft, start: Base): void {
  draft.note(
    start,
    'What set it off is not carried over. An order starts from the form or through the API.',
    '其触发方式无法转换。工单可通过表单或 API 发起。',
  );
}
