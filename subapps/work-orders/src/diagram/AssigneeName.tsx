import type { Field } from '@orrery/workflow/form';
import type { Assignee } from '@orrery/workflow/process';
import { PersonName, UnitName } from '../people/Names.tsx';
import { t } from './messages.ts';
import { fieldName } from './wording.ts';

export function AssigneeName({ assignee, fields }: { assignee: Assignee; fields: readonly Field[] }) {
  if ('user' in assignee) return <PersonName username={assignee.user} />;
  if ('role' in assignee) return <UnitName kind="roles" unit={assignee.role} />;
  if ('department' in assignee) return <UnitName kind="departments" unit={assignee.department} />;
  return 'field' in assignee ? fieldName(assignee.field, fields) : t(assignee.variable);
}
