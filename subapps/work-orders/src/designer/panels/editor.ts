import type { Fault } from '@orrery/workflow/check';
import type { Field } from '@orrery/workflow/form';
import type { Process, ProcessNode } from '@orrery/workflow/process';
import type { Change } from '../../editing/use-history.ts';

/** What every part of the designer works on. */
export interface Editor {
  process: Process;
  change: Change<Process>;
  /** The whole form: the templates' fields, then the process's own. */
  fields: readonly Field[];
  faults: readonly Fault[];
  readOnly: boolean;
}

export interface StepProps<Node extends ProcessNode> {
  editor: Editor;
  node: Node;
  onChange(node: Node): void;
}
