import { nameOfStep } from '../designer/line-name.ts';
import { PeopleSetting } from '../designer/panels/PeopleSetting.tsx';
import { stepName } from '../diagram/wording.ts';
import { binder } from '../editing/binding.ts';
import { categories, dictionaries, hooks, processes } from '../editing/references.ts';
import { PickSetting, Section } from '../editing/Settings.tsx';
import { words } from '../editing/words.ts';
import { departments, people, roles } from '../people/directory.ts';
import type { Conversion, IdMap, ReferenceKind } from './conversion.ts';

const SOURCES = { users: people, roles, departments, hooks, processes, categories, dictionaries };

function labelOf(kind: ReferenceKind, id: string): string {
  return {
    users: words(`Person ${id}`, `人员 ${id}`),
    roles: words(`Role ${id}`, `角色 ${id}`),
    departments: words(`Department ${id}`, `部门 ${id}`),
    hooks: words(`Hook ${id}`, `钩子 ${id}`),
    processes: words(`Process ${id}`, `流程 ${id}`),
    categories: words(`Category ${id}`, `分类 ${id}`),
    dictionaries: words(`Dictionary ${id}`, `字典 ${id}`),
  }[kind];
}

interface Props {
  conversion: Conversion;
  map: IdMap;
  onChange(map: IdMap): void;
}

/** Says who and what the file's own ids stand for in this portal. */
export function Mapping({ conversion: { process, references }, map, onChange }: Props) {
  const bind = binder(map, onChange);
  const { value: steps = {}, onChange: setSteps } = bind('steps');
  const isOpen = (node: (typeof process.nodes)[number]) =>
    Object.hasOwn(steps, node.id) ||
    (node.type === 'task' && !node.assign?.length) ||
    (node.type === 'hook' && references.some(({ kind, id }) => kind === 'hooks' && id === node.id && !map.hooks?.[id]));
  const unassigned = process.nodes.filter(isOpen);
  const usedAt = (ids: string[]) => ids.map((id) => nameOfStep(process, id)).join(', ');

  return (
    <>
      {references.length > 0 && (
        <Section title={words('What its ids stand for here', '文件中的编号对应到')} used>
          <div className="wo-mapping">
            {references.map(({ kind, id, nodes }) => (
              <PickSetting
                key={`${kind} ${id}`}
                label={labelOf(kind, id)}
                help={usedAt(nodes) || undefined}
                placeholder={words('Leave for later', '稍后再定')}
                options={SOURCES[kind]}
                {...binder(map[kind] ?? {}, bind(kind).onChange)(id)}
              />
            ))}
          </div>
        </Section>
      )}
      {unassigned.length > 0 && (
        <Section title={words('Who handles its steps', '各步骤的处理人')} used>
          <div className="wo-mapping">
            {unassigned.map((node) => (
              <PeopleSetting
                key={node.id}
                label={stepName(node)}
                placeholder={
                  node.type === 'hook'
                    ? words('Nobody: it stays a hook', '不指定：保持为钩子')
                    : words('Leave for later', '稍后再定')
                }
                {...binder(steps, setSteps)(node.id)}
              />
            ))}
          </div>
        </Section>
      )}
    </>
  );
}
