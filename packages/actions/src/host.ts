import type { Field, FieldError, Text, Values } from './fields.ts';

export interface ConfirmOptions {
  title?: Text;
  message: Text;
  confirmText?: Text;
  /** Marks the confirming button as destructive. */
  danger?: boolean;
}

export interface FormOptions {
  title: Text;
  /** A sentence above the fields. */
  description?: Text;
  fields: readonly Field[];
  /** The values that the form opens with. */
  data?: object;
  submitText?: Text;
  /** In pixels. A phone's dialog is as wide as its screen. */
  width?: number;
}

/** Why submitted values were not saved. */
export interface Refusal {
  message?: Text;
  errors: readonly FieldError[];
}

/** A form dialog. After a submission it stays on screen, busy, until it is asked again or closed. */
export interface OpenForm {
  /** Waits for valid values, or for `undefined` if the user cancels. */
  submitted(refusal?: Refusal): Promise<Values | undefined>;
  close(): void;
}

/** A form that is part of a page. */
export interface PageForm {
  /** Gives the values, or shows the faults at their fields and gives `false`. */
  validate(): Values | false | Promise<Values | false>;
  showErrors?(errors: readonly FieldError[]): void;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface ActionRequest {
  method: Method;
  url: string;
  /** The query of a GET, the JSON body of anything else. */
  data?: unknown;
  signal: AbortSignal;
}

/** All that the pipeline asks of the world. `@orrery/table-page` has one for Vue and one for React. */
export interface ActionHost {
  /** Must close the dialog when `signal` aborts. */
  confirm(options: ConfirmOptions, signal: AbortSignal): Promise<boolean>;
  openForm(options: FormOptions): OpenForm;
  /** Gives the parsed answer. Throws on a refusal, with any field errors in the error's `errors`. */
  request(request: ActionRequest): Promise<unknown>;
  notify(kind: 'success' | 'error', message: Text): void;
}
