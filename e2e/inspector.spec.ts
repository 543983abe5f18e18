import AxeBuilder from '@axe-core/playwright';
import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const SCALED = placedModel(
  { x: ['Constant', 0, 0, { value: 3 }], g: ['Gain', 220, 0], y: ['Output', 440, 10] },
  ['x > g', 'g > y'],
  { context: ['level = 0.5'], simulation: { steps: 2 } },
);

const field = (editor, name) => editor.inspector.locator(`[name="${name}"]`);

async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+v');
}

async function expectAccessible(page, part) {
  const { violations } = await new AxeBuilder({ page }).include(part).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test('a field completes names, and shows its value while it is typed', async ({ editor, page }) => {
  await editor.open(SCALED);
  await editor.block('g').dblclick();
  await expect(field(editor, 'gain')).toBeFocused();
  await page.keyboard.type('sqr');
  await page.keyboard.press('Tab');
  await expect(editor.inspector.getByText('sqrt(x)')).toBeVisible();
  await page.keyboard.type('8*le');
  await expectAccessible(page, '.inspector');
  await page.getByRole('option', { name: 'level 0.5' }).click();
  await page.keyboard.type(')');
  await expect(field(editor, 'gain')).toHaveValue('sqrt(8*level)');
  await expect(editor.inspector.getByText('= 2', { exact: true })).toBeVisible();
  await page.keyboard.press('Enter');
  await expect.poll(() => editor.plot('y').values()).toEqual([6, 6]);

  // A whole name is not traded for a longer one.
  await field(editor, 'gain').fill('');
  await page.keyboard.type('i\n');
  await expect(field(editor, 'gain')).toHaveValue('i');
});

test('a matrix is pasted from a spreadsheet, and edited as a grid', async ({ editor, page }) => {
  await editor.open(SCALED);
  await editor.block('x').dblclick();
  await expect(field(editor, 'value')).toBeFocused();
  await paste(page, '1\t2\r\n3\t4\r\n');
  await expect(field(editor, 'value')).toHaveValue('[1 2; 3 4]');

  await editor.inspector.getByRole('button', { name: 'Edit value as a grid' }).click();
  const grid = page.getByRole('dialog');
  await expect(grid.getByLabel('Row 1, column 1')).toBeFocused();
  await page.keyboard.type('1 - level');
  await page.keyboard.press('Tab');
  await paste(page, '5\t6\n7\toops\n');
  await expect(grid.getByRole('status')).toContainText('Row 2, column 3:');
  await expect(grid.getByRole('button', { name: 'Apply' })).toBeDisabled();
  await expectAccessible(page, 'dialog');
  await grid.getByLabel('Row 2, column 3').fill('8');
  await grid.getByLabel('Rows').press('ArrowUp');
  await grid.getByRole('button', { name: 'Apply' }).click();
  await expect(field(editor, 'value')).toHaveValue('[(1 - level) 5 6; 3 7 8; 0 0 0]');
  await expect(editor.net('x.out')).toHaveText('double [3×3]');

  // A range with a heading goes to the grid, to have it taken off.
  await field(editor, 'value').focus();
  await paste(page, 'taps\n0.25\n0.75\n');
  await grid.getByRole('button', { name: 'Delete row 1' }).click();
  await grid.getByRole('button', { name: 'Apply' }).click();
  await expect(field(editor, 'value')).toHaveValue('[0.25; 0.75]');
});

test('the type picker shows range, resolution and bits, and is one undo step', async ({ editor, page }) => {
  await editor.open(SCALED);
  await editor.select('x');
  await editor.inspector.getByRole('button', { name: 'Pick output type' }).click();
  const picker = page.getByRole('dialog', { name: 'Output type' });
  await picker.getByRole('button', { name: 'Q7' }).click();
  await expect(editor.net('x.out')).toHaveText('sfix8_En7');
  await picker.getByLabel('Fraction length').fill('4');
  await page.keyboard.press('Enter');
  await expect(picker.getByRole('definition')).toHaveText(['−8 to 7.9375', '2⁻⁴ = 0.0625', '−2³']);
  await expect(picker.getByRole('listitem')).toHaveText(['1 sign', '3 integer', '4 fraction']);
  await expectAccessible(page, '.type-picker');
  // 3 needs two integer bits.
  await picker.getByLabel('Best precision').check();
  await expect(editor.net('x.out')).toHaveText('sfix8_En5');
  await page.keyboard.press('Escape');
  await expect(field(editor, 'outputType')).toHaveValue('fixdt(1,8)');

  await editor.select('g');
  await expect(field(editor, 'outputType')).toHaveAccessibleDescription(/^= sfix16_En11/);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(editor.net('x.out')).toHaveText('double');
});

test('rare settings are folded away, and those of fixed point until they matter', async ({ editor }) => {
  await editor.open(SCALED);
  await editor.select('g');
  await expect(field(editor, 'gain')).toBeVisible();
  await expect(field(editor, 'rounding')).toBeHidden();
  await editor.setField('outputType', 'int8');
  await expect(field(editor, 'rounding')).toBeVisible();
  await expect(field(editor, 'externalActivation')).toBeHidden();
  await editor.inspector.getByText('More settings').click();
  await expect(field(editor, 'externalActivation')).toBeVisible();
});

test('a block has help, and its example opens beside the user’s work', async ({ editor, page }) => {
  await editor.open(SCALED);
  await editor.setParameter('g', 'gain', '7');
  const mine = await editor.exportedText();
  await editor.inspector.getByRole('button', { name: 'Help', exact: true }).click();
  await expect(editor.inspector.locator('.block-help').getByText('gainType').last()).toBeInViewport();

  await editor.inspector.getByRole('button', { name: 'Open an example' }).click();
  await expect(page).toHaveTitle('Gain example – Sigloom');
  const [input, output] = await editor.plot('scope').traces();
  expect([Math.max(...input.y), Math.max(...output.y)]).toEqual([1, 0.5]);
  await editor.setField('gain', '2');
  await editor.menu('File', 'My models…');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Test model/ })
    .click();
  await expect(page).toHaveTitle('Test model – Sigloom');
  expect(await editor.exportedText()).toBe(mine);
});

test('the values of the run settings are shown whole', async ({ editor }) => {
  await editor.open({ blocks: [], simulation: { sampleRate: '44100 * 4', steps: '2^20' } });
  const notes = editor.inspector.locator('.field-value');
  await expect(notes).toHaveText(['= 176400', '= 1048576']);
  expect(await notes.evaluateAll((all) => all.filter((note) => note.scrollWidth > note.clientWidth))).toEqual(
    [],
  );
});
