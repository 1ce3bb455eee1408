import type { Fault } from '@orrery/workflow/check';
import { Button, Popover } from 'antd';
import { CircleAlert, CircleCheck } from 'lucide-react';
import { useState } from 'react';
import { FaultList } from '../editing/Inspector.tsx';
import { words } from '../editing/words.ts';
import type { Findings } from './use-faults.ts';

/** How many faults the check found. It opens their list, where each leads to its place. */
export function FaultsButton({ faults, error, onPick }: Findings & { onPick(fault: Fault): void }) {
  const [open, setOpen] = useState(false);
  if (!faults?.length) {
    return (
      <span className="wo-verdict" role="status" title={error?.message}>
        {faults && <CircleCheck size={15} />}
        {faults
          ? words('No faults', '没有问题')
          : error
            ? words('Not checked', '未能检查')
            : words('Checking…', '检查中…')}
      </span>
    );
  }
  function pick(fault: Fault) {
    setOpen(false);
    onPick(fault);
  }
  return (
    <Popover
      trigger="click"
      placement="bottomRight"
      open={open}
      onOpenChange={setOpen}
      getPopupContainer={(button) => button.parentElement ?? button}
      content={
        <div className="wo-fault-menu" onKeyDown={({ key }) => key === 'Escape' && setOpen(false)}>
          <FaultList faults={faults} onPick={pick} />
        </div>
      }
    >
      <Button danger type="text" aria-expanded={open} icon={<CircleAlert size={15} />}>
        {words(faults.length === 1 ? '1 fault' : `${faults.length} faults`, `${faults.length} 个问题`)}
      </Button>
    </Popover>
  );
}
