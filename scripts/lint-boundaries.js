import { readdirSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const packages = new Set(readdirSync(path.join(root, 'packages')));

function workspaceOf(file) {
  const inside = path.relative(root, file).replaceAll(path.sep, '/');
  return /^(?:(?:packages|services|subapps)\/[^/]+|shell|deploy)(?=\/|$)/.exec(inside)?.[0];
}

/** Imports run one way: every workspace may import packages, by name, and nothing else outside its own folder. */
export const boundaries = {
  meta: {
    type: 'problem',
    messages: { crossed: '{{own}} may import only packages, by name: "{{source}}" is not one.' },
  },
  create(context) {
    const own = workspaceOf(context.filename);
    const check = ({ source: node }) => {
      const source = node?.value;
      if (!own || typeof source !== 'string') return;
      const crossed = source.startsWith('.')
        ? workspaceOf(path.resolve(path.dirname(context.filename), source)) !== own
        : source.startsWith('@orrery/') && !packages.has(source.split('/')[1]);
      if (crossed) context.report({ node, messageId: 'crossed', data: { own, source } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
