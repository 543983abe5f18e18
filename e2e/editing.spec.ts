import { centreOf } from './support/editor.ts';
import { CHAIN, placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('move, delete, undo and redo', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await page.keyboard.press('1');
  const original = await editor.exportedText();
  const start = await centreOf(editor.block('g'));
  await editor.drag(start, { x: start.x + 43, y: start.y - 63 });
  expect((await editor.model()).blocks[1].position).toEqual({ x: 260, y: -60 });

  await page.keyboard.press('Delete');
  await expect(editor.block('g')).toHaveCount(0);
  expect(await editor.wires()).toEqual([]);
  const deleted = await editor.exportedText();

  await page.keyboard.press('ControlOrMeta+z');
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await editor.exportedText()).toBe(original);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await page.getByRole('button', { name: 'Redo' }).click();
  expect(await editor.exportedText()).toBe(deleted);
  await expect(page.getByRole('button', { name: 'Redo' })).toBeDisabled();
});

test('a wire is selected and deleted by itself', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.select('z');
  await editor.selectWire('g.out', 0.3);
  await page.keyboard.press('Backspace');
  expect(await editor.wires()).toEqual(['x.out > g.in']);
  await expect(editor.blocks).toHaveCount(4);
});

test('wires show their type and shape as parameters change', async ({ editor }) => {
  await editor.open(
    placedModel({ c: ['Constant', 0, 0], g: ['Gain', 260, 0], y: ['Output', 520, 10] }, ['c > g', 'g > y']),
  );
  await expect(editor.net('g.out')).toHaveText('double');
  await editor.setParameter('c', 'outputType', 'Q15');
  await editor.setField('value', '[0.5 0.25i; 0 0]');
  await expect(editor.net('c.out')).toHaveText('sfix16_En15 [2×2] c');
  // A gain of 1 at best precision in 16 bits is sfix16_En14.
  await expect(editor.net('g.out')).toHaveText('sfix32_En29 [2×2] c');
});

test('the context and run settings are edited with nothing selected', async ({ editor }) => {
  await editor.open(CHAIN);
  await editor.setField('sampleRate', 'fs');
  await expect(editor.problems).toContainText('fs');
  await editor.setField('context', 'fs = 8000\nn = fs / 100');
  await editor.setField('steps', '80');
  await expect(editor.problems).not.toContainText('fs');
  expect(await editor.model()).toMatchObject({
    context: ['fs = 8000', 'n = fs / 100'],
    simulation: { sampleRate: 'fs', steps: 80 },
  });
});

test('text left in a field is kept when the canvas is clicked, and dropped by Escape', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  await editor.block('g').dblclick();
  await expect(editor.inspector.getByLabel('Gain', { exact: true })).toBeFocused();
  await page.keyboard.type('7');
  await page.keyboard.press('Escape');
  await expect(editor.inspector.getByLabel('Gain', { exact: true })).toHaveValue('2');
  await editor.inspector.getByLabel('Gain', { exact: true }).fill('pi/4');
  await editor.selectWire('x.out', 0.3);
  expect((await editor.model()).blocks[1].params).toEqual({ gain: 'pi/4' });
});

test('an expression that needs LAPACK is checked once that has loaded', async ({ editor }) => {
  await editor.open(placedModel({ c: ['Constant', 0, 0], y: ['Output', 300, 10] }, ['c > y']));
  await editor.setParameter('c', 'value', 'svd([1 2 3; 4 5 6])');
  await expect(editor.net('c.out')).toHaveText('double [2×1]');
});

test('a dragged block keeps up with a quick hand, and Escape puts it back', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await page.keyboard.press('1');
  const flick = async (finish) => {
    const { x, y } = await centreOf(editor.block('z'));
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 102, y + 29);
    await finish?.();
    await page.mouse.up();
    return (await editor.model()).blocks[3].position;
  };
  expect(await flick(() => page.keyboard.press('Escape'))).toEqual({ x: 220, y: 130 });
  expect(await flick()).toEqual({ x: 320, y: 160 });
});

test('Shift adds a box or a block to the selection, a click narrows it, and the background clears it', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  await editor.select('x', 'g');
  const { x, y } = await centreOf(editor.block('z'));
  await page.keyboard.down('Shift');
  await editor.drag({ x: x + 70, y: y + 50 }, { x, y });
  await expect(editor.selectedBlocks).toHaveCount(3);
  await editor.block('x').click();
  await page.keyboard.up('Shift');
  await expect(editor.block('x')).toHaveAttribute('data-selected', 'false');
  await editor.block('z').click();
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'z');
  await page.mouse.click(x + 90, y);
  await expect(editor.selectedBlocks).toHaveCount(0);
});
