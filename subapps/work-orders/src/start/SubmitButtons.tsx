import { localize } from '@orrery/sdk';
import type { Outcome } from '@orrery/workflow/process';
import { Button } from 'antd';
import { useUploading } from '../files/FileInput.tsx';
import { t } from './messages.ts';

interface Props {
  outcomes: readonly Outcome[];
  sending: boolean;
  /** The outcome being sent. */
  chosen: string | undefined;
  onSubmit(outcome: string): void;
}

/** One button for each way out of the start. */
export function SubmitButtons({ outcomes, sending, chosen, onSubmit }: Props) {
  const uploading = useUploading();
  return outcomes.toReversed().map(({ name, label }) => (
    <Button
      key={name}
      type={name === outcomes[0]?.name ? 'primary' : 'default'}
      loading={sending && name === chosen}
      disabled={uploading || (sending && name !== chosen)}
      onClick={() => onSubmit(name)}
    >
      {localize(label ?? (name === 'approve' ? t('submit') : name))}
    </Button>
  ));
}
