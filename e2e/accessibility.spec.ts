import AxeBuilder from '@axe-core/playwright';
import { fileDialog } from './support/documents.ts';
import { expect, test } from './support/test.ts';

async function seriousFaults(page) {
  // What is behind a dialog has been looked at already.
  const scope = (await page.getByRole('dialog').isVisible()) ? 'dialog[open]' : 'html';
  const { violations } = await new AxeBuilder({ page }).include(scope).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no serious fault in the ${colorScheme} theme`, async ({ editor, page }) => {
    await page.emulateMedia({ colorScheme });
    await editor.visit();
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    expect(await seriousFaults(page)).toEqual([]);

    await editor.addBlock('Gain', { x: 700, y: 40 });
    await editor.setField('gain', 'nope');
    await editor.importFile('broken.json', '{');
    await page.getByRole('menuitem', { name: 'View' }).click();
    await expect(page.getByRole('alert')).toBeVisible();
    expect(await seriousFaults(page)).toEqual([]);
    await page.keyboard.press('Escape');

    for (const keys of ['ControlOrMeta+k', '?', 'Alt+o']) {
      await page.keyboard.press(keys);
      await expect(page.getByRole('dialog')).toBeVisible();
      expect(await seriousFaults(page)).toEqual([]);
      await page.keyboard.press('Escape');
    }
    await fileDialog(editor, 'Share or embed…');
    expect(await seriousFaults(page)).toEqual([]);
  });
}

test('the chosen theme overrides the system and survives a reload', async ({ editor, page }) => {
  await editor.visit();
  const background = () => editor.canvas.evaluate((element) => getComputedStyle(element).backgroundColor);
  const light = await background();
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(await background()).not.toBe(light);
});
