import { expect, test } from './support/test.ts';

/** Lets go of a wire at a point of the window, or with none double-clicks there, and types what to add. */
async function add(editor, from, [x, y], typed) {
  const { page } = editor;
  if (from) await editor.drag(typeof from === 'string' ? editor.port(from) : from, { x, y });
  else await page.mouse.dblclick(x, y);
  await page.getByRole('dialog').getByRole('combobox').fill(typed);
  await page.keyboard.press('Enter');
}

test('a fixed-point biquad is drawn from primitives as a textbook draws it', async ({ editor }) => {
  await editor.open({ blocks: [], simulation: { steps: 5 } });
  await add(editor, undefined, [250, 100], 'impulse');
  await add(editor, 'Impulse.out', [320, 100], 'convert fixdt(1,16,12)');
  await add(editor, 'Convert.out', [490, 100], 'sum');
  await editor.setField('outputType', 'fixdt(1,16,12)');
  await add(editor, 'Sum.out', [820, 100], 'sum');
  await add(editor, 'Sum2.out', [930, 100], 'scope');
  const fork = await editor.pointOnWire('Sum.out');
  await add(editor, fork, [fork.x + 6, 140], 'delay');
  await add(editor, 'Delay.out', [fork.x, 270], 'delay');
  await add(editor, { x: fork.x, y: 222 }, [fork.x - 50, 222], 'gain 0.5');
  await add(editor, 'Delay.out', [fork.x + 70, 222], 'gain 2');
  await add(editor, 'Delay2.out', [fork.x - 50, 360], 'gain -0.25');
  for (const [from, to] of [
    ['Gain.out', 'Sum'],
    ['Gain3.out', 'Sum'],
    ['Gain2.out', 'Sum2'],
    ['Delay2.out', 'Sum2'],
  ])
    await editor.drag(editor.port(from), editor.block(to));

  // w = 1, 1/2, 0, -1/8, -1/16, and y[n] = w[n] + 2 w[n-1] + w[n-2].
  expect(await editor.plot('Scope').values()).toEqual([1, 2.5, 2, 0.375, -0.3125]);
  const { blocks } = await editor.model();
  const posed = (key) => blocks.filter((block) => block[key]).map(({ id }) => id);
  expect([posed('rotation'), posed('flipped')]).toEqual([
    ['Delay', 'Delay2'],
    ['Gain', 'Gain3'],
  ]);
});

test('an AM receiver is drawn, with a Goto and From to carry the message', async ({ editor }) => {
  await editor.open({ blocks: [], simulation: { steps: 400, sampleRate: 8000 } });
  await add(editor, undefined, [250, 100], 'sine 20');
  await add(editor, 'Sine.out', [330, 100], 'add');
  await add(editor, 'Sum.in2', [280, 190], 'const 2');
  await add(editor, 'Sum.out', [430, 100], 'mixer');
  await add(editor, 'Product.in2', [400, 270], 'sine 2000');
  await add(editor, 'Product.out', [540, 100], 'rectifier');
  await add(editor, 'Abs.out', [660, 100], 'fir [1 1]');
  await add(editor, 'FIR.out', [780, 100], 'goto m');
  await add(editor, undefined, [640, 270], 'from m');
  await add(editor, 'From.out', [780, 270], 'scope');

  // The carrier is 0, 1, 0, -1, so the sum of two rectified samples holds the message's last odd one.
  const heard = await editor.plot('Scope').values();
  for (const n of [1, 100, 301])
    expect(heard[n]).toBeCloseTo(2 + Math.sin((Math.PI * ((n - 1) | 1)) / 200), 9);
  await editor.setParameter('From', 'tag', 'video');
  await expect(editor.problems).toContainText(/From.*video/);
});

test('a least-squares fit is drawn, and its wires are straight', async ({ editor }) => {
  await editor.open({ blocks: [], context: ["t = (0:4)'"], simulation: { steps: 1 } });
  await add(editor, undefined, [340, 110], 'const [ones(5,1) t]');
  await add(editor, 'Constant.out', [560, 110], 'least sq');
  await add(editor, 'LeastSquares.B', [400, 220], 'const t.^2');
  await add(editor, 'LeastSquares.X', [780, 110], 'display');
  // The line nearest to t² at t = 0 … 4 is 4t - 2.
  await expect(editor.block('Display')).toContainText(/[-−]2\s*4/);
  for (const output of ['Constant.out', 'LeastSquares.X'])
    await expect(editor.net(output).locator('.wire-reach')).toHaveAttribute('d', /^M[^L]+L[^L]+$/);
});
