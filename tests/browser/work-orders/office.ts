import { expect, type Locator, type Page } from '@playwright/test';
import { unique } from '../admin/screen.ts';
import type { TestPortal } from '../fixtures.ts';
import { optionsOf } from '../options.ts';

export const API = '/api/work-orders';

export const AMOUNT = { key: 'amount', type: 'number', label: 'Amount', required: true, min: 1 };

/** A process whose steps follow one another. */
export function inLine(steps: object[], fields: object[] = [AMOUNT]) {
  const nodes = [
    { id: 'start', type: 'start' },
    ...steps.map((step) => ({ type: 'task', ...step })),
    { id: 'end', type: 'end' },
  ];
  const ids = nodes.map((node) => (node as { id: string }).id);
  return { form: { fields }, nodes, edges: ids.slice(1).map((to, index) => ({ from: ids[index], to })) };
}

/** People and processes of a test's own, with names that no other test shares. */
export function officeOf(portal: TestPortal) {
  return {
    async hire(firstName: string, grants?: string[]) {
      const name = unique(firstName);
      return Object.assign(await portal.admin.createUser({ name, roles: ['employee'], grants }), { name });
    },
    async publish(file: object) {
      const key = unique('process');
      const process = { format: 1, key, name: key, ...file };
      await portal.admin.post(`${API}/processes`, process);
      return process;
    },
  };
}

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const panel = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const actionBar = (page: Page) => page.getByRole('group', { name: 'Actions' });

export async function choose(box: Locator, option: string) {
  await box.click();
  if (await box.isEditable()) await box.fill(option);
  await (await optionsOf(box, option)).click();
}

/** Presses an action of the order in front, whether it has a button or is in the menu. */
export async function press(page: Page, action: string) {
  const [own, more] = [button(actionBar(page), action), button(actionBar(page), 'More')];
  await expect(own.or(more).first()).toBeEnabled();
  if (await own.isVisible()) return own.click();
  await more.click();
  // By key, since a click can miss a menu that is still unfolding.
  const item = page.getByRole('menuitem', { name: action });
  await expect(item).toBeVisible();
  await item.press('Enter');
}

/** Runs an action that asks first. */
export async function confirm(page: Page, action: string, fill?: (dialog: Locator) => Promise<void>) {
  await press(page, action);
  const dialog = page.getByRole('dialog');
  await fill?.(dialog);
  await button(dialog, action).click();
  await expect(dialog).toBeHidden();
}

export async function expectNoSidewaysScroll(page: Page) {
  const view = page.locator('.orrery-view:visible');
  expect(await view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
}
