import { expect, expectAccessible, test } from '../fixtures.ts';
import { screenOf, unique } from './screen.ts';

test('departments form a tree, with people found by search', async ({ page, portal, signIn }) => {
  const { dialog, row, fill, choose, press, confirm } = screenOf(page);
  const [top, below] = [unique('lab'), unique('optics')];
  const leader = await portal.admin.createUser({ name: unique('Zoe') });
  const { name } = await portal.admin.get(`/api/admin/users/${leader.username}`);
  await signIn('admin', '/admin/system/department');
  await press('Add department');
  await fill({ Name: 'Laboratory', Key: top });
  await choose('Leader', leader.username, name);
  await choose('HR partner', 'hana');
  await confirm();
  await expect(row(top)).toContainText(name);

  await press('Add below', top);
  await fill({ Name: 'Optics', Key: below });
  await confirm();
  await press('Collapse Laboratory', top);
  await expect(row(below)).toBeHidden();
  await press('Expand Laboratory', top);
  await expectAccessible(page);

  await press('Edit', top);
  await expect(dialog).toContainText(name);
  await confirm('Cancel');
  await press('Delete', top);
  await confirm('Delete');
  await expect(page.getByRole('alert')).toContainText(below);

  await portal.admin.patch(`/api/admin/users/${leader.username}`, { department: below });
  await row(top).getByRole('link', { name: 'People' }).click();
  await expect(row(leader.username)).toContainText('Optics');
  await expect(page.getByText('1–1 of 1')).toBeVisible();
});

test.describe('in Chinese, in the dark', () => {
  test.use({ locale: 'zh-CN', colorScheme: 'dark' });

  test('a dictionary is made with labels in both languages', async ({ page, portal, signIn }) => {
    const { dialog, row, fill, press, confirm } = screenOf(page);
    const key = unique('shift');
    await signIn(await portal.admin.createUser({ grants: ['ADMIN:system:dictionary:*'] }), '/admin/system/dictionary');
    await press('新增字典');
    await press('新增一项');
    await press('新增一项');
    await fill({
      名称: '班次',
      标识: key,
      '值 1': 'day',
      '标签 1': 'Day',
      '中文标签 1': '白班',
      '值 2': 'day',
      '标签 2': 'Night',
    });
    await press('保存');
    await expect(dialog.getByRole('alert')).toHaveText('有两项的值都是 day。');
    await expectAccessible(page);
    await fill({ '值 2': 'night' });
    await confirm('保存');
    await expect(row(key)).toContainText('白班');

    await press('编辑', key);
    await press('上移第 2 项');
    await confirm('保存');
    expect((await portal.admin.get(`/api/admin/dictionaries/${key}`)).items).toEqual([
      { value: 'night', label: 'Night' },
      { value: 'day', label: { en: 'Day', 'zh-CN': '白班' } },
    ]);
    await expectAccessible(page);
  });
});
