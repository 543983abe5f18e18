import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const example = (name) =>
  JSON.parse(readFileSync(`public/examples/fixed-point-${name}.sigloom.json`, 'utf8'));

/** 0.3 becomes 0.25 and 0.7 becomes 0.75; five times 0.75 is past the gain's type. */
const WORKED = placedModel(
  {
    x: ['Sequence', 0, 0, { values: '[0.3 0.7]', outputType: 'fixdt(1,8,f)' }],
    g: ['Gain', 220, 0, { gain: 5, outputType: 'fixdt(1,4,2)', overflow: 'saturate' }],
    y: ['Output', 440, 10],
  },
  ['x > g', 'g > y'],
  { context: ['f = 2'], simulation: { steps: 4 } },
);

async function openPanel(editor, model, tab) {
  const { page } = editor;
  await editor.open(model);
  await page.getByRole('button', { name: 'Fixed point', exact: true }).click();
  const panel = page.getByRole('region', { name: 'Fixed point' });
  await panel.getByRole('tab', { name: tab }).click();
  return {
    panel,
    press: (name) => panel.getByRole('button', { name, exact: true }).click({ timeout: 60_000 }),
    stat: (label) => panel.locator(`dt:text-is("${label}") + dd`),
  };
}

async function drawn(editor, id) {
  const plot = editor.plot(`fixed-point ${id}`);
  await expect(plot.card).toHaveAttribute('aria-busy', 'false');
  await expect(plot.card.locator('.plot-body')).toHaveAttribute('data-stale', 'false');
  return Object.fromEntries((await plot.drawn()).map((trace) => [trace.name, trace]));
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('.precision').analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} at ${target}`))).toEqual([]);
}

test('a model in double is proposed, applied, compared, optimized and undone', async ({ editor, page }) => {
  const { panel, press, stat } = await openPanel(editor, example('fir'), 'Propose');
  const original = await editor.exportedText();
  await press('Propose types');
  await expect(panel.getByRole('row', { name: /^x output/ })).toContainText('sfix16_En15');
  await expect(editor.net('x.out')).toHaveText('double');
  await press('Apply 3 changes');
  await expect(editor.net('x.out')).toHaveText('sfix16_En15');
  const proposed = await editor.exportedText();

  await press('See the loss');
  // Uniform noise of ±0.8 in steps of 2^−15 has 20 log10(1.6 · 2^15) = 94.4 dB.
  await expect(page.locator('[data-wire-loss="x.out"]')).toHaveText(/^94\.[3-5] dB$/);
  await expect(page.getByRole('list', { name: 'Wire colours' })).toBeVisible();
  await expect(stat('Overflows')).toHaveText('none');

  await press('Find the fewest bits');
  await press('Optimize');
  await expect(panel.getByText('Target met with no overflow')).toBeVisible({ timeout: 60_000 });
  await expect(panel).toContainText('Worst of 5 other noise seeds');
  const [bits, sqnr] = [Number(await stat('Total bits').textContent()), await stat('SQNR').textContent()];
  const curves = await drawn(editor, 'cost');
  expect(curves.chosen.x).toEqual([bits]);
  expect(curves.chosen.y[0]).toBeGreaterThanOrEqual(60);
  expect(curves['one length'].x[curves['one length'].y.findIndex((y) => y >= 60)]).toBeGreaterThan(bits);
  await expectAccessible(page);
  await press('Apply 5 changes');
  await press('See the loss');
  await expect(stat('SQNR at y')).toHaveText(sqnr);

  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(proposed);
  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(original);
  await expect(panel).toContainText('Everything is in double');
});

test('the table sorts, and a row shows its block and traces', async ({ editor, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  const { panel, press, stat } = await openPanel(editor, WORKED, 'Compare');
  // The output is 1.25 and 1.75 in place of 1.5 and 3.5: 10 log10(14.5 / 3.125).
  await expect(stat('SQNR at y')).toHaveText('6.7 dB');
  await expect(stat('Overflows')).toHaveText('2');
  const colours = await Promise.all(
    ['x.out', 'g.out'].map((net) => page.locator(`[data-wire-loss="${net}"]`).getAttribute('data-band')),
  );
  expect(colours).toEqual(['1', '0']);
  await expect(panel.locator('[data-row="g.out"] .bit-chart .over')).toHaveCount(1);

  const first = panel.locator('tbody tr').first();
  await press('SQNR');
  await expect(first).toHaveAttribute('data-row', 'g.out');
  await press('SQNR');
  await expect(first).toHaveAttribute('data-row', 'g.gainType');

  await panel.locator('[data-row="x.out"]').click();
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'x');
  await expect(panel.getByRole('figure', { name: 'x', exact: true })).toBeVisible();
  const { double, fixed, difference } = await drawn(editor, 'traces');
  expect([double.y, fixed.y]).toEqual([
    [0.3, 0.7, 0.3, 0.7],
    [0.25, 0.75, 0.25, 0.75],
  ]);
  expect(difference.y).toEqual([-0.05, 0.05, -0.05, 0.05].map((value) => expect.closeTo(value, 12)));
  await expectAccessible(page);

  const { blocks } = await editor.model();
  await page.keyboard.press('ArrowDown');
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'g');
  expect((await editor.model()).blocks).toEqual(blocks);

  await editor.setField('outputType', 'fixdt(1,8,2)');
  await expect(stat('Overflows')).toHaveText('none');
  await editor.setField('gain', 'nope');
  await expect(panel.getByRole('alert')).toContainText('nope');
  await expect(page.locator('[data-wire-loss]')).toHaveCount(0);
});

test('only ticked proposals are applied, and an edit puts them out of date', async ({ editor }) => {
  const { panel, press } = await openPanel(editor, WORKED, 'Propose');
  await press('Propose types');
  await panel.getByRole('checkbox', { name: 'x output' }).uncheck();
  await press('Apply 1 change');
  await expect(editor.net('g.out')).toHaveText('sfix4');
  await expect(editor.net('x.out')).toHaveText('sfix8_En2');
  await press('Undo');
  await editor.setParameter('g', 'gain', '50');
  await expect(panel).toContainText('The model has changed since');
  await expect(panel.getByRole('button', { name: /^Apply/ })).toHaveCount(0);
});

test('Stop ends a search and its workers, and a target out of reach says so', async ({ editor, page }) => {
  const { panel, press } = await openPanel(editor, example('biquads'), 'Optimize');
  await press('Optimize');
  await expect(panel).toContainText('The best so far has', { timeout: 60_000 });
  const busy = page.workers().length;
  await press('Stop');
  await expect(panel).toContainText('Stopped. This is the best so far');
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(busy - 2);

  const adc = ['Convert', 200, 0, { outputType: 'Q7', lockTypes: true }] as const;
  await editor.load(
    placedModel({ x: ['Noise', 0, 0, { amplitude: 0.1 }], adc: [...adc], y: ['Output', 400, 0] }, [
      'x > adc',
      'adc > y',
    ]),
  );
  await press('Optimize');
  await expect(panel.getByRole('alert')).toContainText('The target was not reached', { timeout: 60_000 });
  await expect(panel.getByRole('list', { name: 'Left alone' })).toContainText('adc is locked');
});

test('a sweep plots the chosen measure, and an override runs in double', async ({ editor, page }) => {
  const { panel, press } = await openPanel(editor, WORKED, 'Sweep');
  await panel.getByLabel('Values').fill('[0 1');
  await press('Sweep');
  await expect(panel.getByRole('alert')).toContainText('A list is written as');
  await panel.getByLabel('Values').fill('0:2');
  await panel.getByLabel('Measure').selectOption('Overflows');
  await press('Sweep');
  // With one fraction bit both values round to 0.5, and 2.5 overflows.
  expect((await drawn(editor, 'sweep')).overflows).toMatchObject({ x: [0, 1, 2], y: [2, 4, 2] });

  const before = await editor.exportedText();
  await panel.getByRole('tab', { name: 'Override' }).click();
  await press('Run in double');
  await expect.poll(() => editor.plot('y').values()).toEqual([1.5, 3.5, 1.5, 3.5]);
  expect(await editor.exportedText()).toBe(before);
  await page.getByRole('button', { name: /Types overridden/ }).click();
  await expect.poll(() => editor.plot('y').values()).toEqual([1.25, 1.75, 1.25, 1.75]);
});

test('wires are coloured through a subsystem’s ports, and a row leads inside it', async ({
  editor,
  page,
}) => {
  const inner = placedModel(
    { in: ['InPort', 0, 10], cut: ['Convert', 120, 0, { outputType: 'int8' }], out: ['OutPort', 300, 10] },
    ['in > cut', 'cut > out'],
  );
  const model = placedModel(
    { x: ['Constant', 0, 0, { value: 2.5 }], s: ['Subsystem', 200, 0], y: ['Output', 400, 10] },
    ['x > s', 's > y'],
  );
  Object.assign(model.blocks[1], { diagram: inner });
  const { panel } = await openPanel(editor, model, 'Compare');
  // 2.5 floors to 2: 20 log10(2.5 / 0.5).
  await expect(page.locator('[data-wire-loss="s.out"]')).toHaveText('14.0 dB');
  await panel.locator('[data-row="s/cut.out"]').click();
  await expect(editor.selectedBlocks).toHaveAttribute('data-block', 'cut');
  await expect(page.locator('[data-wire-loss]')).toHaveText(['exact', '14.0 dB']);
});
