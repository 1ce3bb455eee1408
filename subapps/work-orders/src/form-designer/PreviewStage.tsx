import { notify } from '@orrery/sdk';
import type { Field, Rights } from '@orrery/workflow/form';
import { Button, ConfigProvider, Segmented, Select } from 'antd';
import { useState } from 'react';
import { words } from '../editing/words.ts';
import { FormPreview } from './FormPreview.tsx';

/** A step, as one way of seeing the form. */
export interface Viewpoint {
  name: string;
  rights: Rights;
}

export function PreviewStage({ fields, viewpoints }: { fields: readonly Field[]; viewpoints: readonly Viewpoint[] }) {
  const [screen, setScreen] = useState('wide');
  const [step, setStep] = useState(0);
  return (
    <ConfigProvider componentDisabled={false}>
      <div className="wo-row wo-sheet-tools">
        <Segmented
          aria-label={words('Screen', '屏幕')}
          options={[
            { value: 'wide', label: words('Computer', '电脑') },
            { value: 'phone', label: words('Phone', '手机') },
          ]}
          value={screen}
          onChange={setScreen}
        />
        {viewpoints.length > 1 && (
          <Select
            aria-label={words('As seen at', '所在步骤')}
            prefix={<span className="wo-muted">{words('As seen at', '所在步骤')}</span>}
            virtual={false}
            popupMatchSelectWidth={false}
            options={viewpoints.map(({ name }, value) => ({ value, label: name }))}
            value={step}
            onChange={setStep}
          />
        )}
      </div>
      <section className="orrery-card wo-sheet wo-stack" data-screen={screen} aria-label={words('Preview', '预览')}>
        <FormPreview fields={fields} rights={viewpoints[step]?.rights}>
          {(form) => (
            <div className="wo-row wo-end">
              <Button onClick={form.reset}>{words('Clear', '清空')}</Button>
              <Button
                onClick={() => form.validate() && notify.success(words('These values are valid.', '填写内容有效。'))}
              >
                {words('Check the values', '校验填写内容')}
              </Button>
            </div>
          )}
        </FormPreview>
      </section>
    </ConfigProvider>
  );
}
