import { actionsFor, type Field, type StepContext } from '@orrery/actions';
import { say } from '@orrery/table-page';
import { path } from '../api.ts';
import { fixedKeyField, keyField, nameField } from '../records/fields.ts';
import { create, deletion, reload, update } from '../records/steps.ts';
import { words } from '../records/words.ts';
import { draftsOf, faultIn, itemsOf, type Dictionary, type ItemDraft } from './items.ts';
import ItemsEditor from './ItemsEditor.vue';

export const itemsLabel = say('Items', '字典项');

const itemsField: Field = {
  key: 'items',
  label: itemsLabel,
  type: 'custom',
  component: ItemsEditor,
  check: (drafts) => faultIn(drafts as ItemDraft[]),
};

const urlOf = ({ key }: Dictionary) => path`/dictionaries/${key}`;

function withItems({ params: { data } }: StepContext<Dictionary, { data: { items?: ItemDraft[] } }>) {
  return { data: { ...data, items: itemsOf(data.items) } };
}

export const actions = actionsFor<Dictionary>()
  .withSteps({ withItems })
  .define({
    add: [
      {
        actionKey: 'showFormModal',
        title: say('Add dictionary', '新增字典'),
        width: 640,
        fields: [nameField, keyField, itemsField],
      },
      { actionKey: 'withItems', from: 'showFormModal' },
      { ...create('/dictionaries'), from: 'withItems' },
      reload,
    ],
    edit: [
      {
        actionKey: 'showFormModal',
        title: ({ row }) => words.editing(row.name),
        width: 640,
        fields: [nameField, fixedKeyField, itemsField],
        data: ({ row }) => ({ ...row, items: draftsOf(row) }),
      },
      { actionKey: 'withItems', from: 'showFormModal' },
      { ...update('PATCH', urlOf), from: 'withItems' },
      reload,
    ],
    remove: deletion((dictionary: Dictionary) => ({
      name: dictionary.name,
      url: urlOf(dictionary),
      consequence: say(
        'Apps that read it lose its labels. This cannot be undone.',
        '使用它的应用将无法再读取其标签，且无法撤销。',
      ),
    })),
  });
