import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from './support/test.ts';

const SIZE = { width: 400, height: 200 };
const names = readdirSync('public/examples').map((file) => file.replace('.sigloom.json', ''));

test.use({ deviceScaleFactor: 1.25 });

/** Chromium can write WebP, which is a fifth of the size, though Playwright's screenshots cannot. */
async function asWebp(png) {
  const picture = await createImageBitmap(new Blob([new Uint8Array(png)]));
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext('2d').drawImage(picture, 0, 0);
  return [
    ...new Uint8Array(await (await canvas.convertToBlob({ type: 'image/webp', quality: 0.8 })).arrayBuffer()),
  ];
}

for (const name of names) {
  test(`thumbnails of ${name}`, async ({ editor, page }) => {
    await editor.visit(`./#example=${name}`);
    await editor.run();
    await page.addStyleTag({
      content: `.dock-grid { display: block !important } .plot-card ~ .plot-card { display: none }
        .plot-card { width: ${SIZE.width + 4}px; height: ${SIZE.height + 34}px } .plot-body { flex: none; height: ${SIZE.height}px; width: ${SIZE.width}px }`,
    });
    const body = page.locator('.plot-body').first();
    mkdirSync('public/thumbnails', { recursive: true });
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      // Plots redraw some time after a change of size or theme, so wait until two pictures agree.
      let [last, png] = [Buffer.alloc(0), await body.screenshot()];
      while (!png.equals(last)) {
        await page.waitForTimeout(400);
        [last, png] = [png, await body.screenshot()];
      }
      writeFileSync(
        `public/thumbnails/${name}-${colorScheme}.webp`,
        Buffer.from(await page.evaluate(asWebp, [...png])),
      );
    }
  });
}
