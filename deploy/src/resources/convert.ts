import { spawnSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { menuSql } from '@orrery/access/formats';
import { readMenus, type ReadOptions } from './read-menus.ts';

interface ConvertOptions extends ReadOptions {
  to: 'json' | 'sql';
  language: string;
  out?: string;
}

function gitUser(): string {
  const name = spawnSync('git', ['config', 'user.name'], { encoding: 'utf8' }).stdout?.trim();
  return name || process.env.USER || process.env.USERNAME || 'orrery';
}

export async function convertMenus(files: string[], options: ConvertOptions): Promise<void> {
  const modules = await readMenus(files, options);
  const text =
    options.to === 'sql'
      ? menuSql(modules, { author: gitUser(), language: options.language })
      : `${JSON.stringify(modules, null, 2)}\n`;
  if (options.out) await writeFile(options.out, text);
  else process.stdout.write(text);
}
