import { choicesOf, LIMITS, type Choice, type Field } from '@orrery/workflow/form';
import { Checkbox, Input } from 'antd';
import { CornerDownRight, X } from 'lucide-react';
import { useState, type ClipboardEvent } from 'react';
import { freeName, moved, patched } from '../editing/binding.ts';
import { AddButton, IconButton, MoveButtons } from '../editing/IconButton.tsx';
import { TitleInput } from '../editing/TitleInput.tsx';
import { words } from '../editing/words.ts';
import { FieldFrame } from '../form/FieldFrame.tsx';
import { newChoice } from './kinds.ts';

const valuesIn = (choices: Choice[]): string[] =>
  choices.flatMap(({ value, children = [] }) => [String(value), ...valuesIn(children)]);

interface ListProps {
  choices: Choice[];
  /** How many more levels may follow. */
  levels: number;
  showValues: boolean;
  /** The values of all levels. */
  taken: string[];
  onChange(choices: Choice[]): void;
}

function ChoiceList({ choices, onChange, ...shared }: ListProps) {
  const { levels, showValues, taken } = shared;
  const added = (list: Choice[] = []) => [...list, newChoice(freeName('option', taken), list.length + 1)];

  function pasteLines(event: ClipboardEvent, index: number) {
    const lines = event.clipboardData.getData('text').split(/[\r\n]+/);
    const labels = lines.map((line) => line.trim().slice(0, 200)).filter(Boolean);
    if (labels.length < 2) return;
    event.preventDefault();
    const used = [...taken];
    const pasted = labels.slice(0, LIMITS.options - choices.length + 1).map((label, at) => {
      const value = freeName('option', used);
      used.push(value);
      return { value, ...(at === 0 && choices[index]), label };
    });
    onChange(choices.toSpliced(index, 1, ...pasted));
  }

  return (
    <div className="wo-lines wo-choice-list">
      {choices.map((choice, index) => {
        const change = (changes: Partial<Choice>) => onChange(choices.with(index, patched(choice, changes)));
        const name = words(`Option ${index + 1}`, `选项 ${index + 1}`);
        const isRepeated = choices.findIndex(({ value }) => value === choice.value) !== index;
        const typedValue = (text: string) =>
          typeof choice.value === 'number' && String(Number(text)) === text ? Number(text) : text;
        return (
          <div key={index} className="wo-lines" role="group" aria-label={name}>
            <div className="wo-line">
              <div onPaste={(event) => pasteLines(event, index)}>
                <TitleInput
                  aria-label={name}
                  placeholder={String(choice.value)}
                  value={choice.label}
                  onChange={(label) => change({ label })}
                />
              </div>
              {levels > 0 && (
                <IconButton
                  icon={CornerDownRight}
                  label={words('Add an option below it', '添加下级选项')}
                  onClick={() => change({ children: added(choice.children) })}
                />
              )}
              <MoveButtons index={index} count={choices.length} onMove={(to) => onChange(moved(choices, index, to))} />
              <IconButton
                icon={X}
                label={words('Remove', '删除')}
                onClick={() => onChange(choices.toSpliced(index, 1))}
              />
            </div>
            {showValues && (
              <Input
                size="small"
                aria-label={words('Stored value', '存储值')}
                prefix="="
                maxLength={200}
                status={isRepeated || choice.value === '' ? 'error' : undefined}
                value={choice.value}
                onChange={({ target }) => change({ value: typedValue(target.value) })}
              />
            )}
            {choice.children && (
              <ChoiceList
                {...shared}
                levels={levels - 1}
                choices={choice.children}
                onChange={(children) => change({ children })}
              />
            )}
          </div>
        );
      })}
      {choices.length < LIMITS.options && (
        <AddButton onClick={() => onChange(added(choices))}>{words('Add option', '添加选项')}</AddButton>
      )}
    </div>
  );
}

export function ChoicesEditor({ field, onChange }: { field: Field; onChange(choices: Choice[]): void }) {
  const [showValues, setShowValues] = useState(false);
  const choices = choicesOf(field);
  const levels = field.type === 'cascader' ? LIMITS.nesting - 1 : 0;
  return (
    <FieldFrame
      label={words('Options', '选项')}
      help={words('Paste several lines to add an option for each.', '粘贴多行文本可一次添加多个选项。')}
      holds="group"
    >
      {() => (
        <div className="wo-lines">
          <ChoiceList
            choices={choices}
            levels={levels}
            showValues={showValues}
            taken={valuesIn(choices)}
            onChange={onChange}
          />
          <Checkbox checked={showValues} onChange={({ target }) => setShowValues(target.checked)}>
            {words('Show the stored values', '显示存储值')}
          </Checkbox>
        </div>
      )}
    </FieldFrame>
  );
}
