import { walk, type Resource } from '../resource.ts';
import { buildTree } from '../tree.ts';

/** The source of a module's typed constants: `ADMIN:system:role:edit` becomes `codes.systemRoleEdit`. */
export function codeConstants(module: Resource): string {
  const constants = new Map<string, string>();
  for (const { node, ancestors } of walk(buildTree(module.name, module))) {
    if (ancestors.length === 0) continue;
    const key = node.code.slice(module.name.length + 1).replace(/[:-]+(.)/g, (_, next: string) => next.toUpperCase());
    if (constants.has(key)) throw new Error(`${constants.get(key)} and ${node.code} would both be codes.${key}.`);
    constants.set(key, node.code);
  }
  return [
    '// Generated from resources.json.',
    `export const codes = ${JSON.stringify(Object.fromEntries(constants), null, 2)} as const;`,
    'export type Code = (typeof codes)[keyof typeof codes];',
    '',
  ].join('\n');
}
