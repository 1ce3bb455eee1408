import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const form = `{ actionKey: 'showFormModal', title: 'Edit', fields: [{ key: 'name', label: 'Name' }], data: ({ row }) => row }`;
const request = (from) => `{ actionKey: 'simpleReq', url: ({ row }) => '/users/' + row.name, from: ${from} }`;

const sound = {
  'a built-in': `${form}, ${request("'showFormModal'")}, { actionKey: 'initTable' }`,
  'an alias and a list': `${form}, { alias: 'x', customFn: ({ row }) => row.name }, ${request("['x', 'showFormModal']")}`,
  "the page's and the app's steps": `{ actionKey: 'focus' }, { actionKey: 'print', copies: 2 }, ${request("'print'")}`,
  'a url that from supplies': `{ alias: 'x', size: 1, customFn: () => ({ url: '/a' }) }, { actionKey: 'simpleReq', from: 'x' }`,
};

const faulty = {
  'a wrong actionKey': `{ actionKey: 'initTabel' }`,
  'a wrong from': `${form}, ${request("'showFromModal'")}`,
  'a wrong from in a list': `${form}, ${request("['showFormModal', 'y']")}`,
  'a from that names a later step': `${request("'showFormModal'")}, ${form}`,
  'a from that names a step by the key its alias replaced': `{ actionKey: 'validate', alias: 'x' }, ${request("'validate'")}`,
  'a missing parameter': `{ actionKey: 'simpleReq' }`,
  'a misspelt parameter': `{ actionKey: 'simpleReq', url: '/a', resPaht: 'a' }`,
  "a wrong parameter of the app's step": `{ actionKey: 'print', copies: 'two' }`,
  'a property that the row lacks': `{ customFn: ({ row }) => row.nmae }`,
};

it('the type checker takes sound actions and refuses each kind of faulty one', { timeout: 120_000 }, () => {
  const cases = Object.entries({ ...sound, ...faulty });
  const source = [
    `import { actionsFor, type StepContext } from './index.ts'; const builder = actionsFor<{ name: string }, { focus(): void }>().withSteps({ print: ({ params }: StepContext<unknown, { copies: number }>) => params });`,
    ...cases.map(([, steps]) => `builder.define({ go: [${steps}] });`),
  ].join('\n');

  const file = path.join(import.meta.dirname, 'cases.ts');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => (path.resolve(name) === file ? source : readFile(name));
  const program = ts.createProgram([file], options, host);

  const parsed = program.getSourceFile(file);
  const lines = ts
    .getPreEmitDiagnostics(program, parsed)
    .map(({ start }) => parsed.getLineAndCharacterOfPosition(start).line);
  expect([...new Set(lines)].map((line) => cases[line - 1]?.[0])).toEqual(Object.keys(faulty));
});
