import { shallowReactive, watch } from 'vue';

/** The answer to a question that the page's inputs make. A slow earlier answer never replaces a newer one. */
export function useAnswer<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question, signal: AbortSignal) => Promise<Answer>,
) {
  const state = shallowReactive<{ answer?: Answer; error?: string; loading: boolean }>({ loading: false });
  watch(
    question,
    async (asked, _earlier, onCleanup) => {
      const controller = new AbortController();
      onCleanup(() => controller.abort());
      Object.assign(
        state,
        { loading: asked !== undefined, error: undefined },
        asked === undefined && { answer: undefined },
      );
      if (asked === undefined) return;
      const outcome = await ask(asked, controller.signal).then(
        (answer) => ({ answer }),
        (error: Error) => ({ answer: undefined, error: error.message }),
      );
      if (!controller.signal.aborted) Object.assign(state, outcome, { loading: false });
    },
    { immediate: true },
  );
  return state;
}
