import { titleIn } from '@orrery/access';
import type { Option, OptionSource, Text } from '@orrery/actions';
import { Store } from './store.ts';
import { words } from './words.ts';

/** How long typing must pause before it is sent, in milliseconds. */
export const TYPING_PAUSE = 250;

const MOST_SHOWN = 50;

export interface OptionsState {
  found: readonly Option[];
  /** Every option seen so far, so that a chosen value keeps its label whatever is searched for next. */
  known: ReadonlyMap<Option['value'], Option>;
  loading: boolean;
  /** What to say below the options, or in place of them. */
  note?: Text;
}

/** The choices of one select box. It draws few of them at a time, however many there are. */
export class OptionList extends Store<OptionsState> {
  readonly #source: () => readonly Option[] | OptionSource;
  #search?: AbortController;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #asked = new Set<Option['value']>();

  constructor(source: () => readonly Option[] | OptionSource) {
    super({ found: [], known: new Map(), loading: false });
    this.#source = source;
  }

  search(typed: string): void {
    this.stop();
    const source = this.#source();
    const text = typed.trim();
    if (!('search' in source)) {
      this.#found(source.filter((option) => mentions([option.label, option.hint, String(option.value)], text)));
      return;
    }
    const { signal } = (this.#search = new AbortController());
    this.set({ loading: true });
    const ask = async () => {
      try {
        const options = await source.search(text, signal);
        if (!signal.aborted) this.#found(options);
      } catch {
        if (!signal.aborted) this.set({ found: [], loading: false, note: words.optionsFailed });
      }
    };
    this.#timer = setTimeout(ask, text ? TYPING_PAUSE : 0);
  }

  /** Finds the labels of values that came from an address or a record. A value with no label shows as it is. */
  async name(values: readonly Option['value'][]): Promise<void> {
    const source = this.#source();
    if (!('search' in source)) return this.#learn(source);
    const unknown = values.filter((value) => !this.get().known.has(value) && !this.#asked.has(value));
    if (unknown.length === 0 || !source.lookUp) return;
    for (const value of unknown) this.#asked.add(value);
    this.#learn(await source.lookUp(unknown.map(String), new AbortController().signal).catch(() => []));
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#search?.abort();
  }

  #learn(options: readonly Option[]): void {
    this.set({ known: new Map([...this.get().known, ...options.map((option) => [option.value, option] as const)]) });
  }

  #found(options: readonly Option[]): void {
    const found = options.slice(0, MOST_SHOWN);
    this.#learn(found);
    this.set({ found, loading: false, note: options.length > found.length ? words.moreOptions : undefined });
  }
}

export function labelOf({ known }: OptionsState, value: Option['value'], language: string): string {
  return titleIn(known.get(value)?.label ?? String(value), language);
}

/** Whether any of the texts, in any language, holds what was typed. */
export function mentions(texts: readonly (Text | undefined)[], typed: string): boolean {
  const wanted = typed.trim().toLowerCase();
  return texts
    .flatMap((text) => (typeof text === 'object' ? Object.values(text) : (text ?? [])))
    .some((text) => text.toLowerCase().includes(wanted));
}

/** An address holds only text, so a filter's options must too. */
export function withTextValues(options: readonly Option[] | OptionSource): readonly Option[] | OptionSource {
  const convert = (list: readonly Option[]) => list.map((option) => ({ ...option, value: String(option.value) }));
  if (!('search' in options)) return convert(options);
  return {
    search: async (text, signal) => convert(await options.search(text, signal)),
    lookUp: async (values, signal) => convert((await options.lookUp?.(values, signal)) ?? []),
  };
}
