import {
  checkFields,
  shownFields,
  submittedValues,
  type FieldError,
  type FormOptions,
  type OpenForm,
  type Refusal,
  type Text,
  type Values,
} from '@orrery/actions';
import { Store } from '../store.ts';
import { words } from '../words.ts';

export interface FormState {
  values: Values;
  errors: Readonly<Record<string, Text | undefined>>;
  /** What is wrong, where no field can show it. */
  alerts: readonly Text[];
  busy: boolean;
  /** Counts failed submissions, so that a renderer can move the focus to the first fault after each. */
  attempts: number;
}

/** A form dialog's behaviour. */
export class FormDialog extends Store<FormState> implements OpenForm {
  readonly kind = 'form';
  readonly options: FormOptions;
  readonly close: () => void;
  #answer?: (values: Values | undefined) => void;

  constructor(options: FormOptions, close: () => void) {
    super({ values: { ...options.data }, errors: {}, alerts: [], busy: false, attempts: 0 });
    this.options = options;
    this.close = close;
  }

  submitted(refusal?: Refusal): Promise<Values | undefined> {
    this.set({ busy: false });
    if (refusal) this.#refuse(refusal);
    return new Promise((resolve) => (this.#answer = resolve));
  }

  change(key: string, value: unknown): void {
    const { values, errors } = this.get();
    this.set({ values: { ...values, [key]: value }, errors: { ...errors, [key]: undefined } });
  }

  submit(): void {
    const { values, busy } = this.get();
    if (busy) return;
    const { fields, data } = this.options;
    const errors = checkFields(fields, values);
    if (errors.length > 0) return this.#refuse({ errors });
    this.set({ busy: true, errors: {}, alerts: [] });
    this.#answer?.(submittedValues(fields, values, { ...data }));
  }

  /** A save that is under way cannot be taken back, so the form waits for it. */
  cancel(): void {
    if (!this.get().busy) this.#answer?.(undefined);
  }

  #refuse({ message, errors }: Refusal): void {
    const fields = shownFields(this.options.fields, this.get().values);
    const placed: Record<string, Text> = {};
    const unplaced: FieldError[] = [];
    for (const error of errors) {
      const field =
        fields.find(({ key }) => key === error.path) ?? fields.find(({ key }) => error.path.startsWith(`${key}.`));
      if (field) placed[field.key] ??= error.message;
      else unplaced.push(error);
    }
    // A service's summary only repeats its field errors when all of those have found their fields.
    const explained = errors.length > 0 && unplaced.length === 0;
    const details = unplaced.map(({ path, message: text }) =>
      typeof text === 'string' && path ? `${path}: ${text}` : text,
    );
    const alerts = explained
      ? []
      : [message ?? words.notSaved, ...details.filter((text) => !String(message).includes(String(text)))];
    this.set({ errors: placed, alerts, attempts: this.get().attempts + 1 });
  }
}

/** Puts the focus on a form's first faulty control, or else on its first. */
export function focusForm(form: HTMLElement | null | undefined): void {
  const control = ':is(input, textarea, button):not(:disabled, [type=radio]:not(:checked))';
  (
    form?.querySelector<HTMLElement>(`[data-faulty="true"] ${control}`) ?? form?.querySelector<HTMLElement>(control)
  )?.focus();
}
