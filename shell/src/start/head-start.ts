// Runs as a script of its own, before Vue has arrived, so that a signed-in visitor's page is already on its way.
import type { Me } from '@orrery/access';
import { preloaded } from '../account/preloaded.ts';
import { hint } from '../apps/files.ts';
import { filesAt } from './files-at.ts';
import { importFrame, loadQiankun } from './later-parts.ts';

async function fetchAhead(): Promise<void> {
  const answer = await preloaded.get('/me');
  if (!answer?.ok) return;
  const files = filesAt((await answer.clone().json()) as Me, location.pathname);
  for (const file of files) hint(file.endsWith('.css') ? 'preload' : 'modulepreload', file);
  await Promise.all([importFrame(), files.length > 0 && loadQiankun()]);
}

// Whatever failed is reported by the part of the shell that needs it.
fetchAhead().catch(() => undefined);
