import { formatTime } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import type { Process } from '@orrery/workflow/process';
import { useQuery } from '@tanstack/react-query';
import { Alert, Button, Modal } from 'antd';
import { useState } from 'react';
import { words } from '../editing/words.ts';
import { nameQuery } from '../people/directory.ts';
import { ChangeList } from '../versions/ChangeList.tsx';
import type { Stored } from './keeper.ts';
import type { DraftState } from './use-draft.ts';

interface Props {
  draft: DraftState;
  process: Process;
  onAdopt(theirs: Stored): void;
}

function Conflict({ draft, process, onAdopt, theirs }: Props & { theirs: Stored }) {
  const { active } = usePage();
  const [open, setOpen] = useState(false);
  const [name, time] = [useQuery(nameQuery(theirs.by)).data ?? theirs.by, formatTime(theirs.at)];
  const title = theirs.draft
    ? words(
        `${name} saved this draft on ${time}, while you had it open.`,
        `在您编辑期间，${name} 于 ${time} 保存了此草稿。`,
      )
    : words(
        `The draft that you opened is gone. The process is now version ${theirs.version}, which ${name} published on ${time}.`,
        `您打开的草稿已不存在。当前为 ${name} 于 ${time} 发布的版本 ${theirs.version}。`,
      );
  const buttons = (
    <div className="wo-row wo-end">
      <Button size={open ? 'middle' : 'small'} onClick={() => onAdopt(theirs)}>
        {words('Take theirs', '采用对方的')}
      </Button>
      {draft.unsaved && (
        <Button size={open ? 'middle' : 'small'} danger onClick={() => draft.keeper.overwrite(process)}>
          {words('Replace it with mine', '用我的覆盖')}
        </Button>
      )}
    </div>
  );
  return (
    <>
      <Alert
        banner
        type="warning"
        title={
          <div className="wo-row wo-spread">
            <span>
              {title} {draft.unsaved && words('Your changes are not saved.', '您的修改尚未保存。')}
            </span>
            <div className="wo-row">
              <Button size="small" onClick={() => setOpen(true)}>
                {words('See what changed', '查看改动')}
              </Button>
              {!open && buttons}
            </div>
          </div>
        }
      />
      <Modal
        open={open && active}
        width={680}
        title={words('Two sets of changes', '双方的改动')}
        footer={buttons}
        onCancel={() => setOpen(false)}
        destroyOnHidden
      >
        <div className="wo-stack">
          <ChangeList title={words('Theirs', '对方的改动')} before={draft.base.process} after={theirs.process} />
          <ChangeList title={words('Yours', '您的改动')} before={draft.base.process} after={process} />
        </div>
      </Modal>
    </>
  );
}

/** Says why the draft is not being saved, and offers the ways on. */
export function DraftNotice(props: Props) {
  const { conflict, error, keeper, unsaved } = props.draft;
  if (conflict?.theirs) return <Conflict {...props} theirs={conflict.theirs} />;
  if (conflict) {
    return (
      <Alert
        banner
        type="warning"
        title={words('This draft was discarded while you had it open.', '在您编辑期间，此草稿已被丢弃。')}
        action={
          <Button size="small" onClick={() => keeper.overwrite(props.process)}>
            {words('Save it again', '重新保存')}
          </Button>
        }
      />
    );
  }
  if (!error || !unsaved) return null;
  return (
    <Alert
      banner
      type="error"
      title={words(`Your changes are not saved. ${error.message}`, `您的修改尚未保存。${error.message}`)}
      action={
        <Button size="small" onClick={() => keeper.save(props.process)}>
          {words('Try again', '重试')}
        </Button>
      }
    />
  );
}
