import { formatTime } from '@orrery/sdk';
import { useMessages } from '@orrery/sdk/react';
import type { NodeType } from '@orrery/workflow/process';
import { Handle, Position, type NodeProps } from '@xyflow/react';
import { Check, Circle, Flag, Layers, Play, Plus, Timer, UserRound, Webhook, X, type LucideIcon } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Listed } from '../people/Names.tsx';
import { AssigneeName } from './AssigneeName.tsx';
import type { StepData, StepElement } from './elements.ts';
import { sizeOf } from './geometry.ts';
import { t } from './messages.ts';
import { fieldName, modeText, stepName } from './wording.ts';

export const STEP_ICONS: Record<NodeType, LucideIcon> = {
  start: Play,
  end: Flag,
  task: UserRound,
  exclusive: X,
  parallel: Plus,
  inclusive: Circle,
  subprocess: Layers,
  timer: Timer,
  hook: Webhook,
};

function detailOf({ node, fields }: StepData): ReactNode {
  switch (node.type) {
    case 'task':
      return (
        <Listed>
          {(node.assign ?? []).map((assignee) => (
            <AssigneeName assignee={assignee} fields={fields} />
          ))}
        </Listed>
      );
    case 'timer':
      if (node.field) return fieldName(node.field, fields);
      return node.hours === undefined ? formatTime(node.at) : t('hours', { hours: node.hours });
    case 'subprocess':
      return node.process;
    case 'hook':
      return node.hook;
    default:
      return undefined;
  }
}

export const StepNode = memo(function StepNode({ data, isConnectable, selected }: NodeProps<StepElement>) {
  useMessages(t);
  const { node, mark, faults = [] } = data;
  const { width, height } = sizeOf(node.type);
  const isCard = width > height;
  const Icon = isCard && mark === 'passed' ? Check : STEP_ICONS[node.type];
  const mode = node.type === 'task' && modeText(node.mode);
  const named = isCard || node.name || node.type === 'start' || node.type === 'end';
  return (
    <div
      className={isCard ? 'wo-step wo-step-card' : 'wo-step wo-step-sign'}
      data-type={node.type}
      data-mark={mark}
      data-selected={selected ? '' : undefined}
      data-faulty={faults.length > 0 ? '' : undefined}
      title={[stepName(node), ...faults].join('\n')}
    >
      <Handle type="target" position={Position.Left} isConnectable={isConnectable} />
      <span className="wo-step-icon">
        <Icon size={16} />
      </span>
      {named && (
        <span className="wo-step-text">
          <b>{stepName(node)}</b>
          {isCard && <small>{detailOf(data)}</small>}
        </span>
      )}
      {mode && <span className="wo-step-mode">{mode}</span>}
      {faults.length > 0 && <span className="wo-step-fault">{faults.length}</span>}
      <Handle type="source" position={Position.Right} isConnectable={isConnectable && node.type !== 'end'} />
    </div>
  );
});
