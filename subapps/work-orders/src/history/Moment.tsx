import './timeline.css';
import type { Tone } from '@orrery/table-page';
import {
  Ban,
  Bell,
  Check,
  Clock,
  Cog,
  Forward,
  Hand,
  MessageSquare,
  RotateCcw,
  Send,
  Undo2,
  UserPlus,
  X,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';

interface Look {
  icon: LucideIcon;
  tone: Tone;
}

const LOOKS: Record<string, [LucideIcon, Tone]> = {
  submit: [Send, 'info'],
  resubmit: [Send, 'info'],
  approve: [Check, 'success'],
  skip: [Check, 'success'],
  reject: [X, 'danger'],
  return: [Undo2, 'warning'],
  transfer: [Forward, 'info'],
  handOver: [Forward, 'info'],
  addSigner: [UserPlus, 'info'],
  claim: [Hand, 'neutral'],
  release: [Hand, 'neutral'],
  withdraw: [Undo2, 'neutral'],
  terminate: [Ban, 'danger'],
  cancel: [Ban, 'neutral'],
  reopen: [RotateCcw, 'info'],
  comment: [MessageSquare, 'neutral'],
  urge: [Bell, 'warning'],
  remind: [Bell, 'warning'],
  escalate: [Bell, 'danger'],
  timeout: [Clock, 'danger'],
  timer: [Clock, 'neutral'],
};

export function lookOf(action: string, outcome?: string): Look {
  const [icon, tone] = LOOKS[action] ?? [Cog, outcome === 'error' ? 'danger' : 'neutral'];
  return { icon, tone };
}

/** One item of a `wo-timeline` list. */
export function Moment({ icon: Icon, tone, children }: Look & { children: ReactNode }) {
  return (
    <li data-tone={tone}>
      <span className="wo-moment-icon">
        <Icon size={14} />
      </span>
      <div className="wo-moment">{children}</div>
    </li>
  );
}
