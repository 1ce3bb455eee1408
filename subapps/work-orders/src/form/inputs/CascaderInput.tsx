import { choicesOf, type Choice } from '@orrery/workflow/form';
import { Cascader } from 'antd';
import { t } from '../messages.ts';
import { choiceText } from '../use-choices.ts';
import { boxOf, type InputProps } from './props.ts';

interface Level {
  value: Choice['value'];
  label: string;
  children?: Level[];
}

const levelOf = (choice: Choice): Level => ({
  value: choice.value,
  label: choiceText(choice),
  children: choice.children?.map(levelOf),
});

export default function CascaderInput(props: InputProps) {
  const box = boxOf(props);
  return (
    <Cascader<Level>
      {...box}
      className="wo-wide"
      showSearch
      placeholder={box.placeholder ?? t('choose')}
      options={choicesOf(props.field).map(levelOf)}
      value={(props.value ?? undefined) as string[] | undefined}
      onChange={(path) => props.onChange(path)}
    />
  );
}
