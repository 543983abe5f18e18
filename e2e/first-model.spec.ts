import { expect, test } from './support/test.ts';

test('the steps of docs/first-model.md give its staircase', async ({ editor, page }) => {
  await editor.visit();
  await editor.menu('File', 'New model');
  await expect(editor.blocks).toHaveCount(0);
  const emptySpot = await editor.canvasPoint({ x: 120, y: 40 });
  await page.mouse.click(emptySpot.x, emptySpot.y);
  for (const name of ['Sine', 'Convert', 'Scope']) {
    await page.keyboard.type(name.toLowerCase());
    await expect(page.getByRole('combobox').last()).toHaveValue(name.toLowerCase());
    await page.keyboard.press('Enter');
    await expect(editor.block(name)).toBeVisible();
  }
  await page.keyboard.press('Escape');
  for (const [name, value] of Object.entries({ sampleRate: '8000', steps: '80', context: 'bits = 4' }))
    await editor.setField(name, value);
  await editor.setParameter('Sine', 'frequency', '200');
  await editor.setField('amplitude', '0.9');
  await editor.setParameter('Convert', 'outputType', 'fixdt(1, bits, bits-1)');
  await expect(editor.net('Convert.out')).toHaveText('sfix4_En3');

  await editor.run();
  // 0.9 sin(9° n) in eighths, rounded down.
  expect((await editor.plot('Scope').values()).slice(0, 11).map((value) => value * 8)).toEqual([
    0, 1, 2, 3, 4, 5, 5, 6, 6, 7, 7,
  ]);
});
