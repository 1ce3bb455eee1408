import { randomBytes } from 'node:crypto';
import { expect, type Page } from '@playwright/test';
import { typeAndChoose } from '../options.ts';

export const unique = (prefix: string) => `${prefix}-${randomBytes(3).toString('hex')}`;

/** The list and dialog of the tab in front, as a user would name their parts. */
export function screenOf(page: Page) {
  const dialog = page.getByRole('dialog');
  const row = (text: string) => page.getByRole('row').filter({ has: page.getByText(text, { exact: true }) });
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  return {
    dialog,
    row,
    field,
    search: (text: string) => page.getByRole('textbox', { name: 'Search', exact: true }).last().fill(text),
    press: (name: string, inRow?: string) =>
      (inRow ? row(inRow) : page).getByRole('button', { name, exact: true }).click(),
    async fill(values: Record<string, string>) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
    },
    choose: (label: string, typed: string, option = typed) => typeAndChoose(field(label), typed, option),
    async confirm(name = 'Save') {
      await dialog.getByRole('button', { name, exact: true }).click();
      await expect(dialog).toBeHidden();
    },
  };
}
