import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const doubler = (steps = 3, sampleRate = 1) =>
  placedModel(
    {
      knob: ['Slider', 0, 0, { value: 1, maximum: 10, step: 1, label: 'Level' }],
      gain: ['Gain', 200, 0, { gain: 2 }],
      scope: ['Scope', 360, 0],
      clock: ['Ramp', 0, 100],
      time: ['Display', 200, 100],
    },
    ['knob > gain.in', 'gain > scope.in1', 'clock > time.in'],
    { simulation: { sampleRate, steps } },
  );

const button = (page, name: string) =>
  page.getByRole('group', { name: 'Run controls' }).getByRole('button', { name, exact: true });
const status = (page) => page.locator('.run-status');

test('an edit redraws the plots, or else marks them out of date', async ({ editor, page }) => {
  await editor.open(doubler());
  const scope = editor.plot('scope');
  expect(await scope.values()).toEqual([2, 2, 2]);
  await editor.setParameter('gain', 'gain', '3');
  expect(await scope.values()).toEqual([3, 3, 3]);

  await editor.setField('gain', 'nonsense');
  await expect(status(page)).toHaveText('Out of date: the model has faults');
  await button(page, 'Run after each edit').click();
  await editor.setField('gain', '4');
  await expect(status(page)).toHaveText('Out of dateRun again');
  await expect(scope.card.locator('.plot-body')).toHaveCSS('opacity', '0.35');
  await expect(editor.block('time').locator('.display-face')).toHaveCSS('opacity', '0.35');
  await editor.run();
  expect(await scope.values()).toEqual([4, 4, 4]);
});

test('a drag of a slider is saved, and is one undo step', async ({ editor, page }) => {
  await editor.open(doubler());
  const slider = page.getByRole('slider', { name: 'Level' });
  await editor.plot('scope').settled();
  const { x, y, width, height } = await slider.boundingBox();
  await editor.drag({ x: x + 0.15 * width, y: y + height / 2 }, { x: x + width + 5, y: y + height / 2 });
  expect(await editor.plot('scope').values()).toEqual([20, 20, 20]);
  await page.keyboard.press('ArrowLeft');
  expect((await editor.model()).blocks[0]).toMatchObject({ params: { value: 9 }, position: { x: 0, y: 0 } });
  await page.keyboard.press('ControlOrMeta+z');
  await expect(slider).toHaveValue('10');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(slider).toHaveValue('1');
  expect(await editor.plot('scope').values()).toEqual([2, 2, 2]);
});

test('a slider changes a continuous run without restarting it', async ({ editor, page }) => {
  await editor.open(doubler(600, 10));
  const scope = editor.plot('scope');
  await scope.settled();
  const started = Date.now();
  await button(page, 'Run continuously').click();
  await expect.poll(async () => (await scope.drawn())[0].y.length).toBeLessThan(600);
  await page.getByRole('slider', { name: 'Level' }).press('End');
  await expect.poll(async () => (await scope.drawn())[0].y.at(-1)).toBe(20);
  await button(page, 'Stop').click();
  const [{ x, y }] = await scope.traces();
  expect([...new Set(y)]).toEqual([2, 20]);
  expect(x.at(-1)).toBeLessThanOrEqual((Date.now() - started) / 1000);
});

test('a continuous run keeps only its window, and pauses with the values on the wires', async ({
  editor,
  page,
}) => {
  await editor.open(doubler(50, 1000));
  const scope = editor.plot('scope');
  await scope.settled();
  await button(page, 'Run continuously').click();
  await expect.poll(async () => (await scope.drawn())[0].x[0]).toBeGreaterThan(0.2);
  await button(page, 'Pause').click();
  await expect(page.locator('[data-wire-value="gain.out"]')).toHaveText('2');
  expect(await scope.values()).toHaveLength(50);
  await button(page, 'Resume').click();
  await expect(page.locator('[data-wire-value]')).toHaveCount(0);
});

test('single steps show the value on every wire', async ({ editor, page }) => {
  await editor.open(doubler(10));
  await editor.plot('scope').settled();
  const values = () =>
    page
      .locator('[data-wire-value]')
      .evaluateAll((labels) =>
        Object.fromEntries(labels.map((label) => [label.dataset.wireValue, label.textContent])),
      );
  await button(page, 'Single step').click();
  await expect.poll(values).toEqual({ 'knob.out': '1', 'gain.out': '2', 'clock.out': '0' });
  await page.getByRole('slider', { name: 'Level' }).press('ArrowRight');
  await button(page, 'Single step').click();
  await expect.poll(values).toEqual({ 'knob.out': '2', 'gain.out': '4', 'clock.out': '1' });
  await expect(status(page)).toHaveText('Paused at step 1 · 1 s');
  expect(await editor.plot('scope').values()).toEqual([2, 4]);
});

test('a long run fills its plot as it goes, and Stop keeps what it has', async ({ editor, page }) => {
  const blocks = {
    clock: ['Ramp', 0, 0],
    slow: ['Downsample', 100, 0, { factor: 1e6 }],
    scope: ['Scope', 300, 0],
  };
  await editor.open(
    placedModel(blocks, ['clock > slow.in', 'slow > scope.in1'], { simulation: { steps: 1e12 } }),
  );
  const scope = editor.plot('scope');
  const reached = async () => (await scope.drawn())[0].y.at(-1);
  await expect(page.getByRole('progressbar')).toBeVisible();
  const early = await reached();
  await expect.poll(reached).toBeGreaterThan(early);
  await button(page, 'Stop').click();
  await expect(status(page)).toContainText('Stopped after');
  expect((await scope.values()).at(-1)).toBeGreaterThan(early);
});

test('Stop ends a step that would take minutes, and the next run works', async ({ editor, page }) => {
  await editor.open(doubler());
  await editor.plot('scope').settled();
  const [worker] = page.workers();
  const blocks = {
    a: ['Noise', 0, 0, { shape: '[1500 1500]', outputType: 'fixdt(1,120,100)' }],
    square: ['MatrixMultiplication', 200, 0],
    corner: ['Display', 400, 0],
  };
  await editor.load(placedModel(blocks, ['a > square.in1', 'a > square.in2', 'square > corner.in']));
  await Promise.all([worker.waitForEvent('close'), button(page, 'Stop').click()]);
  await expect(status(page)).toHaveText('Stopped after 0 of 1,000 steps');
  await editor.load({ ...doubler(), name: 'Next' });
  expect(await editor.plot('scope').values()).toEqual([2, 2, 2]);
});

test('a crashed worker is reported and replaced', async ({ editor, page, pageFaults }) => {
  await editor.open(doubler());
  await editor.plot('scope').settled();
  await page.workers()[0].evaluate(() =>
    addEventListener('message', (event) => {
      if (event.data.path?.[0] === 'start') throw new Error('out of luck');
    }),
  );
  await button(page, 'Run').click();
  await expect(page.getByRole('alert').filter({ hasText: 'The run failed' })).toContainText('out of luck');
  await editor.run();
  expect(await editor.plot('scope').values()).toEqual([2, 2, 2]);
  pageFaults.splice(0, Infinity, ...pageFaults.filter((fault) => !fault.includes('out of luck')));
});

test('a run too large to record is refused with its reason', async ({ editor, page }) => {
  await editor.open(doubler(1e10));
  await expect(status(page)).toContainText('scope: The run would record');
});
