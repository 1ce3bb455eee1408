import { expect, type Locator, type Page } from '@playwright/test';
import { button, choose, panel } from '../work-orders/office.ts';

export const DESIGN = '/work-orders/design';

export async function centreOf(locator: Locator) {
  const box = (await locator.boundingBox())!;
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The designer in front, as a user would name its parts. */
export function workbenchOf(page: Page) {
  const inspector = page.locator('.wo-inspector:visible');
  const step = (id: string) => page.locator(`.wo-board .react-flow__node[data-id="${id}"]:visible`);
  const piece = (name: string) => button(page.getByRole('group', { name: /^Add a (step|field)$/ }), name);
  const setting = (label: string) => inspector.getByLabel(label, { exact: true });
  return {
    inspector,
    step,
    piece,
    setting,
    field: (name: string) => button(panel(page, 'Fields'), name),
    status: page.locator('.wo-workbench-bar:visible').getByRole('status').first(),
    show: (part: string) =>
      page.locator('.wo-workbench:visible').getByRole('radiogroup').getByText(part, { exact: true }).click(),
    unfold: (title: string) => inspector.locator('summary', { hasText: title }).click(),
    async pick(label: string, ...options: string[]) {
      for (const option of options) await choose(setting(label), option);
      await inspector.getByRole('heading').click();
    },
    async connect(from: string, to: string) {
      await step(from).hover();
      await step(from).locator('.source').hover();
      await page.mouse.down();
      const { x, y } = await centreOf(step(to));
      await page.mouse.move(x, y, { steps: 4 });
      await page.mouse.up();
      await expect(panel(page, 'Line')).toBeVisible();
    },
    async publish(version: number) {
      await button(page.locator('.wo-workbench-bar:visible'), 'Publish').click();
      await button(page, `Publish version ${version}`).click();
      await expect(page.getByText(`Version ${version}, as published`)).toBeVisible();
    },
  };
}
