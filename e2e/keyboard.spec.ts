import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a feedback loop is built with the keyboard alone', async ({ editor, page }) => {
  const { keyboard } = page;
  const choose = async (text) => {
    await expect(page.getByRole('dialog')).toBeVisible();
    await keyboard.type(`${text}\n`);
  };
  const add = async (name) => {
    await keyboard.press(name[0]);
    await choose(name.slice(1));
  };
  await editor.visit();
  await keyboard.press('Alt+n');
  await expect(editor.blocks).toHaveCount(0);
  for (const name of ['impulse', 'sum', 'delay', 'gain']) await add(name);
  await keyboard.press('Enter');
  await keyboard.type('0.5\n');
  await keyboard.press('Escape');
  await keyboard.press('Alt+c');
  await choose('sum.in2');
  await keyboard.press('Alt+ArrowLeft');
  await keyboard.press('Alt+ArrowLeft');
  await expect(editor.canvas.getByText('Block Sum selected')).toBeAttached();
  await add('output');

  await expect(editor.problems).toHaveText('No problems');
  expect(await editor.wires()).toEqual([
    'Delay.out > Gain.in',
    'Gain.out > Sum.in2',
    'Impulse.out > Sum.in1',
    'Sum.out > Delay.in',
    'Sum.out > Output.in',
  ]);
  const { blocks } = await editor.model();
  expect(blocks[3].params).toEqual({ gain: 0.5 });
  await keyboard.press('ArrowDown');
  await keyboard.press('ArrowDown');
  expect((await editor.model()).blocks[4].position.y).toBe(blocks[4].position.y + 20);
});

test('the command palette runs commands, and ? lists the shortcuts', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('dialog', { name: 'Command palette' }).getByRole('combobox').fill('select all');
  await page.keyboard.press('Enter');
  await expect(editor.selectedBlocks).toHaveCount(4);

  await page.keyboard.press('?');
  const list = page.getByRole('dialog', { name: 'Shortcuts' });
  await expect(list.locator('dl > div', { hasText: 'Duplicate' })).toContainText(/(Ctrl\+|⌘)D/);
  await page.keyboard.press('Escape');
  await expect(list).toBeHidden();
  await expect(editor.canvas).toBeFocused();
});

test('a key comes after the menu command before it, even when the page is too busy for timers', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  await editor.select('g');
  await page.evaluate(() => Object.assign(window, { setTimeout: () => 0 }));
  await editor.menu('Edit', 'Select all');
  await page.keyboard.press('Delete');
  await expect(editor.blocks).toHaveCount(0);
});
