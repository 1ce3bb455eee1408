import './designer.css';
import { localize, notify, portal } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import type { Fault } from '@orrery/workflow/check';
import type { Process } from '@orrery/workflow/process';
import { ReactFlowProvider } from '@xyflow/react';
import { Button, ConfigProvider, Dropdown, Segmented } from 'antd';
import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { autoLayout } from '../diagram/layout.ts';
import { DraftNotice } from '../drafts/DraftNotice.tsx';
import type { Stored } from '../drafts/keeper.ts';
import { useDraft, type DraftState } from '../drafts/use-draft.ts';
import { IconButton, UndoButtons } from '../editing/IconButton.tsx';
import { useHistory } from '../editing/use-history.ts';
import { words } from '../editing/words.ts';
import { codes } from '../generated/codes.ts';
import { exportBpmn, exportFile } from '../interchange/export.ts';
import { VersionsTab } from '../versions/VersionsTab.tsx';
import { DiagramTab } from './canvas/DiagramTab.tsx';
import { lineAlone, NOTHING, stepAlone } from './edits.ts';
import { FaultsButton } from './FaultsButton.tsx';
import { FormTab } from './FormTab.tsx';
import { PublishDialog } from './PublishDialog.tsx';
import { SettingsTab } from './SettingsTab.tsx';
import { useBorrowedFields } from './use-borrowed-fields.ts';
import { useFaults } from './use-faults.ts';

const NO_FAULTS: Fault[] = [];
const ignore = () => undefined;

/** A file that was written as text has no layout. Giving it one is no change of the user's. */
const laidOut = (process: Process) => (process.nodes.every((node) => node.position) ? process : autoLayout(process));
const drawable = (stored: Stored): Stored => ({ ...stored, process: laidOut(stored.process) });

function standing({ base: { draft, version }, unsaved, error, conflict }: DraftState): string {
  if (unsaved) return error || conflict ? words('Not saved', '未保存') : words('Saving…', '保存中…');
  if (!draft) return words(`Version ${version}, as published`, `已发布的版本 ${version}`);
  return version
    ? words(`Draft saved · version ${version} is published`, `草稿已保存 · 已发布版本 ${version}`)
    : words('Draft saved', '草稿已保存');
}

export function Designer({ stored }: { stored: Stored }) {
  const page = usePage();
  const [opened] = useState(() => drawable(stored));
  const history = useHistory(opened.process);
  const process = history.value;
  const draft = useDraft(opened, process);
  const findings = useFaults(process);
  const borrowed = useBorrowedFields(process.templates);
  const fields = useMemo(() => [...borrowed, ...process.form.fields], [borrowed, process.form.fields]);
  const [selection, setSelection] = useState(NOTHING);
  const [visit, setVisit] = useState<{ count: number; field?: string }>({ count: 0 });
  const [publishing, setPublishing] = useState(false);

  const readOnly = !page.can(codes.designProcessEdit);
  const editor = {
    process,
    fields,
    readOnly,
    change: readOnly ? ignore : history.change,
    faults: findings.faults ?? NO_FAULTS,
  };
  const tabs = {
    diagram: words('Diagram', '流程'),
    form: words('Form', '表单'),
    settings: words('Settings', '设置'),
    versions: words('Versions', '版本'),
  };
  const tab = Object.keys(tabs).find((one) => one === page.query.tab) ?? 'diagram';
  const showTab = (next: string) => page.setQuery({ tab: next === 'diagram' ? undefined : next });
  const name = localize(process.name) || process.key;
  useEffect(() => page.setTitle(name), [page, name]);

  function goTo({ nodes: [node], edge, field }: Fault) {
    setPublishing(false);
    setSelection(edge === undefined ? (node === undefined ? NOTHING : stepAlone(node)) : lineAlone(edge));
    setVisit({ count: visit.count + 1, field });
    showTab(field ? 'form' : node === undefined && edge === undefined ? 'settings' : 'diagram');
  }

  function replace(next: Process) {
    history.change(() => next);
    setSelection(NOTHING);
  }

  function adopt(theirs: Stored) {
    const next = drawable(theirs);
    draft.keeper.adopt(next);
    replace(next.process);
  }

  function restore(old: Process) {
    replace(laidOut(old));
    showTab('diagram');
  }

  async function publish() {
    const version = await draft.keeper.publish(process, portal.user?.username ?? '');
    if (version) notify.success(words(`Version ${version} is published.`, `版本 ${version} 已发布。`));
  }

  const whole = { ...process, templates: undefined, form: { fields } };
  const exports = [
    {
      key: 'bpmn',
      label: words('Export as BPMN', '导出为 BPMN'),
      onClick: () => exportBpmn(whole).catch(notify.error),
    },
    { key: 'file', label: words('Export as a process file', '导出为流程文件'), onClick: () => exportFile(whole) },
  ];

  return (
    <div className="wo-workbench">
      <div className="wo-workbench-bar">
        <div>
          <h1>{name}</h1>
          <p className="wo-muted" role="status">
            {standing(draft)}
            {readOnly && ` · ${words('read-only', '只读')}`}
          </p>
        </div>
        <Segmented
          aria-label={words('Part of the process', '流程的组成部分')}
          options={Object.entries(tabs).map(([value, label]) => ({ value, label }))}
          value={tab}
          onChange={showTab}
        />
        <div className="wo-row wo-end wo-workbench-buttons">
          <FaultsButton {...findings} onPick={goTo} />
          {!readOnly && <UndoButtons history={history} />}
          {page.can(codes.designProcessExport) && (
            <Dropdown trigger={['click']} menu={{ items: exports }} autoFocus>
              <IconButton size="middle" icon={Download} label={words('Export', '导出')} />
            </Dropdown>
          )}
          {page.can(codes.designProcessPublish) && (
            <Button type="primary" onClick={() => setPublishing(true)}>
              {words('Publish', '发布')}
            </Button>
          )}
        </div>
      </div>
      <DraftNotice draft={draft} process={process} onAdopt={adopt} />
      <ConfigProvider componentDisabled={readOnly}>
        {tab === 'diagram' && (
          <ReactFlowProvider>
            <DiagramTab editor={editor} selection={selection} visit={visit.count} onSelect={setSelection} />
          </ReactFlowProvider>
        )}
        {tab === 'form' && <FormTab key={visit.count} editor={editor} borrowed={borrowed} opensAt={visit.field} />}
        {tab === 'settings' && <SettingsTab editor={editor} />}
      </ConfigProvider>
      {tab === 'versions' && (
        <VersionsTab
          processKey={process.key}
          newest={draft.base.version}
          draft={draft.base.draft || draft.unsaved ? whole : undefined}
          onRestore={readOnly ? undefined : restore}
        />
      )}
      {publishing && (
        <PublishDialog
          process={process}
          fields={fields}
          publish={publish}
          onPick={goTo}
          onClose={() => setPublishing(false)}
        />
      )}
    </div>
  );
}
