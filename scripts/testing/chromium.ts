import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser that ORRERY_CHROMIUM names, or one on PATH. Without either, Playwright uses its own download. */
export function findChromium(): string | undefined {
  const named = process.env.ORRERY_CHROMIUM;
  if (named && !existsSync(named)) throw new Error(`ORRERY_CHROMIUM names ${named}, which does not exist.`);
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return named || NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}
