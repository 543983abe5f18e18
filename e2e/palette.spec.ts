import { expect, test } from './support/test.ts';

test('the palette lists blocks by category, and searches names, keywords and other tools', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  const entries = editor.palette.locator('[data-block-type]');
  const sources = editor.palette.locator('details', { has: page.getByText('Sources', { exact: true }) });
  await expect(sources.locator('[data-block-type="Sine"]')).toBeVisible();
  await sources.locator('summary').click();
  await expect(sources.locator('[data-block-type="Sine"]')).toBeHidden();

  const search = page.getByRole('searchbox', { name: 'Search blocks' });
  for (const [query, type] of [
    ['svd', 'SVD'],
    ['pseudo inv', 'PseudoInverse'],
    ['awgn', 'Noise'],
    ['unit delay', 'Delay'],
  ]) {
    await search.fill(query);
    await expect(entries.first()).toHaveAttribute('data-block-type', type);
  }
  await expect(entries.first()).toContainText('Unit Delay in Simulink');
  await search.fill('qqq');
  await expect(editor.palette).toContainText('No block matches');
});

test('a block is added by dragging or clicking, never on top of another', async ({ editor }) => {
  await editor.openEmpty();
  await expect(editor.canvas).toContainText('Start with a block');
  await editor.addBlock('Noise', { x: 120, y: 100 });
  const [box, dropped] = [
    await editor.block('Noise').boundingBox(),
    await editor.canvasPoint({ x: 120, y: 100 }),
  ];
  expect(Math.hypot(box.x + box.width / 2 - dropped.x, box.y + box.height / 2 - dropped.y)).toBeLessThan(8);

  await (await editor.paletteEntry('Noise')).click();
  await editor.palette.locator('details', { hasText: 'Common' }).getByText('Noise').click();
  const { blocks } = await editor.model();
  expect(blocks.map(({ id }) => id)).toEqual(['Noise', 'Noise2', 'Noise3']);
  expect(blocks[2].position.y - blocks[1].position.y).toBeGreaterThanOrEqual(60);
  expect(blocks.map(({ params }) => params?.seed)).toEqual([undefined, 2, 3]);
});
