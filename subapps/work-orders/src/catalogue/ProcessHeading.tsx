import { localize } from '@orrery/sdk';
import type { Process } from '@orrery/workflow/process';
import { ProcessIcon } from './ProcessIcon.tsx';

export function ProcessHeading({ process }: { process: Pick<Process, 'name' | 'description' | 'icon'> }) {
  return (
    <div className="wo-process-heading">
      <ProcessIcon icon={process.icon} />
      <div>
        <h1>{localize(process.name)}</h1>
        {process.description && <p className="wo-muted">{localize(process.description)}</p>}
      </div>
    </div>
  );
}
