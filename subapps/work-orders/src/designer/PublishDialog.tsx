import { localize, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import type { Fault } from '@orrery/workflow/check';
import type { Field } from '@orrery/workflow/form';
import type { Process } from '@orrery/workflow/process';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Alert, Modal } from 'antd';
import { Loaded } from '../app/States.tsx';
import { readNewest } from '../drafts/store.ts';
import { FaultList } from '../editing/Inspector.tsx';
import { words } from '../editing/words.ts';
import { ChangeList } from '../versions/ChangeList.tsx';
import { checkQuery } from './use-faults.ts';

interface Props {
  process: Process;
  /** The form with its templates' fields. */
  fields: readonly Field[];
  publish(): Promise<unknown>;
  onPick?(fault: Fault): void;
  onClose(): void;
}

/** Shows what publishing would change, or else what stands in its way. */
export function PublishDialog({ process, fields, publish, onPick, onClose }: Props) {
  const { active } = usePage();
  const review = useQuery({
    queryKey: ['publication', process],
    async queryFn(context) {
      const [{ faults }, newest] = await Promise.all([
        checkQuery(process, portal.language).queryFn(context),
        readNewest(process.key),
      ]);
      return { faults, newest };
    },
    gcTime: 0,
  });
  const publication = useMutation({ mutationFn: publish, onSuccess: onClose });
  const [name, next] = [localize(process.name), (review.data?.newest?.version ?? 0) + 1];

  return (
    <Modal
      open={active}
      width={640}
      title={words(`Publish ${name}`, `发布“${name}”`)}
      okText={review.data ? words(`Publish version ${next}`, `发布版本 ${next}`) : words('Publish', '发布')}
      okButtonProps={{ disabled: review.data?.faults.length !== 0 }}
      confirmLoading={publication.isPending}
      onOk={() => publication.mutate()}
      onCancel={onClose}
    >
      <div className="wo-stack">
        {publication.error && <Alert type="error" title={publication.error.message} />}
        <Loaded query={review}>
          {({ faults, newest }) =>
            faults.length > 0 ? (
              <>
                <p className="wo-muted">{words('Put these right first.', '请先解决以下问题。')}</p>
                <FaultList faults={faults} onPick={onPick} />
              </>
            ) : (
              <>
                <p className="wo-muted">
                  {words(
                    'New orders will follow this version. Open orders finish on their own.',
                    '新工单将使用此版本，进行中的工单仍按原版本完成。',
                  )}
                </p>
                {newest && (
                  <ChangeList
                    title={words(`Since version ${newest.version}`, `相对于版本 ${newest.version}`)}
                    before={newest.process}
                    after={{ ...process, templates: undefined, form: { fields: [...fields] } }}
                  />
                )}
              </>
            )
          }
        </Loaded>
      </div>
    </Modal>
  );
}
