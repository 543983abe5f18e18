import { downloaded, expectSaving, fileDialog, linkTo } from './support/documents.ts';
import { centreOf, Editor } from './support/editor.ts';
import { CHAIN, placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const SLIDING = placedModel(
  {
    level: ['Slider', 0, 0, { label: 'Level', value: 2, minimum: 0, maximum: 10, step: 1 }],
    g: ['Gain', 220, 0, { gain: 3 }],
    y: ['Output', 400, 10],
    shown: ['Display', 400, 80],
  },
  ['level > g', 'g > y', 'g > shown'],
  { name: 'Thrice "the" <level>', simulation: { steps: 2 } },
);

test('a copied link opens the same model in a browser that has never seen it', async ({
  editor,
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open(CHAIN);
  await editor.setParameter('g', 'gain', '7');
  const model = await editor.model();
  const dialog = await fileDialog(editor, 'Share or embed…');
  await dialog.getByRole('button', { name: 'Copy link' }).click();
  await expect(dialog.getByText('Copied')).toBeVisible();

  const reader = new Editor(await browser.newPage());
  await reader.visit(await page.evaluate(() => navigator.clipboard.readText()));
  await expectSaving(reader.page, 'untouched');
  const file = await downloaded(reader.page, () => reader.menu('File', 'Export JSON'));
  expect(JSON.parse(String(file))).toEqual(model);
  await reader.page.close();
});

test('an example has its own address, and a link that cannot be opened says why', async ({
  editor,
  page,
}) => {
  await editor.visit('./#example=cordic');
  await expect(editor.block('polar')).toBeVisible();
  for (const [fragment, cause] of [
    [linkTo(CHAIN).slice(0, -25), /cut off: the last 25 of its/],
    ['model=1.999999999.4.AAAA', /more than 16 MiB/],
    ['example=cordik', /no example named “cordik”. Did you mean “cordic”/],
  ]) {
    await page.goto(`./#${fragment}`);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(page).toHaveURL(/#example=cordic$/);
  }
  await expect(editor.block('polar')).toBeVisible();
  await page.goto(`./#embed&${linkTo(CHAIN).slice(0, -25)}`);
  await expect(page.getByRole('alert')).toContainText(/cannot be shown.*cut off/);
});

test('the snippet embeds a view that runs and slides, edits and stores nothing, and opens a copy', async ({
  editor,
  page,
  context,
}) => {
  await editor.open(SLIDING);
  const snippet = await (await fileDialog(editor, 'Share or embed…')).getByLabel('HTML').inputValue();
  await page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: `<link rel="icon" href="data:,">${snippet}` }),
  );
  await page.addInitScript(() => {
    if (self === top) return;
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage', 'caches'])
      Object.defineProperty(window, name, { get: () => console.error(`The frame used ${name}.`) });
  });
  await page.goto('./course.html');
  const frame = page.getByTitle(SLIDING.name).contentFrame();
  const plotted = () => frame.locator('.js-plotly-plot').evaluate((plot) => [...(plot.data?.[0].y ?? [])]);
  await expect.poll(plotted).toEqual([6, 6]);
  const slider = frame.getByRole('slider', { name: 'Level' });
  await slider.click();
  await expect.poll(plotted).toEqual([15, 15]);
  await slider.press('End');
  await frame.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(frame.locator('[data-block="shown"]')).toContainText('30');

  const gain = frame.locator('[data-block="g"]');
  const gap = async () => (await centreOf(gain)).x - (await centreOf(slider)).x;
  const [before, { x, y }] = [await gap(), await centreOf(gain)];
  await editor.drag({ x, y }, { x: x + 60, y });
  await page.keyboard.press('Delete');
  await page.keyboard.type('sine');
  expect(await gap()).toBeCloseTo(before, 1);
  await expect(frame.locator('[data-block]')).toHaveCount(4);
  await expect(frame.getByRole('dialog')).toHaveCount(0);
  await frame.getByRole('separator').press('ArrowUp');

  const opening = context.waitForEvent('page');
  await frame.getByRole('link', { name: 'Open a copy' }).click();
  const copy = new Editor(await opening);
  await copy.setParameter('g', 'gain', '4');
  await expectSaving(copy.page, 'saved');
});

test('the diagram is exported as an SVG that needs nothing else, and as a PNG of it', async ({
  editor,
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await editor.open({ ...SLIDING, notes: [{ id: 'n', text: 'a < b & \u0001', position: { x: 0, y: 90 } }] });
  await expect(editor.block('shown')).toContainText('6');
  const svg = String(await downloaded(page, () => editor.menu('File', 'Export diagram as SVG')));
  const png = await downloaded(page, () => editor.menu('File', 'Export diagram as PNG'));
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(svg).toMatch(/@font-face[^}]*url\("data:/);
  expect(svg).not.toMatch(/var\(|class=|href=|url\((?!"data:)|foreignObject/);

  await page.route('**/diagram.svg', (route) => route.fulfill({ contentType: 'image/svg+xml', body: svg }));
  await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
  await page.goto('./diagram.svg');
  const texts = (await page.locator('text').allTextContents()).map((text) => text.trim());
  expect(texts).toEqual(expect.arrayContaining(['level', 'Level', '2', '3', '6', 'a < b & \ufffd']));
  await expect(page.locator('polygon')).toHaveCSS('fill', 'rgb(255, 255, 255)');

  const picture = await page.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const pixels = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      pixels.drawImage(bitmap, 0, 0);
      const { x, y, width, height } = document.documentElement.viewBox.baseVal;
      const red = (left, top) => pixels.getImageData(2 * (left - x), 2 * (top - y), 1, 1).data[0];
      return {
        scale: [bitmap.width / width, bitmap.height / height],
        paper: red(x, y),
        gainEdge: red(220, 10),
      };
    },
    [...png],
  );
  expect(picture).toEqual({ scale: [2, 2], paper: 0xff, gainEdge: 0x2b });
});
