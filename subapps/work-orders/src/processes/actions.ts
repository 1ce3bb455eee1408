import type { Title } from '@orrery/access';
import { actionsFor, type Field, type StepContext } from '@orrery/actions';
import { ApiError, localize, notify, portal, request } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Group, Process } from '@orrery/workflow/process';
import { assigneeOf, assigneeSource, assigneeValue } from '../designer/panels/PeopleSetting.tsx';
import { setting } from '../designer/setting-names.ts';
import type { Revision } from '../drafts/keeper.ts';
import { draftPath, draftStore, processPath, type VersionFile } from '../drafts/store.ts';
import { patched } from '../editing/binding.ts';
import { categories } from '../editing/references.ts';
import { words } from '../editing/words.ts';
import { codes } from '../generated/codes.ts';
import { exportBpmn } from '../interchange/export.ts';
import { keyField, nameField, reload } from '../library/records.ts';

export interface ProcessRow {
  key: string;
  name: Title;
  icon?: string;
  category?: string;
  state: 'draft' | 'published' | 'retired';
  version?: number;
  publishedAt?: string;
  draft?: Revision;
}

type Context<Params = object> = StepContext<ProcessRow, Params>;
type Basics = Pick<Process, 'key' | 'name'> & { category?: string | null };

const BLANK = {
  format: 1,
  form: { fields: [] },
  nodes: [
    { id: 'start', type: 'start', position: { x: 0, y: 0 } },
    { id: 'end', type: 'end', position: { x: 200, y: 0 } },
  ],
  edges: [{ from: 'start', to: 'end' }],
} satisfies Partial<Process>;

const basics: Field[] = [
  nameField,
  keyField,
  { key: 'category', label: say('Category', '分类'), type: 'select', options: categories },
];
const announce = ({ version }: { version: number }) =>
  notify.success(words(`Version ${version} is published.`, `版本 ${version} 已发布。`));
const newestOf = (key: string) => request<VersionFile>(processPath(key));

/** What the user sees in the row, or a refusal if that has changed since. */
async function asListed({ key, draft }: ProcessRow): Promise<Process> {
  const stored = await draftStore.read(key);
  if (stored && stored.draft?.updatedAt === draft?.updatedAt) return stored.process;
  throw new Error(
    words(
      'The process has changed since this list was loaded. Look again, then retry.',
      '列表加载后该流程已有变化，请确认后重试。',
    ),
  );
}

/** Begins a process: a blank one, or a copy of the row. */
async function begin({ row, params: { data }, saved }: Context<{ data: Basics }>) {
  // The service would take the key of a published process as the wish to edit that one.
  if (await draftStore.read(data.key)) {
    const message = words('Another process has this key.', '已有流程使用该标识。');
    throw new ApiError({ status: 409, code: 'exists', detail: message, errors: [{ path: 'key', message }] });
  }
  const process: Process = { ...(row ? await asListed(row) : BLANK), key: data.key, name: data.name };
  await draftStore.save(patched(process, { category: data.category ?? undefined }));
  saved();
  return { key: data.key };
}

async function publishDraft({ row }: Context) {
  announce(await draftStore.publish(await asListed(row), row.draft?.revision));
}

/** The draft gets them too, or publishing it would undo this. */
async function setStarters({ row, params: { data }, saved }: Context<{ data: { starters?: string[] } }>) {
  const starters = data.starters?.map(assigneeOf<Group>);
  const [{ source }, stored] = await Promise.all([newestOf(row.key), draftStore.read(row.key)]);
  announce(await draftStore.publish(patched(source, { starters })));
  saved();
  if (stored?.draft && portal.can(codes.designProcessEdit))
    await draftStore.save(patched(stored.process, { starters }), stored.draft.revision);
}

async function saveAsBpmn({ row }: Context) {
  await exportBpmn(row.version ? (await newestOf(row.key)).process : await asListed(row));
}

const named =
  (english: (name: string) => string, chinese: (name: string) => string) =>
  ({ row }: { row: ProcessRow }) =>
    words(english(localize(row.name)), chinese(localize(row.name)));
const rowPath = ({ row }: { row: ProcessRow }) => processPath(row.key);

export interface PageSteps {
  open(context: { params: { key: string } }): void;
  showImport(): void;
}

export const actions = actionsFor<ProcessRow, PageSteps>()
  .withSteps({ begin, publishDraft, setStarters, saveAsBpmn })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add process', '新增流程'),
        fields: basics,
        submitText: say('Start designing', '开始设计'),
      },
      { actionKey: 'begin', from: 'showFormModal' },
      reload,
      { actionKey: 'open', from: 'begin' },
    ],
    copy: [
      {
        actionKey: 'showFormModal',
        title: named(
          (name) => `Copy ${name}`,
          (name) => `复制“${name}”`,
        ),
        fields: basics,
        data: ({ row }) => ({ key: `${row.key}-copy`, category: row.category }),
      },
      { actionKey: 'begin', from: 'showFormModal' },
      reload,
      { actionKey: 'open', from: 'begin' },
    ],
    import: [{ actionKey: 'showImport' }],
    export: [{ actionKey: 'saveAsBpmn' }],
    publish: [
      {
        actionKey: 'showConfirmModal',
        title: named(
          (name) => `Publish the draft of ${name}?`,
          (name) => `发布“${name}”的草稿？`,
        ),
        message: say(
          'New orders will follow it. Open orders finish on their own version.',
          '新工单将使用此版本，进行中的工单仍按原版本完成。',
        ),
        confirmText: say('Publish', '发布'),
      },
      { actionKey: 'publishDraft' },
      reload,
    ],
    starters: [
      {
        actionKey: 'showFormModal',
        title: named(
          (name) => `Who may start ${name}`,
          (name) => `谁可以发起“${name}”`,
        ),
        description: say(
          'This publishes a new version, with the templates as they are now.',
          '此操作会发布一个新版本，其中的模板取当前内容。',
        ),
        fields: () => [
          {
            key: 'starters',
            label: setting('starters'),
            type: 'select',
            multiple: true,
            options: assigneeSource(),
            placeholder: say('Everyone', '所有人'),
          },
        ],
        data: async ({ row }) => ({ starters: (await newestOf(row.key)).source.starters?.map(assigneeValue) }),
        submitText: say('Publish', '发布'),
      },
      { actionKey: 'setStarters', from: 'showFormModal' },
      reload,
    ],
    retire: [
      {
        actionKey: 'showConfirmModal',
        title: named(
          (name) => `Retire ${name}?`,
          (name) => `停用“${name}”？`,
        ),
        message: say(
          'Nobody can start it until it is restored. Its open orders go on.',
          '恢复之前无法发起新工单，进行中的工单不受影响。',
        ),
        confirmText: say('Retire', '停用'),
        danger: true,
      },
      {
        actionKey: 'simpleReq',
        method: 'PATCH',
        url: rowPath,
        data: { retired: true },
        successMessage: say('Retired.', '已停用。'),
      },
      reload,
    ],
    restore: [
      {
        actionKey: 'simpleReq',
        method: 'PATCH',
        url: rowPath,
        data: { retired: false },
        successMessage: say('Restored.', '已恢复。'),
      },
      reload,
    ],
    discard: [
      {
        actionKey: 'showConfirmModal',
        title: named(
          (name) => `Discard the draft of ${name}?`,
          (name) => `丢弃“${name}”的草稿？`,
        ),
        message: ({ row }) =>
          row.version
            ? say(
                `Everything changed since version ${row.version} is lost.`,
                `版本 ${row.version} 之后的所有修改都将丢失。`,
              )
            : say('It was never published, so nothing of it will remain.', '该流程从未发布，丢弃后将不复存在。'),
        confirmText: say('Discard', '丢弃'),
        danger: true,
      },
      {
        actionKey: 'simpleReq',
        method: 'DELETE',
        url: ({ row }) => `${draftPath(row.key)}?revision=${row.draft?.revision}`,
        successMessage: say('Discarded.', '已丢弃。'),
      },
      reload,
    ],
  });
