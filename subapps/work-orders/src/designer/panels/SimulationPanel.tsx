import type { Title } from '@orrery/access';
import { formatTime, localize, portal, request } from '@orrery/sdk';
import { isEmpty, rightsAt } from '@orrery/workflow/form';
import type { Mode } from '@orrery/workflow/process';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Alert, ConfigProvider } from 'antd';
import { Play, X } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { Pill } from '../../app/Pill.tsx';
import { Loading } from '../../app/States.tsx';
import { useSettled } from '../../app/use-settled.ts';
import { modeText, stepName } from '../../diagram/wording.ts';
import { IconButton } from '../../editing/IconButton.tsx';
import { Inspector } from '../../editing/Inspector.tsx';
import { PickSetting, Section, SelectSetting } from '../../editing/Settings.tsx';
import { words } from '../../editing/words.ts';
import { SampleForm, useSampleForm } from '../../form-designer/FormPreview.tsx';
import { people } from '../../people/directory.ts';
import { Listed } from '../../people/Names.tsx';
import type { Route } from '../canvas/use-elements.ts';
import { isValueKey, valueName } from '../setting-names.ts';
import { useMeaning } from '../use-faults.ts';
import { outcomeOptions } from './DeadlineSection.tsx';
import type { Editor } from './editor.ts';

interface Simulation extends Route {
  steps: {
    name: Title;
    mode: Mode;
    people: { name: string }[];
    peopleCount: number;
    fallback: boolean;
    skipped: boolean;
    dueAt?: string;
  }[];
  status: string;
  errors: { message: string }[];
}

function Outcome({ steps, status, errors }: Simulation) {
  return (
    <>
      <ol className="wo-route" aria-label={words('Route', '路径')}>
        {steps.map((step, index) => (
          <li key={index}>
            <div className="wo-row">
              <b>{localize(step.name)}</b>
              {modeText(step.mode) && <Pill label={modeText(step.mode) ?? ''} />}
              {step.fallback && <Pill tone="warning" label={words('Stand-in', '兜底处理')} />}
              {step.skipped && <Pill label={words('Skipped', '自动通过')} />}
            </div>
            <p className="wo-muted">
              <Listed>{step.people.map(({ name }) => name)}</Listed>
              {step.peopleCount > step.people.length && ` (${step.peopleCount})`}
              {step.dueAt && ` · ${words('due', '时限')} ${formatTime(step.dueAt)}`}
            </p>
          </li>
        ))}
        <li>
          <b>{isValueKey(status) ? valueName(status) : words('Goes round in a loop', '进入循环')}</b>
        </li>
      </ol>
      {errors.map(({ message }) => (
        <Alert key={message} type="warning" title={words(`Left out. ${message}`, `已忽略。${message}`)} />
      ))}
    </>
  );
}

interface Props {
  editor: Editor;
  onRoute(route: Route | undefined): void;
  onClose(): void;
}

/** Runs a sample order through the process as it is drawn now. Nothing is stored. */
export function SimulationPanel({ editor, onRoute, onClose }: Props) {
  const { process, fields } = editor;
  const [creator, setCreator] = useState(portal.user?.username);
  const [outcomes, setOutcomes] = useState<ReadonlyMap<string, string>>(new Map());
  const start = process.nodes.find(({ type }) => type === 'start');
  const form = useSampleForm(
    fields,
    useMemo(() => rightsAt(fields, start?.type === 'start' ? start : { type: 'start' }), [fields, start]),
  );
  const meaning = useMeaning(process);
  const sample = useMemo(() => {
    const data = Object.fromEntries(
      Object.entries(form.changes).map(([key, value]) => [key, isEmpty(value) ? null : value]),
    );
    return { process: meaning, creator, data, outcomes: Object.fromEntries(outcomes) };
  }, [meaning, creator, form.changes, outcomes]);
  const body = useSettled(sample);
  const { data, error } = useQuery({
    queryKey: ['simulation', portal.language, body],
    queryFn: ({ signal }) => request<Simulation>('/simulations', { method: 'POST', body, signal }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  useEffect(() => onRoute(data), [data, onRoute]);

  const decisions = process.nodes
    .filter(({ id, type }) => data?.nodes.includes(id) && ['start', 'task', 'hook', 'subprocess'].includes(type))
    .map((node) => ({ node, options: outcomeOptions(editor, node.id, node.type === 'task' ? ['reject'] : []) }))
    .filter(({ options }) => options.length > 1);

  return (
    <ConfigProvider componentDisabled={false}>
      <Inspector
        icon={Play}
        title={words('Simulation', '模拟')}
        buttons={<IconButton icon={X} label={words('Close', '关闭')} onClick={onClose} />}
      >
        <div className="wo-settings" aria-live="polite">
          {error && (
            <Alert
              type="warning"
              title={words('It cannot be simulated yet.', '暂时无法模拟。')}
              description={error.message}
            />
          )}
          {data ? <Outcome {...data} /> : !error && <Loading lines={3} />}
        </div>
        <Section title={words('Sample order', '示例工单')} used>
          <PickSetting label={words('Created by', '发起人')} options={people} value={creator} onChange={setCreator} />
          <SampleForm form={form} />
        </Section>
        {decisions.length > 0 && (
          <Section title={words('Decisions', '各步骤的结果')}>
            {decisions.map(({ node, options }) => (
              <SelectSetting
                key={node.id}
                label={stepName(node)}
                options={options}
                value={outcomes.get(node.id) ?? (options.find(({ value }) => value === 'approve') ?? options[0])?.value}
                onChange={(outcome) => setOutcomes(new Map(outcomes).set(node.id, outcome))}
              />
            ))}
          </Section>
        )}
      </Inspector>
    </ConfigProvider>
  );
}
