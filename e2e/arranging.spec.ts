import { centreOf } from './support/editor.ts';
import { CHAIN, placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

/** Does something, gives the model that results, and checks that one undo takes it back. */
async function inOneStep(editor, action) {
  const before = await editor.exportedText();
  await action();
  await expect.poll(() => editor.exportedText()).not.toBe(before);
  const model = await editor.model();
  await editor.page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(before);
  await editor.page.keyboard.press('ControlOrMeta+Shift+z');
  return model;
}

test('flip and rotate move the ports', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.select('g');
  const ports = () => Promise.all(['g.in', 'g.out'].map((port) => centreOf(editor.port(port))));
  await inOneStep(editor, () => page.keyboard.press('Alt+r'));
  const [top, bottom] = await ports();
  expect(bottom.y - top.y).toBeGreaterThan(40);
  const model = await inOneStep(editor, () => page.keyboard.press('ControlOrMeta+i'));
  expect(model.blocks[1]).toMatchObject({ flipped: true, rotation: 90 });
  expect(await ports()).toEqual([bottom, top]);
});

test('blocks align and space evenly', async ({ editor }) => {
  await editor.open(placedModel({ a: ['Step', 0, 0], b: ['Step', 70, 90], c: ['Step', 400, 40] }));
  await editor.select('a', 'b', 'c');
  await inOneStep(editor, () => editor.menu('Arrange', 'Align top'));
  const { blocks } = await inOneStep(editor, () =>
    editor.inspector.getByRole('button', { name: 'Space evenly across' }).click(),
  );
  expect(blocks.map(({ position }) => position)).toEqual([0, 200, 400].map((x) => ({ x, y: 0 })));
});

test('automatic layout runs left to right, with the feedback path flipped underneath', async ({
  editor,
  page,
}) => {
  const heap = {
    y: ['Output', 0, 0],
    z: ['Delay', 10, 10],
    add: ['Sum', 20, 0],
    x: ['Step', 30, 10],
    g: ['Gain', 0, 20],
  };
  await editor.open(placedModel(heap, ['x > add.in1', 'add > y', 'add > z', 'z > g', 'g > add.in2']));
  const [y, z, add, x, g] = (await inOneStep(editor, () => page.keyboard.press('Alt+l'))).blocks;
  expect([x, add, y].map(({ position }) => position.y)).toEqual([0, 0, 10]);
  expect(x.position.x < add.position.x && add.position.x < y.position.x && g.position.x < z.position.x).toBe(
    true,
  );
  for (const block of [z, g]) expect(block.flipped && block.position.y > 60).toBe(true);
});

test('renaming carries the wires along, and refuses a name that is taken', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.block('g').getByText('g', { exact: true }).dblclick();
  await page.getByLabel('Block name').fill('x');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Another block is named “x”')).toBeVisible();
  await inOneStep(editor, async () => {
    await page.keyboard.press('F2');
    await page.keyboard.type('pre.amp\n');
  });
  expect(await editor.wires()).toEqual(['pre.amp.out > y.in', 'x.out > pre.amp.in']);
});

test('a note is written, stays text, and goes when it is emptied', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const { notes } = await inOneStep(editor, async () => {
    await editor.canvas.click({ button: 'right', position: { x: 480, y: 260 } });
    await page.getByRole('menuitem', { name: 'Add note' }).click();
    await page.getByRole('textbox', { name: 'Note' }).fill('Try <i>this</i>\nthen that');
    await page.keyboard.press('Escape');
  });
  expect(notes[0].text).toBe('Try <i>this</i>\nthen that');
  await editor.canvas.getByText('Try <i>this</i>').dblclick();
  await page.getByRole('textbox', { name: 'Note' }).fill('');
  await page.keyboard.press('Escape');
  expect((await editor.model()).notes).toBeUndefined();
});

test('a bypassed block passes its input on, and a disabled one is left out', async ({ editor, page }) => {
  const blocks = {
    x: ['Sine', 0, 0],
    q: ['Convert', 150, 0, { outputType: 'int8' }],
    z: ['Delay', 300, 0],
    y: ['Output', 450, 10],
    spare: ['Gain', 150, 120],
  };
  await editor.open(placedModel(blocks, ['x > q', 'q > z', 'z > y']));
  await expect(editor.net('z.out')).toHaveText('int8');
  await editor.select('q');
  await inOneStep(editor, () => page.keyboard.press('ControlOrMeta+b'));
  await expect(editor.net('z.out')).toHaveText('double');
  await expect(editor.net('q.out')).toHaveText('double');

  await expect(editor.problems).toContainText('spare');
  await editor.select('spare');
  await inOneStep(editor, () => editor.menu('Edit', 'Disable'));
  await expect(editor.problems).toHaveText('No problems');
});

test('Find and the minimap reach a far corner', async ({ editor, page }) => {
  await editor.open(placedModel({ home: ['Sine', 0, 0], away: ['Constant', 3000, 1500, { value: 'pi/7' }] }));
  await page.keyboard.press('1');
  await page.keyboard.press('ControlOrMeta+f');
  await page.getByPlaceholder('Find').fill('pi/7');
  await page.keyboard.press('Enter');
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'away');
  await expect(editor.block('away')).toBeInViewport();
  await expect(editor.block('home')).not.toBeInViewport();

  await page.getByRole('button', { name: 'Minimap' }).click();
  const { x, y } = await centreOf(page.locator('.react-flow__minimap-node').first());
  await page.mouse.click(x, y);
  await expect(editor.block('home')).toBeInViewport();
});
