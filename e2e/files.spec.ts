import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a file that cannot be opened says why, and leaves the diagram alone', async ({ editor, page }) => {
  await editor.open(CHAIN);
  const before = await editor.exportedText();
  const cases = [
    ['broken.json', '{\n  "format": "sigloom",\n  "blocks": [,]\n}', /not valid JSON.*line 3/],
    ['package.json', '{ "name": "left-pad" }', /not a Sigloom model/],
    [
      'future.json',
      '{ "format": "sigloom", "version": 99, "blocks": [], "wires": [] }',
      /version 99.*Update Sigloom/,
    ],
    [
      'malformed.json',
      '{ "format": "sigloom", "version": 1, "blocks": [{ "id": "a" }], "wires": [] }',
      /blocks\[0\]\.type/,
    ],
  ];
  for (const [name, text, cause] of cases) {
    await editor.importFile(name, text);
    await expect(page.getByRole('alert').filter({ hasText: name })).toContainText(cause);
    await editor.dismissNotices();
  }
  expect(await editor.exportedText()).toBe(before);
});

test('a dropped file without positions is laid out, and exports in a stable order', async ({
  editor,
  page,
}) => {
  await editor.visit();
  const shuffled = {
    wires: [
      { to: 'y.in', from: 'g.out' },
      { to: 'g.in', from: 'x.out' },
    ],
    blocks: [
      { type: 'Output', id: 'y' },
      { params: { rounding: 'zero', gain: 3 }, type: 'Gain', id: 'g' },
      { type: 'Step', id: 'x' },
    ],
    version: 1,
    format: 'sigloom',
  };
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.sigloom.json'));
    return transfer;
  }, JSON.stringify(shuffled));
  await editor.canvas.dispatchEvent('drop', { dataTransfer });
  await expect(editor.blocks).toHaveCount(3);

  const model = await editor.model();
  const [y, g, x] = model.blocks;
  expect(x.position.x).toBeLessThan(g.position.x - 80);
  expect(g.position.x).toBeLessThan(y.position.x - 80);
  expect(Object.keys(model)).toEqual(['format', 'version', 'blocks', 'wires']);
  expect(Object.keys(g)).toEqual(['id', 'type', 'params', 'position']);
  expect(Object.keys(g.params)).toEqual(['gain', 'rounding']);
});

test('the model is there after a reload', async ({ editor, page }) => {
  await editor.open(CHAIN);
  await editor.setParameter('g', 'gain', '0.125');
  const before = await editor.exportedText();
  await page.reload();
  await expect(editor.block('g')).toContainText('0.125');
  expect(await editor.exportedText()).toBe(before);
});
