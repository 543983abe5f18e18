import { centreOf } from './support/editor.ts';
import { CHAIN, placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const BRANCHED = ['g.out > y.in', 'x.out > g.in', 'x.out > z.in'];

/** The corners of a lone wire, in the diagram's coordinates. */
async function cornersOf(net) {
  const path = await net.locator('.wire-reach').getAttribute('d');
  return path
    .slice(1)
    .split('L')
    .map((pair) => pair.split(' ').map(Number));
}

test('an output fans out from its port, from its wire, from the input, or by two clicks', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  const ways = [
    () => editor.wire('x.out', 'z.in'),
    async () => editor.drag(await editor.pointOnWire('x.out'), editor.port('z.in')),
    async () => editor.drag(editor.port('z.in'), await editor.pointOnWire('x.out')),
    () => editor.drag(editor.port('x.out'), editor.block('z')),
    async () => {
      await editor.port('x.out').click();
      await editor.port('z.in').click();
    },
  ];
  for (const draw of ways) {
    await draw();
    expect(await editor.wires()).toEqual(BRANCHED);
    await expect(editor.net('x.out').locator('.wire-solid')).toHaveAttribute('d', /a[\d.]+ /);
    await page.keyboard.press('ControlOrMeta+z');
    expect(await editor.wires()).toHaveLength(2);
  }
});

test('either end of a wire can be moved, and Escape calls it off', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const [from, to] = [await centreOf(editor.port('g.in')), await centreOf(editor.port('z.in'))];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await editor.wires()).toEqual(['g.out > y.in', 'x.out > g.in']);

  await editor.drag(from, to);
  await editor.selectWire('g.out', 0.3);
  await editor.drag(editor.canvas.locator('[data-wire-end="output"]'), editor.port('z.out'));
  expect(await editor.wires()).toEqual(['x.out > z.in', 'z.out > y.in']);
});

test('a wire is named in place', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const { x, y } = await editor.pointOnWire('x.out', 0.7);
  await page.mouse.dblclick(x, y);
  await page.getByLabel('Wire name').fill('carrier');
  await page.keyboard.press('Enter');
  await expect(editor.net('x.out')).toContainText('carrier');
  expect((await editor.model()).wires[0]).toEqual({ from: 'x.out', to: 'g.in', name: 'carrier' });
});

test('a wire goes round a block at right angles, can be adjusted, and can be given back', async ({
  editor,
  page,
}) => {
  await editor.open(
    placedModel({ x: ['Sine', 0, 0], wall: ['Step', 200, 0], y: ['Output', 400, 10] }, ['x > y']),
  );
  await page.keyboard.press('1');
  const automatic = await cornersOf(editor.net('x.out'));
  expect(automatic).toHaveLength(6);
  automatic
    .slice(1)
    .forEach(([x, y], index) => expect(x === automatic[index][0] || y === automatic[index][1]).toBe(true));
  expect(automatic[2][1]).toBeLessThan(0);

  await editor.selectWire('x.out', 0.1);
  const grip = await centreOf(editor.canvas.locator('[data-segment="2"]'));
  await editor.drag(grip, { x: grip.x, y: grip.y - 60 });
  expect((await cornersOf(editor.net('x.out')))[2][1]).toBe(automatic[2][1] - 60);
  expect((await editor.model()).wires[0].via).toHaveLength(4);

  await editor.menu('Arrange', 'Route wire automatically');
  await expect.poll(() => cornersOf(editor.net('x.out'))).toEqual(automatic);
});

test('changing the number of ports keeps the wires that still fit', async ({ editor, page }) => {
  const blocks = {
    a: ['Sine', 0, 0],
    b: ['Step', 0, 80],
    c: ['Noise', 0, 160],
    add: ['Sum', 200, 80, { signs: '+++' }],
  };
  await editor.open(placedModel(blocks, ['a > add.in1', 'b > add.in2', 'c > add.in3']));
  for (const signs of ['++-+', 'oops']) {
    await editor.setParameter('add', 'signs', signs);
    expect(await editor.wires()).toHaveLength(3);
  }
  await editor.setField('signs', '+-');
  expect(await editor.wires()).toEqual(['a.out > add.in1', 'b.out > add.in2']);
  await page.getByRole('status').getByRole('button', { name: 'Undo' }).click();
  expect(await editor.wires()).toHaveLength(3);
});

test('a wire let go on a block whose inputs are all taken gives it another', async ({ editor, page }) => {
  const blocks = {
    a: ['Sine', 0, 0],
    b: ['Step', 0, 100],
    add: ['Sum', 200, 0, { signs: '+-' }],
    scope: ['Scope', 400, 0],
  };
  await editor.open(placedModel(blocks, ['a > add.in1', 'b > add.in2', 'add > scope.in1']));
  const before = await editor.exportedText();
  await editor.drag(editor.port('b.out'), editor.block('add'));
  await editor.drag(editor.port('a.out'), editor.block('scope'));
  expect((await editor.model()).blocks.slice(2).map(({ params }) => params)).toEqual([
    { signs: '+-+' },
    { inputs: 2 },
  ]);
  expect(await editor.wires()).toEqual(expect.arrayContaining(['b.out > add.in3', 'a.out > scope.in2']));
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(before);
});

test('a source that grows keeps its output where it was', async ({ editor }) => {
  await editor.open(placedModel({ c: ['Constant', 0, 0], y: ['Output', 140, 10] }, ['c > y']));
  await editor.setParameter('c', 'value', '[1 2 3 4 5 6]');
  await expect(editor.net('c.out')).toHaveText('double [1×6]');
  expect(await cornersOf(editor.net('c.out'))).toEqual([
    [40, 20],
    [140, 20],
  ]);
});

test('blocks are taken out of a path, and its ends are joined', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.drag(editor.block('z'), await editor.pointOnWire('g.out'));
  await editor.select('g', 'z');
  await page.keyboard.press('ControlOrMeta+Delete');
  await expect(editor.blocks).toHaveCount(2);
  expect(await editor.wires()).toEqual(['x.out > y.in']);
});
