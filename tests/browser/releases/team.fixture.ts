import { spawn } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cleanEnvironment, orrery, scratchFolder, watch } from '@orrery/test-kit';
import { expect } from '@playwright/test';

export const TEMPLATES = ['vue', 'react'] as const;
export type Template = (typeof TEMPLATES)[number];

type Settings = Record<string, string>;

const VIEWS = {
  vue: { file: 'src/views/notes.vue', source: (text: string) => `<template>\n  <h1>${text}</h1>\n</template>\n` },
  react: {
    file: 'src/views/notes.tsx',
    source: (text: string) => `export default function Notes() {\n  return <h1>${text}</h1>;\n}\n`,
  },
};

/** A team's repository, outside the checkout, as `orrery create` and `npm install` leave it, plus a second page. */
async function createRepository(template: Template) {
  const name = `stock-${template}`;
  const folder = path.join(scratchFolder(), 'a team’s repository');
  expect(await orrery(['create', name, '--template', template, '--dir', folder])).toMatchObject({ code: 0 });

  /** In a process group of its own, since npm passes no signal on to what it runs. */
  function start(args: string[], settings: Settings = {}) {
    const env = { ...cleanEnvironment(), NO_COLOR: '1', ...settings };
    const child = watch(spawn('npm', args, { cwd: folder, env, detached: true }));
    const end = () =>
      child.process.exitCode ?? child.process.signalCode ?? process.kill(-child.process.pid!, 'SIGTERM');
    process.once('exit', end);
    void child.ended.then(() => process.off('exit', end));
    const stop = async () => {
      end();
      await child.ended;
    };
    return { ...child, stop };
  }

  async function npm(args: string[], settings?: Settings): Promise<string> {
    const { code, stdout, stderr } = await start(args, settings).ended;
    expect(code, `npm ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  }

  const read = (file: string) => readFileSync(path.join(folder, file), 'utf8');
  const write = (file: string, text: string) => writeFileSync(path.join(folder, file), text);
  const writeNotes = (text: string) => write(VIEWS[template].file, VIEWS[template].source(text));

  const resources = JSON.parse(read('resources.json'));
  resources.children.push({ id: 'notes', name: 'notes', title: 'Notes', type: 'MN', componentPath: 'views/notes' });
  const originals = {
    'resources.json': JSON.stringify(resources),
    'service/items/routes.ts': read('service/items/routes.ts'),
  };

  await npm(['install', '--prefer-offline', '--no-audit', '--no-fund']);
  return {
    name,
    module: name.toUpperCase(),
    folder,
    start,
    npm,
    read,
    write,
    writeNotes,
    /** `--no` forbids npm to look for the command in a registry. */
    orrery: (args: string[], settings: Settings) => npm(['exec', '--no', '--', 'orrery', ...args], settings),
    editResources: (edit: (module: typeof resources) => unknown) => {
      const module = JSON.parse(read('resources.json'));
      edit(module);
      write('resources.json', JSON.stringify(module));
    },
    reset() {
      rmSync(path.join(folder, '.orrery'), { recursive: true, force: true, maxRetries: 5 });
      for (const [file, text] of Object.entries(originals)) write(file, text);
      writeNotes('First notes');
    },
  };
}

const repositories = new Map<Template, ReturnType<typeof createRepository>>();

/** Installing takes long, so both are installed together, once, and each test gets one with earlier edits and data gone. */
export async function repositoryFrom(template: Template) {
  if (repositories.size === 0) for (const each of TEMPLATES) repositories.set(each, createRepository(each));
  await Promise.all(repositories.values());
  const repository = await repositories.get(template)!;
  repository.reset();
  return repository;
}
