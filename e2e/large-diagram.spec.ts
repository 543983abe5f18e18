import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a large diagram is sketched from afar, drawn in full close up, and selectable throughout', async ({
  editor,
  page,
}) => {
  const places = Array.from({ length: 400 }, (_, n) => [
    `c${n}`,
    ['Constant', (n % 20) * 160, Math.floor(n / 20) * 100],
  ]);
  await editor.open(placedModel(Object.fromEntries(places)));
  await expect(editor.canvas.locator('.sketch.boxes path').first()).toBeVisible();
  await expect(editor.blocks).toHaveCount(0);

  const box = await editor.canvas.locator('.sketch.boxes').boundingBox();
  await editor.drag({ x: box.x - 8, y: box.y - 4 }, { x: box.x + box.width + 8, y: box.y + box.height / 2 });
  await page.keyboard.press('ArrowRight');
  const moved = (await editor.model()).blocks.filter(({ position }) => position.x % 160 === 10);
  expect(moved.map(({ id }) => id)).toEqual(places.slice(0, 200).map(([id]) => id));

  await page.keyboard.press('ControlOrMeta+f');
  await page.getByPlaceholder('Find').fill('c399');
  await page.keyboard.press('Enter');
  await expect(editor.block('c399')).toBeInViewport();
  await expect(editor.block('c0')).toHaveCount(0);
});
