import './hooks.css';
import { Input } from 'antd';

interface Props {
  value?: string | null;
  onChange(value: string): void;
  rows: number;
}

export function CodeInput({ value, onChange, rows, ...control }: Props) {
  return (
    <Input.TextArea
      {...control}
      className="wo-code"
      value={value ?? ''}
      onChange={({ target }) => onChange(target.value)}
      autoSize={{ minRows: rows, maxRows: 24 }}
      wrap="off"
      spellCheck={false}
      autoCapitalize="off"
    />
  );
}
