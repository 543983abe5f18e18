import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const impulse = (steps: number, delay: number, scope = {}) =>
  placedModel(
    { spike: ['Impulse', 0, 0, { delay }], scope: ['Scope', 200, 0, scope] },
    ['spike > scope.in1'],
    {
      simulation: { sampleRate: 1, steps },
    },
  );

test('one sample in ten million shows, and a zoom refines down to its neighbours', async ({ editor }) => {
  const at = 5_000_003;
  await editor.open(impulse(1e7, at));
  const scope = editor.plot('scope');
  const [whole] = await scope.traces();
  expect(whole.x.length).toBeLessThan(2000);
  expect(whole.x[whole.y.indexOf(1)]).toBe(at);

  for (let i = 0; i < 3; i++) {
    const [from, to] = await scope.range();
    const place = (at - from) / (to - from);
    await scope.zoom(place - 0.02, place + 0.02);
    await expect.poll(async () => (await scope.range())[0]).toBeGreaterThan(from);
  }
  const [{ x, y }] = await scope.traces();
  expect(x.slice(y.indexOf(1) - 1, y.indexOf(1) + 2)).toEqual([at - 1, at, at + 1]);
});

test('a zoom outlasts an edit and a run, until a double click', async ({ editor }) => {
  await editor.open(impulse(101, 50));
  const scope = editor.plot('scope');
  await scope.settled();
  await scope.zoom(0.25, 0.75);
  const zoomed = await scope.range();
  expect(zoomed).toEqual([expect.closeTo(25, 0), expect.closeTo(75, 0)]);
  await editor.setParameter('spike', 'amplitude', '3');
  expect(await scope.values()).toContain(3);
  expect(await scope.range()).toEqual(zoomed);
  await scope.card.locator('.nsewdrag').dblclick({ force: true });
  await expect.poll(() => scope.range()).toEqual([0, 100]);
});

test('exports keep markup as text, under a policy that forbids eval', async ({ editor, page, baseURL }) => {
  const policy =
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:";
  await page.route(baseURL, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), 'content-security-policy': policy } });
  });
  const markup = '<b>a</b> &amp; %{x} $y$';
  await editor.open(impulse(3, 1, { title: markup, yLabel: markup }));
  const scope = editor.plot('scope');
  await expect(scope.card.locator('.ytitle')).toHaveText(markup);
  expect(String(await scope.exported('CSV table'))).toBe('time,scope.in1\n0,0\n1,1\n2,0\n');

  const png = await scope.exported('PNG picture');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);
  const texts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
        (text) => text.textContent,
      ),
    String(await scope.exported('SVG picture')),
  );
  expect(texts.filter((text) => text === markup)).toHaveLength(2);
  expect(texts).toContain('Time (s)');
});

test('twelve plots fit the window at once', async ({ editor, page }) => {
  const numbers = Array.from({ length: 12 }, (_, i) => i);
  const blocks = numbers.flatMap((i) => [
    [`k${i}`, ['Constant', 0, 70 * i, { value: i }]],
    [`scope${i}`, ['Scope', 200, 70 * i]],
  ]);
  await editor.open(
    placedModel(
      Object.fromEntries(blocks),
      numbers.map((i) => `k${i} > scope${i}.in1`),
      { simulation: { steps: 2 } },
    ),
  );
  await page.getByRole('button', { name: 'Fill the window with the plots' }).click();
  for (const i of numbers) await expect(editor.plot(`scope${i}`).card).toBeInViewport({ ratio: 0.99 });
  for (const i of numbers) expect(await editor.plot(`scope${i}`).values()).toEqual([i, i]);
  await page.getByRole('group', { name: 'Plots to show' }).getByText('scope7').click();
  await expect(page.getByRole('figure')).toHaveCount(1);
});

test('a logarithmic axis has the same prefixes as a linear one', async ({ editor }) => {
  await editor.open(
    placedModel(
      { x: ['Noise', 0, 0], spectrum: ['Spectrum', 200, 0, { frequencyScale: 'log' }] },
      ['x > spectrum.in1'],
      { simulation: { sampleRate: 1e6, steps: 4096 } },
    ),
  );
  await expect(editor.plot('spectrum').card.locator('.xtick')).toContainText(['10k', '100k']);
});

test('a picture has the same detail however small its plot is on the page', async ({ editor, page }) => {
  await editor.open(
    placedModel({ x: ['Noise', 0, 0], y: ['Output', 200, 0] }, ['x > y'], { simulation: { steps: 20000 } }),
  );
  const plot = editor.plot('y');
  const line = async () => /class="js-line" d="(.*?)"/.exec(String(await plot.exported('SVG picture')))[1];
  const [wide, { length }] = [await line(), await plot.values()];
  await page.setViewportSize({ width: 1010, height: 720 });
  await expect.poll(async () => (await plot.values()).length).toBeLessThan(length);
  expect(await line()).toBe(wide);
});
