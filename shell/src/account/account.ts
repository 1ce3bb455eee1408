import type { Language, Me, PortalInfo } from '@orrery/access';
import { ref, shallowRef, watch, type ShallowRef } from 'vue';
import { language } from '../preferences/language.ts';
import { forgetUser } from '../preferences/storage.ts';
import { callAdmin, isSignedOut } from './admin-api.ts';

export const me = shallowRef<Me>();
export const portalInfo = shallowRef<PortalInfo>({ name: 'Orrery', publicPages: [] });

/** The sign-in has ended, and the open pages wait for the same user to come back. */
export const expired = ref(false);
export const startError = ref<string>();

let markStarted: () => void;
/** Resolves once it is known who is signed in, if anybody. */
export const started = new Promise<void>((resolve) => (markStarted = resolve));

const otherTabs = new BroadcastChannel('orrery.account');
let running = Promise.resolve();
let waiting: Promise<void> | undefined;
let leaving = false;

function setIfChanged<Value>(target: ShallowRef<Value>, value: Value): void {
  if (!target.value || JSON.stringify(target.value) !== JSON.stringify(value)) target.value = value;
}

/** Apps keep data in their modules, which only a new document is sure to be rid of. */
function startAfresh(href: string): void {
  leaving = true;
  forgetUser();
  location.replace(href);
}

async function fetchMe(): Promise<void> {
  const answer = await callAdmin<Me>('GET', '/me').catch((error: unknown) => {
    if (!isSignedOut(error)) throw error;
  });
  if (leaving) return;
  const known = me.value?.user;
  if (answer && known && answer.user.username !== known.username) return startAfresh('/');
  expired.value = !answer && !!known;
  if (!answer) return;
  if (answer.user.language && answer.user.language !== known?.language) language.value = answer.user.language;
  setIfChanged(me, answer);
}

/**
 * Fetches the user's tree, and throws unless the answer is that tree or that nobody is signed in. One request runs at a
 * time, and all who ask meanwhile share the next, so no answer is older than its question.
 */
export function refreshMe(): Promise<void> {
  waiting ??= running.then(() => {
    const fetching = fetchMe();
    running = fetching.catch(() => undefined);
    waiting = undefined;
    return fetching;
  });
  return waiting;
}

/** The portal works without this answer, under its default name. */
export async function refreshPortalInfo(): Promise<void> {
  setIfChanged(portalInfo, await callAdmin<PortalInfo>('GET', '/portal').catch(() => portalInfo.value));
}

export async function begin(): Promise<void> {
  startError.value = undefined;
  try {
    await Promise.all([refreshMe(), refreshPortalInfo()]);
    markStarted();
  } catch (error) {
    startError.value = (error as Error).message;
  }
}

export async function signIn(credentials: {
  username: string;
  password: string;
  code?: string;
  newPassword?: string;
}): Promise<void> {
  await callAdmin('POST', '/sessions', credentials);
  otherTabs.postMessage('signed-in');
  await refreshMe().catch((error: unknown) => {
    if (me.value) throw error;
    startError.value = (error as Error).message;
  });
}

export async function signOut(): Promise<void> {
  leaving = true;
  try {
    await callAdmin('DELETE', '/sessions/current');
  } catch (error) {
    leaving = isSignedOut(error);
    if (!leaving) throw error;
  }
  otherTabs.postMessage('signed-out');
  startAfresh('/login');
}

/** For whoever met a 401. Resolves true once the same user is back, and false if nobody was signed in. */
export async function signInAgain(): Promise<boolean> {
  if (!me.value) return false;
  // One service's 401 is not proof: ADMIN decides, and another browser tab may have signed in meanwhile.
  await refreshMe().catch(() => undefined);
  if (expired.value) await new Promise((resolve) => watch(expired, resolve, { once: true }));
  return true;
}

/** A call about the user's own account, repeated if they had to sign in again. */
export function callAsUser<Answer = void>(...call: Parameters<typeof callAdmin>): Promise<Answer> {
  return callAdmin<Answer>(...call).catch(async (error: unknown) => {
    if (isSignedOut(error) && (await signInAgain())) return callAdmin<Answer>(...call);
    throw error;
  });
}

export async function chooseLanguage(chosen: Language): Promise<void> {
  language.value = chosen;
  if (me.value) await callAsUser('PATCH', '/me', { language: chosen });
}

otherTabs.onmessage = ({ data }) => {
  if (data === 'signed-in') refreshMe().catch(() => undefined);
  else if (me.value) startAfresh('/login');
};

// Single sign-on ends in a new document, perhaps in another browser tab, and sends no message.
addEventListener('focus', () => expired.value && void refreshMe().catch(() => undefined));

// Back must not bring a signed-out user's pages out of the browser's cache.
addEventListener('pageshow', ({ persisted }) => persisted && leaving && location.reload());
