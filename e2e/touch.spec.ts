import { centreOf } from './support/editor.ts';
import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 1024, height: 768 } });

/** Moves fingers, each from one point to another. */
async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    fingers.map(([a, b], id) => ({ id, x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share }));
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  for (const share of [0.1, 0.2, 0.4, 0.7, 1])
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await session.detach();
}

test('on a tablet, fingers add, wire, move and delete blocks', async ({ editor, page }) => {
  await editor.openEmpty();
  const entry = await centreOf(await editor.paletteEntry('Gain'));
  const canvas = await editor.canvas.boundingBox();
  await swipe(page, [entry, { x: canvas.x + 440, y: Math.min(entry.y, canvas.y + canvas.height - 70) }]);
  await expect(editor.block('Gain')).toBeVisible();
  await (await editor.paletteEntry('Sine')).tap();
  await swipe(page, [await centreOf(editor.port('Sine.out')), await centreOf(editor.port('Gain.in'))]);
  await expect(editor.net('Sine.out')).toBeAttached();

  const [sine, gain] = [await centreOf(editor.block('Sine')), await centreOf(editor.block('Gain'))];
  await swipe(page, [sine, { x: sine.x - 150, y: sine.y }]);
  await expect.poll(async () => (await centreOf(editor.block('Sine'))).x).toBeLessThan(sine.x - 80);
  expect(await centreOf(editor.block('Gain'))).toEqual(gain);

  await editor.block('Gain').tap();
  await editor.canvas.getByRole('button', { name: 'Delete' }).tap();
  expect((await editor.model()).blocks.map(({ id }) => id)).toEqual(['Sine']);
});

test('one finger pans and two zoom', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const before = await editor.block('g').boundingBox();
  const point = (x, y) => editor.canvasPoint({ x, y });
  await swipe(page, [await point(100, 40), await point(160, 40)]);
  await expect.poll(async () => (await editor.block('g').boundingBox()).x).toBeGreaterThan(before.x + 40);
  await swipe(
    page,
    [await point(240, 40), await point(180, 40)],
    [await point(320, 40), await point(380, 40)],
  );
  await expect
    .poll(async () => (await editor.block('g').boundingBox()).width)
    .toBeGreaterThan(before.width * 1.5);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);
});

test('upright or on its side, a tablet shows Run, every panel and a wide canvas', async ({
  editor,
  page,
}) => {
  await editor.open(CHAIN);
  for (const [width, height] of [
    [768, 1024],
    [1024, 768],
  ]) {
    await page.setViewportSize({ width, height });
    const run = page.getByRole('button', { name: 'Run', exact: true });
    for (const part of [run, editor.palette, editor.problems, page.getByRole('region', { name: 'Plots' })])
      await expect(part).toBeInViewport({ ratio: 0.99 });
    expect((await editor.canvas.boundingBox()).width).toBeGreaterThan(width / 2);
  }
});

test('a tap on a small block selects it, and not the port or wire beside the finger', async ({ editor }) => {
  await editor.visit();
  for (const id of ['adc', 'mix', 'feed', 'state']) {
    await editor.block(id).tap();
    await expect(editor.selectedBlocks).toHaveAttribute('data-block', id);
  }
});
