import type { Field, RunContext, Text } from '@orrery/actions';
import { localize, notify, upload } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { Component } from 'vue';
import { reload } from '../records/steps.ts';

const ENCODINGS = ['utf-8', 'gb18030', 'big5', 'shift_jis', 'euc-kr', 'windows-1252', 'windows-1250', 'windows-1251'];

const encodingField: Field = {
  key: 'encoding',
  label: say('Encoding', '编码'),
  help: say('Only needed if the import asks for it.', '仅在导入提示时才需要选择。'),
  type: 'select',
  half: true,
  options: ENCODINGS.map((value) => ({ value, label: value })),
};

interface FileImport<Report> {
  title: Text;
  description: Text;
  url: string;
  accept: string;
  fields?: Field[];
  /** Draws a `report`. */
  preview: () => Promise<{ default: Component }>;
  /** Why this report cannot be imported, if it cannot. */
  obstacle?: (report: Report) => Text | undefined;
}

/** The whole action that takes a file, shows what it would do, and then does it. */
export function fileImport<Report>({
  title,
  description,
  url,
  accept,
  fields = [],
  preview,
  obstacle,
}: FileImport<Report>) {
  function send({ results, signal }: RunContext<unknown>, dryRun: boolean) {
    const { file, ...options } = (results.chosen as { data: { file: File } & Record<string, string> }).data;
    // Without its type, a .json file is not mistaken for the request's own JSON.
    const bytes = new File([file], file.name, { type: 'application/octet-stream' });
    return upload<Report>(url, bytes, { query: { ...options, dryRun: String(dryRun) }, signal });
  }

  async function previewFields({ results }: RunContext<unknown>): Promise<Field[]> {
    const report = results.report as Report;
    const component = (await preview()).default;
    const label = say('What will happen', '将要发生的变更');
    return [{ key: 'preview', label, type: 'custom', component, props: { report }, check: () => obstacle?.(report) }];
  }

  const fileField: Field = { key: 'file', label: say('File', '文件'), type: 'file', accept, required: true };
  return [
    {
      actionKey: 'showFormModal',
      alias: 'chosen',
      title,
      description,
      submitText: say('Preview', '预览'),
      fields: [fileField, ...fields, encodingField],
    },
    { alias: 'report', customFn: (context: RunContext<unknown>) => send(context, true) },
    {
      actionKey: 'showFormModal',
      title,
      width: 720,
      submitText: say('Import', '导入'),
      fields: previewFields,
      data: { preview: true },
    },
    {
      async customFn(context: RunContext<unknown>) {
        await send(context, false);
        notify.success(localize(say('Imported.', '已导入。')));
      },
    },
    reload,
  ] as const;
}
