import { test } from './support/test.ts';

test.use({ viewport: { width: 1360, height: 780 }, deviceScaleFactor: 1.5 });

test('docs/images/editor.png', async ({ editor, page }) => {
  await editor.visit();
  await editor.run();
  await editor.select('add');
  await editor.plot('scope').settled();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: 'docs/images/editor.png' });
});
