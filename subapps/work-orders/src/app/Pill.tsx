import { localize } from '@orrery/sdk';
import type { Tag } from '@orrery/table-page';

export function Pill({ label, tone = 'neutral' }: Tag) {
  return (
    <span className="wo-pill" data-tone={tone}>
      {localize(label)}
    </span>
  );
}
