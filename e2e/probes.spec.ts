import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const NO_SCOPE = placedModel(
  { x: ['Ramp', 0, 0], g: ['Gain', 220, 0, { gain: 2 }], z: ['Delay', 440, 0] },
  ['x > g', 'g > z'],
  { simulation: { steps: 4 } },
);

test('a click on a wire plots it, and the next click replaces the plot', async ({ editor }) => {
  await editor.open(NO_SCOPE);
  const before = await editor.exportedText();
  await editor.selectWire('x.out');
  expect(await editor.plot('x.out').values()).toEqual([0, 1, 2, 3]);
  await editor.selectWire('g.out');
  expect(await editor.plot('g.out').values()).toEqual([0, 2, 4, 6]);
  await expect(editor.plot('x.out').card).toBeHidden();
  expect(await editor.exportedText()).toBe(before);

  await editor.setParameter('g', 'gain', '5');
  await expect.poll(() => editor.plot('g.out').values()).toEqual([0, 5, 10, 15]);
});

test('a click on a wire leaves a paused run alone, and offers to run', async ({ editor, page }) => {
  await editor.open(NO_SCOPE);
  await editor.run();
  await page.getByRole('group', { name: 'Run controls' }).getByRole('button', { name: /step/i }).click();
  await expect(page.locator('.run-status')).toHaveAttribute('data-status', 'paused');
  await editor.selectWire('g.out', 0.9);
  const offer = editor.inspector.getByRole('button', { name: 'Run to plot it' });
  await expect(offer).toBeVisible();
  await expect(page.locator('.run-status')).toHaveAttribute('data-status', 'paused');
  await offer.click();
  expect(await editor.plot('g.out').values()).toEqual([0, 2, 4, 6]);
});

test('a kept probe stays beside the next, is saved, and can be removed', async ({ editor, page }) => {
  await editor.open(NO_SCOPE);
  await editor.selectWire('x.out');
  await page.getByRole('button', { name: 'Keep the probe on x' }).click();
  await editor.selectWire('g.out');
  await editor.plot('g.out').settled();
  await expect(editor.canvas.locator('[data-probe]')).toHaveCount(2);

  await editor.load({ ...(await editor.model()), name: 'Again' });
  await expect(editor.plot('g.out').card).toBeHidden();
  expect(await editor.plot('x.out').values()).toEqual([0, 1, 2, 3]);
  await page.getByRole('button', { name: 'Remove the probe on x' }).click();
  await expect(editor.plot('x.out').card).toBeHidden();
  expect((await editor.model()).wires).toEqual(NO_SCOPE.wires);
});
