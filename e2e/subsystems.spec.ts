import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

/** y[n] = x[n] + y[n − 1] / 2, for a step. */
const LEAKY = placedModel(
  {
    x: ['Step', 0, 0],
    add: ['Sum', 200, 0],
    z: ['Delay', 340, 110],
    leak: ['Gain', 200, 110, { gain: 'a' }],
    y: ['Output', 520, 10],
  },
  ['x > add.in1', 'add > z', 'z > leak', 'leak > add.in2', 'add > y'],
  { context: ['a = 0.5'], simulation: { steps: 4 } },
);
const RESPONSE = [1, 1.5, 1.75, 1.875];

/** x → outer → y, where `outer` holds `inner`, which holds the block `g`. Nothing inside has a position. */
function nested(block) {
  const around = (inside) => ({
    blocks: [{ id: 'in', type: 'InPort' }, inside, { id: 'out', type: 'OutPort' }],
    wires: [
      { from: 'in.out', to: `${inside.id}.in` },
      { from: `${inside.id}.out`, to: 'out.in' },
    ],
  });
  const model = placedModel(
    { x: ['Ramp', 0, 0], outer: ['Subsystem', 200, 0], y: ['Output', 420, 10] },
    ['x > outer', 'outer > y'],
    { simulation: { steps: 4 } },
  );
  const inner = { id: 'inner', type: 'Subsystem', diagram: around({ id: 'g', ...block }) };
  Object.assign(model.blocks[1], { diagram: around(inner) });
  return model;
}

const breadcrumb = (page) => page.getByRole('navigation', { name: 'Subsystem path' });

test('a loop is grouped, entered, left and ungrouped, and no sample changes', async ({ editor, page }) => {
  await editor.open(LEAKY);
  const wires = await editor.wires();
  await editor.select('z', 'leak');
  await page.keyboard.press('ControlOrMeta+g');
  await expect(editor.blocks).toHaveCount(4);
  await expect(editor.problems).toHaveText('No problems');
  expect(await editor.plot('y').values()).toEqual(RESPONSE);

  await editor.block('Subsystem').dblclick();
  await expect(breadcrumb(page)).toHaveText('Test modelSubsystem');
  await expect(editor.block('leak')).toBeInViewport();
  await breadcrumb(page).getByRole('button', { name: 'Test model' }).click();
  await expect(breadcrumb(page)).toBeHidden();

  await editor.menu('Arrange', 'Ungroup');
  await expect(editor.selectedBlocks).toHaveCount(2);
  expect(await editor.wires()).toEqual(wires);
  expect(await editor.plot('y').values()).toEqual(RESPONSE);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(editor.block('Subsystem')).toBeVisible();
});

test('a new subsystem passes its input on, and its wires follow its ports', async ({ editor, page }) => {
  await editor.open(
    placedModel({ x: ['Ramp', 0, 0], y: ['Output', 420, 10] }, ['x > y'], { simulation: { steps: 4 } }),
  );
  await editor.drag(await editor.paletteEntry('Subsystem'), await editor.pointOnWire('x.out'));
  await expect(editor.block('Subsystem')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await editor.select('in');
  await editor.inspector.getByLabel('Name', { exact: true }).fill('signal');
  await page.keyboard.press('Enter');
  expect(await editor.wires()).toEqual(['Subsystem.out > y.in', 'x.out > Subsystem.signal']);
  expect(await editor.plot('y').values()).toEqual([0, 1, 2, 3]);

  // Undo takes away the subsystem that is shown.
  await editor.canvas.focus();
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(breadcrumb(page)).toBeHidden();
  await expect(editor.block('x')).toBeVisible();
});

test('a fault inside shows its path, marks the subsystem, and leads to its field', async ({
  editor,
  page,
}) => {
  await editor.open(nested({ type: 'Gain', params: { gain: 'nope' } }));
  await expect(editor.block('outer')).toHaveClass(/error/);
  await editor.problems.getByRole('button', { name: /outer\/inner\/g, gain:/ }).click();
  await expect(breadcrumb(page)).toHaveText('Test modelouterinner');
  await expect(editor.block('g')).toBeInViewport();
  await expect(editor.inspector.getByLabel('Gain', { exact: true })).toBeFocused();
  await page.keyboard.type('3\n');
  expect(await editor.plot('y').values()).toEqual([0, 3, 6, 9]);

  await breadcrumb(page).getByRole('button', { name: 'Test model' }).click();
  await page.keyboard.press('ControlOrMeta+f');
  await page.getByRole('dialog').getByRole('combobox').fill('inner/g');
  await page.keyboard.press('Enter');
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'g');
});

test('a saved subsystem is in the palette of another model, with the names that it needs', async ({
  editor,
  page,
}) => {
  await editor.open(LEAKY);
  await editor.select('add', 'z', 'leak');
  await page.keyboard.press('ControlOrMeta+g');
  await editor.inspector.getByLabel('Name', { exact: true }).fill('leaky');
  await page.keyboard.press('Enter');
  await editor.menu('Arrange', 'Save to my library');
  const entry = editor.palette.getByRole('button', { name: 'leaky', exact: true });
  await expect(entry).toBeVisible();

  await editor.visit();
  await editor.load(
    placedModel({ x: ['Step', 0, 0], y: ['Output', 420, 10] }, [], {
      name: 'Other',
      simulation: { steps: 4 },
    }),
  );
  await editor.drag(entry, editor.canvas);
  await editor.wire('x.out', 'leaky.in');
  await editor.wire('leaky.out', 'y.in');
  expect(await editor.plot('y').values()).toEqual(RESPONSE);
  expect((await editor.model()).context).toEqual(['a = 0.5']);

  await editor.canvas.click({ position: { x: 60, y: 60 } });
  await page.keyboard.type('leaky');
  await page.getByRole('option', { name: /From my library/ }).click();
  await expect(editor.block('leaky2')).toBeVisible();

  await entry.hover();
  await editor.palette.getByRole('button', { name: 'Remove leaky from my library' }).click();
  await expect(entry).toBeHidden();
});

test('a copy of a subsystem gets noise of its own', async ({ editor, page }) => {
  await editor.open(placedModel({ noise: ['Noise', 0, 0] }));
  await editor.select('noise');
  await page.keyboard.press('ControlOrMeta+g');
  await expect(editor.block('Subsystem')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+d');
  const { blocks } = await editor.model();
  expect(blocks.map(({ diagram }) => diagram?.blocks[0].params?.seed)).toEqual([undefined, 2]);
});

test('a wire inside a subsystem can be probed', async ({ editor }) => {
  await editor.open(nested({ type: 'Gain', params: { gain: -2 } }));
  await editor.block('outer').dblclick();
  await editor.selectWire('inner.out');
  expect((await editor.plot('outer/inner.out').values()).slice(1)).toEqual([-2, -4, -6]);
});

test('each subsystem has its own parameters, and can be an enabled one', async ({ editor, page }) => {
  const model = nested({ type: 'Gain', params: { gain: 'k + offset' } });
  model.blocks.push({ id: 'gate', type: 'Pulse', params: { period: 2 }, position: { x: 0, y: 120 } });
  await editor.open({ ...model, context: ['k = 1', 'offset = 0'] });
  await editor.select('outer');
  await editor.inspector.getByLabel('New parameter').fill('k = 5 * k');
  await page.keyboard.press('Enter');
  await expect.poll(() => editor.plot('y').values()).toEqual([0, 5, 10, 15]);
  await editor.inspector.getByRole('button', { name: 'Make offset a parameter' }).click();
  await editor.setField('offset', '1');

  await editor.inspector.getByLabel('Enabled subsystem').check();
  await editor.wire('gate.out', 'outer.activation');
  await expect.poll(() => editor.plot('y').values()).toEqual([0, 0, 12, 12]);
  await editor.select('outer');
  await editor.inspector.getByRole('button', { name: 'Remove k' }).click();
  await expect.poll(() => editor.plot('y').values()).toEqual([0, 0, 4, 4]);
});

test('an embedded view lets the reader look inside', async ({ page }) => {
  const model = { format: 'sigloom', version: 1, name: 'Shown', ...nested({ type: 'Gain' }) };
  await page.route('**/examples/welcome.sigloom.json', (route) => route.fulfill({ json: model }));
  await page.goto('./#embed&example=welcome');
  await page.locator('[data-block="outer"]').click();
  await expect(page.locator('[data-block="inner"]')).toBeVisible();
  await breadcrumb(page).getByRole('button', { name: 'Shown' }).click();
  await expect(page.locator('[data-block="x"]')).toBeVisible();
});

test('a full store refuses a subsystem, and says so', async ({ editor, page }) => {
  await editor.open(nested({ type: 'Gain' }));
  await page.evaluate(() => {
    for (let size = 2 ** 22, key = 0; size > 16;) {
      try {
        localStorage.setItem(`filler${key++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await editor.select('outer');
  await editor.inspector.getByRole('button', { name: 'Save to my library' }).click();
  await expect(page.getByRole('alert')).toContainText(/outer was not saved.*storage is full/);
  await expect(editor.palette.getByText('My library')).toBeHidden();
});
