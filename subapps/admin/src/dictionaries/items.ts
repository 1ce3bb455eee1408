import type { Title } from '@orrery/access';
import type { Text } from '@orrery/actions';
import { say } from '@orrery/table-page';
import type { Schemas } from '../api.ts';
import { joinTitle, splitTitle } from '../records/titles.ts';

export type Dictionary = Schemas['Dictionary'];

/** An item as its inputs hold it. */
export interface ItemDraft {
  value: string;
  main: string;
  chinese: string;
  disabled?: boolean;
  label?: Title;
}

const filled = (drafts: ItemDraft[]) => drafts.filter(({ value, main, chinese }) => (value + main + chinese).trim());

export function draftsOf({ items }: Dictionary): ItemDraft[] {
  return items.map((item) => ({ ...item, ...splitTitle(item.label) }));
}

export function itemsOf(drafts: ItemDraft[] = []): Dictionary['items'] {
  return filled(drafts).map(({ value, main, chinese, label, disabled }) => ({
    value: value.trim(),
    label: joinTitle(main.trim(), chinese.trim(), label),
    disabled: disabled || undefined,
  }));
}

export function faultIn(drafts: ItemDraft[]): Text | undefined {
  const seen = new Set<string>();
  for (const draft of filled(drafts)) {
    const value = draft.value.trim();
    const place = drafts.indexOf(draft) + 1;
    if (!value || !draft.main.trim())
      return say(`Item ${place} needs a value and a label.`, `第 ${place} 项需要填写值和标签。`);
    if (seen.has(value)) return say(`Two items have the value ${value}.`, `有两项的值都是 ${value}。`);
    seen.add(value);
  }
  return undefined;
}
