import { LIMITS } from '@orrery/workflow/form';
import type { NodeType, Process, ProcessNode } from '@orrery/workflow/process';
import { t } from '../../diagram/messages.ts';
import { STEP_ICONS } from '../../diagram/StepNode.tsx';
import { words } from '../../editing/words.ts';
import { freeId } from '../edits.ts';

export function stepHint(type: NodeType): string {
  return {
    start: words('The creator fills in the form.', '发起人填写表单。'),
    end: words('The order, or one branch of it, ends.', '工单或其中一个分支在此结束。'),
    task: words('People approve, reject or fill in fields.', '由人员审批或填写字段。'),
    exclusive: words(
      'Takes the first line whose condition holds. It also merges such lines again.',
      '走第一条满足条件的连线，也可用于汇合这些连线。',
    ),
    parallel: words(
      'Takes every line out, after waiting for every line in.',
      '等待所有进入的分支，然后同时走所有连线。',
    ),
    inclusive: words(
      'Takes every line whose condition holds. Another one waits for those that were taken.',
      '走所有满足条件的连线；再用一个包容分支等待它们汇合。',
    ),
    subprocess: words('Starts an order of another process, and waits for it.', '发起另一流程的工单，并等待其结束。'),
    timer: words('Waits for a length of time, or until a date.', '等待一段时间，或等到某个日期。'),
    hook: words('Runs a script or a webhook, and waits for its result.', '运行脚本或 Webhook，并等待其结果。'),
  }[type];
}

export function stepPalette({ nodes }: Process) {
  const pieces = (...kinds: NodeType[]) =>
    kinds.map((kind) => ({ kind, label: t(kind), icon: STEP_ICONS[kind], hint: stepHint(kind) }));
  const hasStart = nodes.some(({ type }) => type === 'start');
  return [
    { title: words('Steps', '步骤'), pieces: pieces('task', 'subprocess', 'timer', 'hook') },
    { title: words('Branches', '分支'), pieces: pieces('exclusive', 'parallel', 'inclusive') },
    { title: words('Events', '事件'), pieces: hasStart ? pieces('end') : pieces('start', 'end') },
  ];
}

export function newStep(process: Process, type: NodeType): ProcessNode {
  const id = freeId(process, type);
  if (type === 'task') return { id, type, name: `${t(type)} ${id.slice(type.length)}` };
  return type === 'timer' ? { id, type, hours: 24 } : { id, type };
}

export const fullText = () =>
  words(`A process has at most ${LIMITS.nodes} steps.`, `流程最多 ${LIMITS.nodes} 个节点。`);
