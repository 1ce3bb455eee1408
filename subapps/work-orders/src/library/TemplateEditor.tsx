import { ApiError, localize, notify, request } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import { checkForm } from '@orrery/workflow/check';
import type { Field } from '@orrery/workflow/form';
import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { Alert, Button, ConfigProvider } from 'antd';
import { ArrowLeft } from 'lucide-react';
import { useEffect, useId, useMemo, useState } from 'react';
import { Loaded } from '../app/States.tsx';
import { same } from '../drafts/same.ts';
import { binder } from '../editing/binding.ts';
import { IconButton, UndoButtons } from '../editing/IconButton.tsx';
import { TitleSetting } from '../editing/Settings.tsx';
import { useHistory } from '../editing/use-history.ts';
import { useLeaveWarning } from '../editing/use-leave-warning.ts';
import { words } from '../editing/words.ts';
import { FormDesigner } from '../form-designer/FormDesigner.tsx';
import { recordPath, saved } from './records.ts';
import type { Template } from './TemplatesPage.tsx';

type Content = Pick<Template, 'name' | 'description' | 'form'>;

const NONE: Field[] = [];
const contentOf = ({ name, description, form }: Template): Content => ({ name, description, form });

function Editor({ opened }: { opened: Template }) {
  const page = usePage();
  const path = recordPath('/templates', opened.key);
  // Unsaved work outlives the page, so that going back to the list or closing the tab loses nothing.
  const cache = useQueryClient();
  const [left] = useState(() => cache.getQueryData<{ base: Template; content: Content } | null>(['unsaved', path]));
  const [base, setBase] = useState(left?.base ?? opened);
  const history = useHistory(left?.content ?? contentOf(opened));
  const content = history.value;
  const unsaved = !same(content, contentOf(base));
  useLeaveWarning(unsaved);
  useEffect(() => {
    cache.setQueryDefaults(['unsaved'], { gcTime: Infinity });
    cache.setQueryData(['unsaved', path], unsaved ? { base, content } : null);
  }, [cache, path, unsaved, base, content]);

  const readOnly = !page.can('edit');
  const change = (next: Content) => readOnly || history.change(() => next);
  const bind = binder(content, change);
  const faults = useMemo(() => checkForm(content.form.fields), [content.form.fields]);
  const saving = useMutation({
    mutationFn: (revision: number) => request<Template>(path, { method: 'PUT', body: { ...content, revision } }),
    onSuccess(template) {
      setBase(template);
      notify.success(localize(saved));
    },
  });
  const theirs =
    saving.error instanceof ApiError && saving.error.code === 'stale' ? Number(saving.error.problem?.revision) : NaN;

  async function startAgain() {
    const current = await request<Template>(path);
    setBase(current);
    change(contentOf(current));
    saving.reset();
  }

  return (
    <div className="wo-workbench">
      <div className="wo-workbench-bar">
        <div className="wo-line">
          <IconButton
            size="middle"
            icon={ArrowLeft}
            label={words('All templates', '全部模板')}
            onClick={() => page.navigate('/design/template')}
          />
          <div>
            <h1>{localize(content.name) || base.key}</h1>
            <p className="wo-muted" role="status">
              {unsaved
                ? words('Not saved', '未保存')
                : words(
                    'Processes get it as it is now when they are next published.',
                    '流程在下次发布时使用模板的当前内容。',
                  )}
            </p>
          </div>
        </div>
        {!readOnly && (
          <div className="wo-row">
            <UndoButtons history={history} />
            {unsaved && (
              <Button onClick={() => startAgain().catch(notify.error)}>{words('Discard changes', '放弃修改')}</Button>
            )}
            <Button
              type="primary"
              disabled={!unsaved || content.name === ''}
              loading={saving.isPending}
              onClick={() => saving.mutate(base.revision)}
            >
              {words('Save', '保存')}
            </Button>
          </div>
        )}
      </div>
      {saving.error && (
        <Alert
          banner
          type="error"
          title={saving.error.message}
          action={
            theirs > 0 && (
              <Button size="small" danger onClick={() => saving.mutate(theirs)}>
                {words('Replace it with mine', '用我的覆盖')}
              </Button>
            )
          }
        />
      )}
      <ConfigProvider componentDisabled={readOnly}>
        <FormDesigner
          fields={content.form.fields}
          borrowed={NONE}
          faults={faults}
          readOnly={readOnly}
          onChange={(fields) => change({ ...content, form: { fields } })}
        >
          <TitleSetting
            label={words('Name', '名称')}
            value={content.name}
            onChange={(name = '') => change({ ...content, name })}
          />
          <TitleSetting label={words('Description', '说明')} multiline {...bind('description')} />
        </FormDesigner>
      </ConfigProvider>
    </div>
  );
}

export default function TemplateEditor({ templateKey }: { templateKey: string }) {
  const template = useQuery({
    queryKey: ['template', templateKey, useId()],
    queryFn: () => request<Template>(recordPath('/templates', templateKey)),
    staleTime: Infinity,
    gcTime: 0,
  });
  return <Loaded query={template}>{(opened) => <Editor opened={opened} />}</Loaded>;
}
