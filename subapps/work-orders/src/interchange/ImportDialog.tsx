import './import.css';
import { ApiError, localize, notify } from '@orrery/sdk';
import { usePage } from '@orrery/sdk/react';
import type { Process } from '@orrery/workflow/process';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { Alert, Button, Input, Modal } from 'antd';
import { useId, useState } from 'react';
import { Loading } from '../app/States.tsx';
import { useSettled } from '../app/use-settled.ts';
import type { Stored } from '../drafts/keeper.ts';
import { designerPath, draftStore } from '../drafts/store.ts';
import { SelectSetting } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { codes } from '../generated/codes.ts';
import { KEY_PATTERN, KEY_RULE } from '../library/records.ts';
import { convert, uploadOf, type Source } from './conversion.ts';
import { FilePicker } from './FilePicker.tsx';
import { Mapping } from './Mapping.tsx';
import { Report } from './Report.tsx';

const ENCODINGS = ['UTF-8', 'GB18030', 'Big5', 'Shift_JIS', 'EUC-KR', 'windows-1252', 'windows-1251'];

function takenText({ process, draft, by }: Stored): string {
  const name = localize(process.name);
  return draft
    ? words(
        `${name} has this key, and a draft by ${by} that a new draft would replace.`,
        `“${name}”已使用该标识，新的草稿将替换 ${by} 的草稿。`,
      )
    : words(
        `${name} has this key. The file would become its next version.`,
        `“${name}”已使用该标识，此文件将成为它的下一个版本。`,
      );
}

/** Reads a BPMN, ferry or process file into a draft. A sound one may also be published as it is. */
export default function ImportDialog({ onClose }: { onClose(changed: boolean): void }) {
  const page = usePage();
  const [{ source, turn }, setState] = useState<{ source: Source; turn: number }>({
    source: { forms: [], map: {} },
    turn: 0,
  });
  const amend = (changes: Partial<Source>) =>
    setState((old) => ({ source: { ...old.source, ...changes }, turn: old.turn + 1 }));
  const [typedKey, setTypedKey] = useState<string>();

  const reading = useQuery({
    // The turn stands for the source, which is too large to be a key.
    queryKey: ['conversion', useId(), turn],
    queryFn: ({ signal }) => convert(source, signal),
    enabled: !!source.file,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  const conversion = reading.data;
  const key = typedKey ?? conversion?.process.key ?? '';
  const isKey = KEY_PATTERN.test(key);
  const settledKey = useSettled(key);
  const holder = useQuery({
    queryKey: ['key-holder', settledKey],
    queryFn: async () => (await draftStore.read(settledKey)) ?? null,
    enabled: KEY_PATTERN.test(settledKey),
    gcTime: 0,
  });
  const isReady = isKey && key === settledKey && holder.isSuccess && !reading.isFetching;

  const picking = useMutation({
    async mutationFn({ files, as }: { files: File[]; as: 'file' | 'forms' }) {
      const uploads = await Promise.all(files.map(uploadOf));
      if (as === 'file') setTypedKey(undefined);
      amend(
        as === 'file' ? { file: uploads[0], map: {}, process: undefined, encoding: undefined } : { forms: uploads },
      );
    },
  });
  const storing = useMutation({
    async mutationFn({ process, as }: { process: Process; as: 'draft' | 'version' }) {
      if (as === 'draft') {
        await draftStore.save(process, holder.data?.draft?.revision);
        if (page.can(codes.designDesigner)) page.navigate(designerPath(key));
      } else {
        const { version } = await draftStore.publish(process);
        notify.success(words(`Version ${version} is published.`, `版本 ${version} 已发布。`));
      }
    },
    onSuccess: () => onClose(true),
    onError: () => holder.refetch(),
  });

  const storeAs = (as: 'draft' | 'version') => ({
    loading: storing.isPending && storing.variables.as === as,
    disabled: !isReady || (as === 'version' && conversion?.faults.length !== 0),
    onClick: () => conversion && storing.mutate({ process: { ...conversion.process, key }, as }),
  });
  const error = picking.error ?? reading.error ?? holder.error;
  const asksEncoding = source.encoding ?? (error instanceof ApiError && error.code === 'encoding');

  return (
    <Modal
      open={page.active}
      width={760}
      title={words('Import a process', '导入流程')}
      mask={{ closable: false }}
      onCancel={() => onClose(false)}
      footer={
        <div className="wo-stack">
          {storing.error && <Alert className="wo-import-refusal" type="error" title={storing.error.message} />}
          <div className="wo-row wo-end">
            <Button onClick={() => onClose(false)}>{words('Cancel', '取消')}</Button>
            {page.can('publish') && <Button {...storeAs('version')}>{words('Publish as it is', '直接发布')}</Button>}
            <Button type="primary" {...storeAs('draft')}>
              {words('Open as a draft', '作为草稿打开')}
            </Button>
          </div>
        </div>
      }
    >
      <div className="wo-settings wo-import">
        <div className="wo-mapping">
          <FilePicker
            label={words('Process', '流程文件')}
            hint={words('BPMN 2.0, a ferry export or a process file', 'BPMN 2.0、ferry 导出文件或流程文件')}
            chosen={source.file ? [source.file.name] : []}
            onPick={(files) => picking.mutate({ files, as: 'file' })}
          />
          <FilePicker
            multiple
            label={words('Its forms, if it has any', '表单文件（可选）')}
            hint={words("ferry's template exports", 'ferry 的模板导出文件')}
            chosen={source.forms.map(({ name }) => name)}
            onPick={(files) => picking.mutate({ files, as: 'forms' })}
          />
        </div>
        {error && <Alert type="error" title={error.message} />}
        {asksEncoding && (
          <SelectSetting
            label={words('Encoding', '编码')}
            options={ENCODINGS.map((value) => ({ value, label: value }))}
            value={source.encoding}
            onChange={(encoding) => amend({ encoding })}
          />
        )}
        {!conversion && reading.isFetching && <Loading />}
        {conversion && (
          <>
            <div className="wo-mapping">
              <FieldFrame
                label={words(
                  `Key of ${localize(conversion.process.name)}`,
                  `“${localize(conversion.process.name)}”的标识`,
                )}
                error={isKey ? undefined : localize(KEY_RULE)}
              >
                {(control) => (
                  <Input {...control} value={key} onChange={({ target }) => setTypedKey(target.value.trim())} />
                )}
              </FieldFrame>
              {conversion.processes.length > 1 && (
                <SelectSetting
                  label={words('The file has several processes', '文件中有多个流程')}
                  placeholder={localize(conversion.process.name)}
                  options={conversion.processes.map(({ id, name }) => ({ value: id, label: name ?? id }))}
                  value={source.process}
                  onChange={(process) => amend({ process })}
                />
              )}
            </div>
            {holder.data && key === settledKey && <Alert type="warning" showIcon title={takenText(holder.data)} />}
            <Mapping conversion={conversion} map={source.map} onChange={(map) => amend({ map })} />
            <Report conversion={conversion} />
          </>
        )}
      </div>
    </Modal>
  );
}
