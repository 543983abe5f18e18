import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { centreOf, type Editor, type Point } from './support/editor.ts';
import { expect, test } from './support/test.ts';

const fixture = (name: string) => readFileSync(new URL(`../test/data/fixtures/${name}`, import.meta.url));
const output = { id: 'y', type: 'Output', position: { x: 400, y: 0 } };

async function drop(editor: Editor, name: string, content: string | Buffer, at?: Point) {
  const { x, y } = at ?? (await editor.canvasPoint({ x: 120, y: 120 }));
  const dataTransfer = await editor.page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(content)]] as const,
  );
  await editor.canvas.dispatchEvent('drop', { dataTransfer, clientX: x, clientY: y });
  return editor.page.getByRole('dialog');
}

async function choose(editor: Editor, button: string, name: string, buffer: Buffer) {
  const choosing = editor.page.waitForEvent('filechooser');
  await editor.inspector.getByRole('button', { name: button }).click();
  await (await choosing).setFiles({ name, buffer, mimeType: 'application/octet-stream' });
  return editor.page.getByRole('dialog');
}

test('a dropped table becomes a source, whose samples go with the model and the block', async ({
  editor,
  page,
}) => {
  await editor.open({ blocks: [output] });
  const table = '\ufeffBench 2\r\n\r\nTime;Left;<b>Right</b>\r\nms;V;V\r\n0;1,5;7\r\n1;-2,25;8\r\n2;3;9\r\n';
  const dialog = await drop(editor, 'probe 1.csv', Buffer.from(table, 'utf16le'));
  await expect(dialog.getByRole('status')).toContainText('3 real samples of 2×1 at 1 kHz');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await dialog.getByRole('checkbox', { name: '<b>Right</b> V' }).uncheck();
  await expect(dialog.getByRole('status')).toContainText('3 real samples at 1 kHz');
  await dialog.getByRole('button', { name: 'Add block' }).click();
  await editor.wire('probe_1.out', 'y.in');
  expect(await editor.plot('y').values()).toEqual([1.5, -2.25, 3]);

  await drop(editor, 'other.csv', '4\n5\n6\n', await centreOf(editor.block('probe_1')));
  await dialog.getByRole('button', { name: 'Use these samples' }).click();
  await expect.poll(() => editor.plot('y').values()).toEqual([4, 5, 6]);
  await page.keyboard.press('ControlOrMeta+z');

  await editor.select('probe_1');
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(editor.blocks).toHaveCount(3);
  const model = await editor.model();
  expect(model.simulation).toEqual({ sampleRate: 1000, steps: 3 });
  await editor.load({ ...model, name: 'Again', wires: [{ from: `${model.blocks[2].id}.out`, to: 'y.in' }] });
  expect(await editor.plot('y').values()).toEqual([1.5, -2.25, 3]);
});

test('what is ambiguous or unreadable is asked about', async ({ editor }) => {
  await editor.openEmpty();
  const dialog = await drop(editor, 'a.txt', 'level\n1,5\n2,25\n3,5\n');
  await expect(dialog.getByRole('alert')).toContainText('two columns or one number');
  await expect(dialog.getByRole('button', { name: 'Add block' })).toBeDisabled();
  await dialog.getByLabel('Decimal mark').selectOption('comma');
  await expect(dialog.getByRole('cell')).toHaveText(['1.5', '2.25', '3.5']);

  await drop(editor, 'b.csv', 'a,b\n1,2\n3,\n5,6\n');
  await expect(dialog.getByRole('alert')).toContainText('Line 3, column 2 ("b") is empty');
  await dialog.getByLabel('Unreadable cells').selectOption('skip');
  await expect(dialog.getByRole('status')).toContainText('2 real samples');
});

test('a FileSource takes a WAV file from the inspector, and results are exported', async ({
  editor,
  page,
}) => {
  const source = { id: 'file', type: 'FileSource', params: { outputType: 'Q15' }, position: { x: 0, y: 0 } };
  await editor.open({ blocks: [source, output], wires: [{ from: 'file.out', to: 'y.in' }] });
  await editor.select('file');
  const dialog = await choose(editor, 'Choose a file…', 'pcm16.wav', fixture('pcm16.wav'));
  await dialog.getByRole('button', { name: 'Use these samples' }).click();
  await expect(editor.inspector).toContainText('pcm16.wav');
  await editor.plot('y').settled();

  async function exported(format: string) {
    await editor.menu('File', 'Export results…');
    await dialog.getByRole('radio', { name: new RegExp(`^${format}`) }).check();
    const downloading = page.waitForEvent('download');
    await dialog.getByRole('button', { name: 'Export' }).click();
    return readFileSync(await (await downloading).path());
  }
  const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer);
  expect(await exported('WAV')).toEqual(fixture('pcm16.wav'));
  expect(String(await exported('CSV'))).toBe(
    'time,y(1),y(2)\n0,0.5,-1\n0.000125,-0.25,0.125\n0.00025,0,0.75\n',
  );
  expect(String(await exported('Hex'))).toBe('4000\n8000\ne000\n1000\n0000\n6000\n');
  expect((await exported('NPY')).subarray(-48)).toEqual(doubles(0.5, -1, -0.25, 0.125, 0, 0.75));
  expect((await exported('MAT')).includes(doubles(0.5, -0.25, 0, -1, 0.125, 0.75))).toBe(true);
});

test('a variable of a MAT file is loaded into the context', async ({ editor }) => {
  const constant = { id: 'c', type: 'Constant', params: { value: 'H(2, 2)' }, position: { x: 0, y: 0 } };
  await editor.open({
    context: ['table = 1'],
    simulation: { steps: 2 },
    blocks: [constant, output],
    wires: [{ from: 'c.out', to: 'y.in' }],
  });
  const dialog = await choose(editor, 'Load a matrix…', 'packed.mat', fixture('packed.mat'));
  await dialog.getByLabel('Variable').selectOption('table');
  await expect(dialog.getByRole('alert')).toContainText('The context assigns table already');
  await dialog.getByLabel('Name').fill('H');
  await dialog.getByRole('button', { name: 'Load matrix' }).click();
  expect(await editor.plot('y').values()).toEqual([4.25, 4.25]);
  await editor.inspector.getByRole('button', { name: 'Remove H' }).click();
  await expect(editor.problems).toContainText('c, value');
});

test('a model saved as UTF-16 opens', async ({ editor, page }) => {
  await editor.openEmpty();
  const text = JSON.stringify({ format: 'sigloom', version: 1, name: 'Größe', blocks: [], wires: [] });
  await drop(editor, 'model.txt', Buffer.from(`\ufeff${text}`, 'utf16le'));
  await expect(page).toHaveTitle('Größe – Sigloom');
});

test('Help leads to the licences', async ({ editor, context }) => {
  await editor.openEmpty();
  // The browser asks for an icon for a page of plain text.
  await context.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }));
  const opening = context.waitForEvent('page');
  await editor.menu('Help', 'Licences');
  await expect((await opening).locator('body')).toContainText('University of Tennessee');
});
