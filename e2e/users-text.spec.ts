import { downloaded, fileDialog, linkTo, modelNames } from './support/documents.ts';
import { expect, test } from './support/test.ts';

const MARKUP = '<img src=x id=made>';
const TITLE = '<a href="x" id="made">t</a> %{y} $x$';

const model = {
  name: `</title>${MARKUP}`,
  description: MARKUP,
  simulation: { steps: 2 },
  blocks: [
    { id: '__proto__', type: 'Constant', params: { value: 2 } },
    { id: 'constructor', type: 'Gain', params: { gain: 3 } },
    { id: MARKUP, type: 'Gain', params: { gain: 5 } },
    { id: 'toString', type: 'Scope', params: { title: TITLE, labels: MARKUP, yLabel: TITLE } },
    { id: 'hasOwnProperty', type: 'Output' },
  ],
  wires: [
    { from: '__proto__.out', to: 'constructor.in', name: '<b>w</b>' },
    { from: 'constructor.out', to: `${MARKUP}.in` },
    { from: `${MARKUP}.out`, to: 'toString.in1' },
    { from: '__proto__.out', to: 'hasOwnProperty.in' },
  ],
  notes: [{ id: '__proto__', text: '<script id=made>1</script>', position: { x: 0, y: -90 }, width: 300 }],
};

test('ids such as __proto__, and markup in names, notes and titles, are only text', async ({
  editor,
  page,
}) => {
  const expectNoMarkup = () => expect(page.locator('#made, img[src="x"], a[*|href="x"]')).toHaveCount(0);
  await editor.visit(`./#${linkTo(model)}`);
  await expect(page).toHaveTitle(`${model.name} – Sigloom`);
  expect(await editor.plot('toString').values()).toEqual([30, 30]);
  await expect(editor.plot('toString').card.locator('.plot-title')).toHaveText(TITLE);
  await expect(editor.plot('toString').card.locator('.ytitle')).toHaveText(TITLE);
  await expect(editor.block(MARKUP)).toContainText(MARKUP);
  await expect(editor.net('__proto__.out')).toContainText('<b>w</b>');
  await expect(editor.canvas).toContainText(model.notes[0].text);
  await expectNoMarkup();

  await editor.setParameter('__proto__', 'value', '4');
  await expect.poll(() => editor.plot('hasOwnProperty').values()).toEqual([4, 4]);
  await editor.select('__proto__', 'constructor');
  await page.keyboard.press('ControlOrMeta+d');
  await expect(editor.blocks).toHaveCount(7);
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('Alt+l');
  await page.reload();
  expect(await editor.plot('toString').values()).toEqual([60, 60]);
  expect((await editor.model()).blocks.map(({ id }) => id)).toEqual(model.blocks.map(({ id }) => id));

  const svg = String(await downloaded(page, () => editor.menu('File', 'Export diagram as SVG')));
  expect(svg).toContain('&lt;script id=made&gt;');
  expect(svg).not.toMatch(/<(img|script|b)\b/);
  expect(await modelNames(editor)).toEqual([model.name]);
  await expectNoMarkup();
  await page.keyboard.press('Escape');
  await fileDialog(editor, 'Earlier versions…');
  await expectNoMarkup();
  expect(await page.evaluate(() => Object.keys(Object.prototype))).toEqual([]);
});
