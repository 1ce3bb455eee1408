// The parts of the shell that the sign-in page does without. build/later-files.ts names them too.
export const importFrame = () => import('../frame/Frame.vue');

/** Not needed before the first app opens, and as heavy as the rest of the shell. */
export const loadQiankun = () => import('../apps/load-micro-app.ts');
