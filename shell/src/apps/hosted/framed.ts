import type { AppLifecycle, AppState, MountProps, OpenPage } from '@orrery/sdk/contract';
import { localize, say } from '../../preferences/language.ts';

/** Everything that a page does on its own, except steer the portal's window. */
const SANDBOX = [
  'allow-downloads',
  'allow-forms',
  'allow-modals',
  'allow-popups',
  'allow-popups-to-escape-sandbox',
  'allow-same-origin',
  'allow-scripts',
].join(' ');

/** Each open page is a frame, which lives as long as its tab. A page's path is taken relative to the app's address. */
export function framed(url: string): AppLifecycle {
  const { origin } = new URL(url);
  const frames = new Map<string, HTMLIFrameElement>();
  let mounted: MountProps | undefined;

  function open({ key, node, location }: OpenPage): HTMLIFrameElement {
    const frame = document.createElement('iframe');
    frame.setAttribute('sandbox', SANDBOX);
    frame.src = location === '/' ? url : new URL(`.${location}`, url).href;
    frame.title = localize(node.title);
    frame.style.cssText = 'position: absolute; width: 100%; height: 100%; border: 0; background: white';
    frame.onload = () => mounted?.host.report(key, { status: 'ready' });
    frames.set(key, frame);
    mounted?.container.append(frame);
    return frame;
  }

  function show(pages: AppState['pages']): void {
    for (const [key, frame] of frames) {
      if (pages.some((page) => page.key === key)) continue;
      frame.remove();
      frames.delete(key);
    }
    for (const page of pages) (frames.get(page.key) ?? open(page)).hidden = !page.active;
  }

  function onBlocked({ effectiveDirective, blockedURI }: SecurityPolicyViolationEvent): void {
    if (effectiveDirective !== 'frame-src' || !blockedURI.startsWith(origin)) return;
    const error = say(
      `The portal may not show ${origin}. Its operator can add that to ORRERY_FRAME_ORIGINS.`,
      `门户不允许显示 ${origin}，需由运维人员将其加入 ORRERY_FRAME_ORIGINS。`,
    );
    for (const key of frames.keys()) mounted?.host.report(key, { status: 'failed', error });
  }

  return {
    async mount(props) {
      mounted = props;
      addEventListener('securitypolicyviolation', onBlocked);
      show(props.state.pages);
    },
    update: async ({ state }) => show(state.pages),
    async unmount() {
      removeEventListener('securitypolicyviolation', onBlocked);
      show([]);
    },
  };
}
