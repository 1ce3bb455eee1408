import { checkFields, submittedValues, type Field, type Text, type Values } from './fields.ts';
import type { ActionHost, ConfirmOptions, FormOptions, Method, PageForm } from './host.ts';
import { Cancelled, refusalOf, Refused } from './refusal.ts';
import type { StepContext } from './steps.ts';

export interface ValidateParams {
  /** By default, the page's form. */
  form?: PageForm;
  /** Checks `data` against these instead of asking a form. */
  fields?: readonly Field[];
  data?: object;
}

export interface RequestParams {
  /** Within the app's own service, as `/users`; or a whole path, as `/api/admin/users`. */
  url: string;
  /** By default POST. */
  method?: Method;
  data?: unknown;
  /** The part of the answer to give on, as `result.items`. */
  resPath?: string;
  successMessage?: Text;
  /** Replaces the service's own explanation. */
  errorMessage?: Text;
}

export interface BuiltInParams {
  showConfirmModal: ConfirmOptions;
  showFormModal: FormOptions;
  validate: ValidateParams;
  simpleReq: RequestParams;
  initTable: { firstPage?: boolean };
}

/** What the run lends to built-in steps alone. */
export interface RunTools {
  host: ActionHost;
  /** Opens the form, or asks again in the one that is open, and keeps it open for the steps that follow. */
  askForm(options: FormOptions): Promise<Values | undefined>;
  /** Sends later field errors to this form. */
  watchForm(form: PageForm): void;
}

function valueAt(answer: unknown, path: string): unknown {
  let value = answer;
  for (const key of path.split(/[.[\]]/).filter(Boolean)) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) {
      throw new Error(`The answer has nothing at "${path}".`);
    }
    value = (value as Values)[key];
  }
  return value;
}

type BuiltIns = {
  [Key in keyof BuiltInParams]: (context: StepContext<unknown, BuiltInParams[Key]>, tools: RunTools) => unknown;
};

export const BUILT_INS: BuiltIns = {
  async showConfirmModal({ params, signal }, { host }) {
    if (!(await host.confirm(params, signal))) throw new Cancelled();
  },

  async showFormModal({ params }, { askForm }) {
    const data = await askForm(params);
    if (!data) throw new Cancelled();
    return { data };
  },

  async validate({ params: { fields, data: given, form: own }, page }, { watchForm }) {
    if (fields) {
      const values = { ...given };
      const errors = checkFields(fields, values);
      if (errors.length > 0) throw new Refused({ errors });
      return { data: submittedValues(fields, values) };
    }
    const form = own ?? page.form;
    if (!form) throw new TypeError(`validate needs fields or a form, and the page "${page.name}" has none.`);
    watchForm(form);
    const data = await form.validate();
    return data && { data };
  },

  async simpleReq({ params, signal, saved }, { host }) {
    const { url, method = 'POST', data, resPath = '', successMessage, errorMessage } = params;
    if (!url) throw new TypeError('simpleReq needs a url.');
    const answer = await host.request({ method, url, data, signal }).catch((error: unknown) => {
      throw errorMessage ? new Refused({ ...refusalOf(error), message: errorMessage }, error) : error;
    });
    if (method !== 'GET') saved();
    if (successMessage) host.notify('success', successMessage);
    return { data: valueAt(answer, resPath) };
  },

  async initTable({ params, page, saved }) {
    saved();
    if (!page.reload) throw new TypeError(`initTable needs a list, and the page "${page.name}" has none.`);
    await page.reload(params);
  },
};
