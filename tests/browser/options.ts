import type { Locator } from '@playwright/test';

/** The options of one select, by name. The list of the select before it may still be closing, with the same names. */
export async function optionsOf(box: Locator, name: string): Promise<Locator> {
  const page = box.page();
  const list = await box.and(page.locator('[aria-controls]')).getAttribute('aria-controls');
  return page.locator(`[id="${list}"]`).getByRole('option', { name });
}

export async function typeAndChoose(box: Locator, typed: string, option = typed): Promise<void> {
  await box.focus();
  await box.page().keyboard.type(typed);
  await (await optionsOf(box, option)).first().click();
}
