import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { orrery, repositoryRoot } from '@orrery/test-kit';
import { expect, test } from 'vitest';

const read = (file) => readFileSync(path.join(repositoryRoot, file), 'utf8');

test('docs/settings.md has a row for every setting that a service declares', () => {
  const folders = readdirSync(path.join(repositoryRoot, 'services')).map((name) => `services/${name}/src`);
  const declared = [...folders, 'packages/service-kit/src', 'packages/routes/src']
    .flatMap((folder) =>
      readdirSync(path.join(repositoryRoot, folder), { recursive: true }).map((file) => `${folder}/${file}`),
    )
    .filter((file) => /(settings|security-headers)\.ts$/.test(file))
    .flatMap((file) => [...read(file).matchAll(/^ +([A-Z][A-Z_]+):/gm)].map(([, name]) => name));

  expect(declared).toContain('MONGODB_URI');
  expect(declared.filter((name) => !read('docs/settings.md').includes(`\n| \`${name}\``))).toEqual([]);
});

test('every command has its own --help and a row in docs/cli.md', async () => {
  const listing = (await orrery(['--help'])).stdout.split('Commands:')[1];
  const commands = [...listing.matchAll(/^ {2}(?!help)([a-z-]+)/gm)].map(([, name]) => name);

  expect(commands).toContain('start');
  for (const name of commands) {
    expect(await orrery([name, '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`Usage: orrery ${name}`),
    });
    expect(read('docs/cli.md')).toContain(`| \`orrery ${name}`);
  }
});
