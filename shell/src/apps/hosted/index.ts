import type { AppEntry, HostedApp } from '@orrery/access';
import type { AppLifecycle } from '@orrery/sdk/contract';
import { framed } from './framed.ts';
import { sandboxed } from './sandboxed.ts';

/** An app that is registered by URL knows nothing of the SDK, so the shell speaks for it. */
export function lifecycleOf(app: AppEntry, { kind, url }: HostedApp): AppLifecycle {
  return kind === 'iframe' ? framed(url) : sandboxed(app.name, url);
}
