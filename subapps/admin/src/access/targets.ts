import type { Option, Text } from '@orrery/actions';
import { localize } from '@orrery/sdk';
import { say } from '@orrery/table-page';
import type { AnswerOf } from '../api.ts';
import { loadRoutes } from '../grants/routes.ts';
import { flatten, loadRows, type NodeRow } from '../resources/rows.ts';

export type Reason = AnswerOf<'/api/admin/access/explain'>['reasons'][number];

/** A route is written with a space after its method, and no code holds a space. */
export function questionAbout(target: string): { code: string } | { route: string } {
  return target.includes(' ') ? { route: target } : { code: target };
}

function trailOf(row: NodeRow): string {
  return [...(row.parent ? [trailOf(row.parent)] : []), localize(row.node.title)].join(' › ');
}

/** Every page, button and API route. */
export async function targetOptions(signal: AbortSignal): Promise<Option[]> {
  const [rows, routes] = await Promise.all([loadRows(signal), loadRoutes(signal)]);
  return [
    ...flatten(rows)
      .filter(({ kind }) => kind !== 'app' && kind !== 'folder')
      .map((row) => ({ value: row.node.code, label: trailOf(row), hint: row.node.code })),
    ...routes.map(({ route, summary }) => ({ value: route, label: route, hint: summary })),
  ];
}

export function describeReason({ via, source }: Reason): Text {
  switch (via) {
    case 'grant':
      return say(`is granted ${source}`, `被授予 ${source}`);
    case 'wildcard':
      return say(`is granted ${source}, which covers it`, `被授予 ${source}，其中包含此项`);
    case 'button':
      return say(`is granted the button ${source}, which brings its page`, `被授予按钮 ${source}，因而可访问其页面`);
    case 'file':
      return say(`is named by the resource ${source}`, `由资源 ${source} 直接指定`);
    case 'route':
      return say('is granted this single route', '被单独授予此接口');
  }
}
