import './versions.css';
import { formatTime, request } from '@orrery/sdk';
import type { Process } from '@orrery/workflow/process';
import { useQuery } from '@tanstack/react-query';
import { Button, Select } from 'antd';
import { History } from 'lucide-react';
import { useState } from 'react';
import { Pill } from '../app/Pill.tsx';
import { Empty, Loaded } from '../app/States.tsx';
import ProcessDiagram from '../diagram/ProcessDiagram.tsx';
import { processPath, type Version, type VersionFile } from '../drafts/store.ts';
import { recordsQuery } from '../editing/references.ts';
import { words } from '../editing/words.ts';
import { PersonName } from '../people/Names.tsx';
import { ChangeList } from './ChangeList.tsx';

interface Props {
  processKey: string;
  newest?: number;
  /** With its templates' fields, as a version has them. */
  draft?: Process;
  /** Puts a version in the place of the draft. */
  onRestore?(source: Process): void;
}

/** The draft's number among the versions. */
const DRAFT = 0;

const nameOf = (version: number) =>
  version === DRAFT ? words('Draft', '草稿') : words(`Version ${version}`, `版本 ${version}`);

function useVersion(key: string, version: number | undefined, draft: Process | undefined) {
  return useQuery({
    queryKey: ['version', key, version, version === DRAFT && draft],
    queryFn: async (): Promise<{ process: Process; source?: Process } | null> => {
      if (!version) return version === DRAFT && draft ? { process: draft } : null;
      return request<VersionFile>(`${processPath(key)}/versions/${version}`);
    },
    staleTime: Infinity,
  });
}

function Versions({ processKey, draft, onRestore, versions }: Props & { versions: Version[] }) {
  const numbers = [...(draft ? [DRAFT] : []), ...versions.map(({ version }) => version)];
  const [chosen, setChosen] = useState<{ shown?: number; against?: number }>({});
  const shown = numbers.find((one) => one === chosen.shown) ?? numbers[0] ?? DRAFT;
  const against = chosen.against ?? numbers[numbers.indexOf(shown) + 1];
  const [file, other] = [useVersion(processKey, shown, draft), useVersion(processKey, against, draft)];
  const source = file.data?.source;

  return (
    <div className="wo-versions">
      <ul aria-label={words('Versions', '版本')}>
        {numbers.map((number) => {
          const version = versions.find((one) => one.version === number);
          return (
            <li key={number}>
              <button type="button" aria-current={number === shown} onClick={() => setChosen({ shown: number })}>
                <b>{nameOf(number)}</b>{' '}
                {version && version === versions[0] && <Pill tone="success" label={words('Newest', '最新')} />}
                <small>
                  {version ? (
                    <>
                      <PersonName username={version.publishedBy} /> · {formatTime(version.publishedAt)}
                    </>
                  ) : (
                    words('Not published', '尚未发布')
                  )}
                </small>
              </button>
            </li>
          );
        })}
      </ul>
      <div className="wo-stack">
        <div className="wo-row">
          <h2>{nameOf(shown)}</h2>
          {numbers.length > 1 && (
            <Select
              aria-label={words('Compare with', '对比')}
              prefix={<span className="wo-muted">{words('Compare with', '对比')}</span>}
              popupMatchSelectWidth={false}
              virtual={false}
              options={numbers.filter((one) => one !== shown).map((value) => ({ value, label: nameOf(value) }))}
              value={against}
              onChange={(next) => setChosen({ shown, against: next })}
            />
          )}
          {onRestore && source && shown !== numbers[0] && (
            <Button onClick={() => onRestore(source)}>{words('Use as the draft', '恢复为草稿')}</Button>
          )}
        </div>
        <Loaded query={file}>
          {(found) =>
            found && (
              <>
                <ProcessDiagram key={shown} drawing={found.process} fields={found.process.form.fields} />
                <Loaded query={other}>
                  {(base) =>
                    base &&
                    against !== undefined && (
                      <ChangeList
                        title={words(
                          `From ${nameOf(against).toLowerCase()} to ${nameOf(shown).toLowerCase()}`,
                          `从${nameOf(against)}到${nameOf(shown)}`,
                        )}
                        before={base.process}
                        after={found.process}
                      />
                    )
                  }
                </Loaded>
              </>
            )
          }
        </Loaded>
      </div>
    </div>
  );
}

export function VersionsTab(props: Props) {
  const all = recordsQuery<Version>(`${processPath(props.processKey)}/versions`);
  const list = useQuery({ queryKey: [...all.queryKey, props.newest], queryFn: all.queryFn });
  return (
    <Loaded query={list}>
      {(versions) =>
        versions.length > 0 ? (
          <Versions {...props} versions={versions} />
        ) : (
          <Empty icon={History} text={words('No version has been published yet.', '尚未发布任何版本。')} />
        )
      }
    </Loaded>
  );
}
