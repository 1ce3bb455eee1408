import { reactive } from 'vue';
import { Refusal } from '../account/admin-api.ts';

/** A request that a form makes: it runs once at a time, and keeps its outcome for the form to show. */
export function useSubmission<Args extends unknown[]>(send: (...args: Args) => Promise<unknown>, shown: string[] = []) {
  const submission = reactive({
    busy: false,
    done: false,
    error: '',
    /** Errors by field, for the fields in `shown`. */
    fields: {} as Record<string, string>,
    async run(...args: Args): Promise<void> {
      if (submission.busy) return;
      Object.assign(submission, { busy: true, done: false, error: '', fields: {} });
      try {
        await send(...args);
        submission.done = true;
      } catch (error) {
        const placed = error instanceof Refusal ? error.errors.filter(({ path }) => shown.includes(path)) : [];
        submission.fields = Object.fromEntries(placed.map(({ path, message }) => [path, message]));
        if (placed.length === 0) submission.error = (error as Error).message;
      } finally {
        submission.busy = false;
      }
    },
  });
  return submission;
}
