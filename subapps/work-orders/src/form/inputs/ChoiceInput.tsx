import { Button, Checkbox, Radio, Select } from 'antd';
import { t } from '../messages.ts';
import { choiceText, useChoices } from '../use-choices.ts';
import { boxOf, type InputProps } from './props.ts';

/** Screen readers follow a list that is drawn whole better, so only a long one is windowed. */
const MOST_DRAWN = 100;

export function ChoiceInput(props: InputProps) {
  const { field, control, value, onChange } = props;
  const { choices, retry } = useChoices(field);
  const options = choices.map((choice) => ({ value: choice.value, label: choiceText(choice) }));
  if (retry) {
    return (
      <div className="wo-row" role="alert">
        {t('choicesFailed')}
        <Button size="small" onClick={retry}>
          {t('retry')}
        </Button>
      </div>
    );
  }
  if (field.type === 'radio') {
    return (
      <Radio.Group
        {...control}
        className="wo-choices"
        name={control.id}
        options={options}
        value={value ?? null}
        onChange={({ target }) => onChange(target.value)}
      />
    );
  }
  if (field.type === 'checkbox') {
    const checked = (value ?? []) as (string | number)[];
    return <Checkbox.Group className="wo-choices" options={options} value={checked} onChange={onChange} />;
  }
  const box = boxOf(props);
  return (
    <Select
      {...box}
      className="wo-wide"
      placeholder={box.placeholder ?? t('choose')}
      mode={field.multiple ? 'multiple' : undefined}
      allowClear={!field.required}
      showSearch={options.length > 7 && { optionFilterProp: 'label' }}
      virtual={options.length > MOST_DRAWN}
      options={options}
      value={value ?? undefined}
      onChange={(chosen) => onChange(chosen)}
    />
  );
}
