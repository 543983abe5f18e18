import { expectSaving, fileDialog, linkTo, openExample } from './support/documents.ts';
import { Editor } from './support/editor.ts';
import { placedModel, ROW } from './support/models.ts';
import { StaticHost } from './support/static-host.ts';
import { expect, test as base } from './support/test.ts';

const test = base.extend({
  site: async ({ context }, use) => {
    const host = new StaticHost();
    await use({ host, url: await host.start() });
    await context.close();
    host.stop();
  },
});

const SVD = placedModel(
  {
    a: ['Constant', 0, 0, { value: '[3 0; 4 5]' }],
    svd: ['SVD', 200, 0, { vectors: 'none' }],
    values: ['Scope', 400, 0],
    picture: ['MatrixView', 400, 120],
  },
  ['a > svd', 'svd.S > values.in1', 'a > picture'],
  { name: 'Singular values', simulation: { steps: 3 } },
);

/** AᵀA is [25 20; 20 25], whose eigenvalues are 45 and 5. */
async function expectSingularValues(editor) {
  const [first, second] = await editor.plot('values').traces();
  expect(first.y[0]).toBeCloseTo(Math.sqrt(45), 12);
  expect(second.y[0]).toBeCloseTo(Math.sqrt(5), 12);
}

const isControlled = (page) => page.evaluate(() => navigator.serviceWorker.controller?.state === 'activated');
const entryScript = (page) => page.locator('script[type="module"]');

test('under a sub-path and a policy without eval, an SVD is plotted and exported', async ({
  editor,
  page,
  site,
}) => {
  expect(site.host.policy).toContain("default-src 'self'; script-src 'self' 'wasm-unsafe-eval';");
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => console.error(`Refused ${event.blockedURI}`)),
  );
  await editor.visit(`${site.url}#${linkTo(SVD)}`);
  await expectSingularValues(editor);
  expect(String((await editor.plot('picture').exported('PNG')).subarray(1, 4))).toBe('PNG');
  expect(site.host.missed).toEqual([]);
});

test('the page itself carries the policy, for a host that sends no header', async ({
  editor,
  page,
  pageFaults,
}) => {
  await editor.openEmpty();
  const refused = page.evaluate(
    () =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', ({ blockedURI }) => resolve(blockedURI));
        setTimeout('document.title = "ran"');
      }),
  );
  expect(await refused).toBe('eval');
  await expect.poll(() => pageFaults.length).toBeGreaterThan(0);
  pageFaults.length = 0;
});

test('without a service worker, a part that an update took away offers a reload, which keeps the work', async ({
  editor,
  page,
  site,
  pageFaults,
}) => {
  await editor.visit(`${site.url}#${linkTo(ROW)}`);
  await editor.setParameter('g', 'gain', '7');
  await editor.plot('y').settled();
  site.host.deployNext();
  await editor.menu('File', 'Share or embed…');
  await page.getByRole('button', { name: 'Reload' }).click();
  await expect(entryScript(page)).toHaveAttribute('src', /-next\.js$/);
  await expect(editor.block('g')).toContainText('7');
  expect(pageFaults.splice(0).join()).toContain('404');
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });
  test.slow();

  test('after one visit it all works offline: LAPACK, plots and examples', async ({ editor, page, site }) => {
    await editor.visit(site.url);
    await expect.poll(() => isControlled(page), { timeout: 90_000 }).toBe(true);
    expect(site.host.missed).toEqual([]);
    site.host.stop();

    await page.goto('about:blank');
    await editor.visit(`${site.url}?from=mail#${linkTo(SVD)}`);
    await expectSingularValues(editor);
    await openExample(page, 'CORDIC: envelope and phase');
    expect(Math.max(...(await editor.plot('envelope').values(1)))).toBeCloseTo(0.9, 3);
  });

  test('an update waits for other tabs, takes no chunk from them, and keeps the work', async ({
    editor,
    page,
    context,
    site,
  }) => {
    await editor.visit(`${site.url}#${linkTo(ROW)}`);
    await editor.setParameter('g', 'gain', '7');
    await expectSaving(page, 'saved');
    await expect.poll(() => isControlled(page), { timeout: 90_000 }).toBe(true);

    site.host.deployNext();
    const other = new Editor(await context.newPage());
    await other.visit(site.url);
    await page.getByRole('button', { name: 'Update now' }).click({ timeout: 90_000 });
    await expect(page.getByRole('alert')).toContainText('open in another tab');
    // The host no longer has this dialog's script.
    await fileDialog(other, 'Share or embed…');
    await expect(entryScript(other.page)).not.toHaveAttribute('src', /-next\.js$/);

    await other.page.close();
    await editor.setParameter('g', 'gain', '9');
    await page.getByRole('button', { name: 'Try again' }).click();
    await expect(entryScript(page)).toHaveAttribute('src', /-next\.js$/);
    await expect(editor.block('g')).toContainText('9');
    await fileDialog(editor, 'My models…');
    expect(site.host.missed).toEqual([]);
  });
});
