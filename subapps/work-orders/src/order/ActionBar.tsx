import type { AllowedAction } from '@orrery/workflow';
import { Button, Dropdown, Select, type MenuProps } from 'antd';
import { ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { fillIn } from '../app/fill-in.tsx';
import { Candidates, PersonName } from '../people/Names.tsx';
import { choicesAt, choiceText } from './choices.ts';
import { Due } from './Due.tsx';
import { t } from './messages.ts';
import { NextTodo } from './NextTodo.tsx';
import { nameOfStep } from './order.ts';
import type { Handling } from './use-handling.ts';

function YourStep({ handling: { order, held, task, pickTask } }: { handling: Handling }) {
  if (!task) return null;
  const options = order.tasks
    .filter(({ id }) => held.includes(id))
    .map(({ id, node }) => ({ value: id, label: nameOfStep(order, node) }));
  return (
    <div className="wo-row wo-your-step">
      <span className="wo-muted">{t('yourStep')}</span>
      {options.length > 1 ? (
        <Select
          aria-label={t('yourStep')}
          virtual={false}
          popupMatchSelectWidth={false}
          options={options}
          value={task.id}
          onChange={pickTask}
        />
      ) : (
        <b>{nameOfStep(order, task.node)}</b>
      )}
      {task.onBehalfOf && (
        <span className="wo-muted">{fillIn(t('onBehalfOf'), { name: <PersonName username={task.onBehalfOf} /> })}</span>
      )}
      {task.dueAt && <Due at={task.dueAt} />}
    </div>
  );
}

/** Stays at the foot of the screen, within a thumb's reach, however long the order is. */
export function ActionBar({ handling }: { handling: Handling }) {
  const { order, task, running, uploading, acted, choose } = handling;
  const { main, rest } = choicesAt(order.actions, task?.id);
  const finished = acted && !task;
  if (main.length + rest.length === 0 && !finished) return null;

  function labelOf(choice: AllowedAction): ReactNode {
    const theirs = order.tasks.find(({ id }) => id === choice.task && id !== task?.id);
    if (!theirs || order.tasks.length === 1) return choiceText(choice);
    const holder = <Candidates candidates={theirs.candidates} most={2} />;
    return fillIn(t('taskOf'), { action: choiceText(choice), step: nameOfStep(order, theirs.node), holder });
  }

  const inMenu = rest.length > (main.length > 0 || finished ? 1 : 3) ? rest : [];
  const items: NonNullable<MenuProps['items']> = inMenu.map((choice, key) => ({
    key,
    label: labelOf(choice),
    danger: choice.action === 'terminate',
    onClick({ domEvent }) {
      // Otherwise the Enter that opens a dialog goes on to press its close button.
      domEvent.preventDefault();
      choose(choice);
    },
  }));
  const buttons = [...(inMenu.length > 0 ? [] : rest), ...main.toReversed()];
  return (
    <div className="wo-action-bar" role="group" aria-label={t('actions')}>
      <YourStep handling={handling} />
      <div className="wo-row wo-action-buttons">
        {items.length > 0 && (
          <Dropdown menu={{ items }} trigger={['click']} placement="topRight" disabled={!!running}>
            <Button aria-haspopup="menu" icon={<ChevronUp size={15} />} iconPlacement="end">
              {t('more')}
            </Button>
          </Dropdown>
        )}
        {buttons.map((choice) => (
          <Button
            key={`${choice.action} ${choice.task} ${choice.outcome}`}
            type={choice === main[0] ? 'primary' : 'default'}
            danger={choice.action === 'reject' || choice.action === 'terminate'}
            loading={running === choice}
            disabled={uploading}
            onClick={() => choose(choice)}
          >
            {labelOf(choice)}
          </Button>
        ))}
        {finished && <NextTodo order={order} finished />}
      </div>
    </div>
  );
}
