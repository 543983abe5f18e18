import { readFileSync } from 'node:fs';
import { downloaded, expectSaving, fileDialog, modelNames, seedStorage } from './support/documents.ts';
import { Editor } from './support/editor.ts';
import { CHAIN, ROW } from './support/models.ts';
import { expect, test } from './support/test.ts';

const fixture = (name) => readFileSync(`test/fixtures/version-1/${name}`, 'utf8');

async function openWithGain(editor, gain, model = CHAIN) {
  await editor.open(model);
  await editor.setParameter('g', 'gain', gain);
  await expectSaving(editor.page, 'saved');
}

test('two tabs keep in step, and one is told when the other deletes the model', async ({
  editor,
  page,
  context,
}) => {
  await openWithGain(editor, '7');
  const other = new Editor(await context.newPage());
  await other.visit();
  await other.setParameter('g', 'gain', '8');
  await expect(editor.block('g')).toContainText('8');
  await editor.setParameter('z', 'length', '3');
  await expect(other.block('z')).toHaveText(await editor.block('z').textContent());

  expect(await modelNames(other)).toEqual(['Test model']);
  await other.page.getByRole('button', { name: 'Delete Test model' }).click();
  await other.page.getByRole('button', { name: 'Delete', exact: true }).click();
  await page.getByRole('button', { name: 'Keep it' }).click();
  await expectSaving(page, 'saved');
  expect(await modelNames(editor)).toEqual(['Test model']);
});

test('when two tabs edit before either hears of the other, both models are kept', async ({
  editor,
  page,
  context,
}) => {
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => undefined));
  await openWithGain(editor, '7');
  const other = new Editor(await context.newPage());
  await other.visit();
  await other.setParameter('g', 'gain', '8');
  await expectSaving(other.page, 'saved');
  await editor.setField('gain', '9');
  await expect(page.getByRole('alert')).toContainText('Another tab changed this model too');

  await Promise.all([page.reload(), other.page.reload()]);
  await expect(editor.block('g')).toContainText('9');
  await expect(other.block('g')).toContainText('8');
  expect(await modelNames(editor)).toEqual(['Test model (copy)', 'Test model']);
});

test('a reload keeps an edit that the database has not taken, and text still being typed', async ({
  editor,
  page,
}) => {
  await openWithGain(editor, '7');
  // A transaction that never ends holds up every save.
  await page.evaluate(async () => {
    const opening = indexedDB.open('sigloom');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('models', 'readwrite').objectStore('models');
    const stall = () => (store.get(0).onsuccess = stall);
    stall();
  });
  await editor.setField('gain', '8');
  await editor.select('z');
  await editor.inspector.locator('[name="length"]').fill('3');
  await page.reload();
  await expect(editor.block('g')).toContainText('8');
  expect((await editor.model()).blocks[3].params).toEqual({ length: 3 });
  expect(await modelNames(editor)).toEqual(['Test model']);
  expect(
    await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('unsaved'))),
  ).toEqual([]);
});

test('a full store says so, holds on to the model, and saves it once there is room', async ({
  editor,
  page,
  context,
  baseURL,
}) => {
  const browser = await context.newCDPSession(page);
  const setQuota = (quotaSize) =>
    browser.send('Storage.overrideQuotaForOrigin', { origin: new URL(baseURL).origin, quotaSize });
  await setQuota(100_000);
  await editor.openEmpty();
  const noise = Array.from({ length: 40_000 }, (_, index) => Math.sin(index)).join();
  await editor.importFile(
    'large.json',
    JSON.stringify({ format: 'sigloom', version: 1, ...CHAIN, name: 'Large', noise }),
  );
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expectSaving(page, 'failed');

  await editor.menu('File', 'New model');
  const dialog = await fileDialog(editor, 'My models…');
  await expect(dialog.getByRole('listitem')).toHaveText(/Large.*Not saved/);
  await dialog.getByText('Large').click();
  await setQuota(undefined);
  await editor.setField('steps', '7');
  await expectSaving(page, 'saved');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await expect(editor.inspector.locator('[name="steps"]')).toHaveValue('7');
  expect((await editor.model()).noise === noise).toBe(true);
});

test('with all storage blocked the editor works, says so, and asks before the page is left', async ({
  editor,
  page,
}) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage']) Object.defineProperty(window, name, { get: refuse });
  });
  await editor.open(CHAIN);
  await expect(page.getByRole('alert')).toContainText('Models cannot be kept in this browser');
  await editor.dismissNotices();
  await editor.setParameter('g', 'gain', '7');
  await expectSaving(page, 'failed');

  const asking = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asking).type()).toBe('beforeunload');
  await (await asking).dismiss();
  const file = await downloaded(page, () => page.getByRole('alert').getByText('Save to a file').click());
  expect(JSON.parse(String(file)).blocks[1].params.gain).toBe(7);
});

test('a stored model that cannot be read is kept, and its last good version opens', async ({
  editor,
  page,
}) => {
  const good = JSON.stringify({ format: 'sigloom', version: 1, name: 'Lab', ...CHAIN });
  const cut = good.slice(0, 100);
  await seedStorage(page, {
    rows: [
      [['summary', 'lab', 1], { name: 'Lab', blocks: 4, savedAt: 1, writer: 'a', sequence: 1, stretch: 1 }],
      [['text', 'lab', 1], good],
      [['summary', 'lab', 2], 'damaged too'],
      [['text', 'lab', 2], cut],
    ],
  });
  await editor.visit();
  await expect(page.getByRole('alert')).toContainText(
    /cannot be read.*cut short.*copy of an earlier version/,
  );
  const text = await downloaded(page, () => page.getByRole('button', { name: 'Download its text' }).click());
  expect(String(text)).toBe(cut);
  await editor.setParameter('g', 'gain', '7');
  expect(await modelNames(editor)).toEqual(['Lab', 'Unreadable model']);
});

test('a crashed worker is reported, and the model runs again unchanged', async ({ editor, page }) => {
  await openWithGain(editor, '7', ROW);
  const samples = await editor.plot('y').values();
  await page.getByRole('button', { name: 'Run continuously' }).click();
  await expect(page.locator('.run-status')).toContainText('Live');
  await page
    .workers()
    .at(-1)
    .evaluate(() => self.reportError(new Error('Out of memory')));
  await expect(page.getByRole('alert')).toContainText('The run crashed');
  await editor.run();
  expect(await editor.plot('y').values()).toEqual(samples);
  await expectSaving(page, 'saved');
});

test('the autosave, share link and model file of version 1 open whole', async ({ editor, page }) => {
  const model = JSON.parse(fixture('model.sigloom.json'));
  await seedStorage(page, JSON.parse(fixture('autosave.json')));
  await editor.visit();
  expect(await editor.model()).toEqual({ ...model, name: 'Last edit' });
  await (await fileDialog(editor, 'Earlier versions…')).getByRole('button', { name: 'Restore' }).click();
  await expect(page).toHaveTitle(`${model.name} – Sigloom`);
  expect(await editor.model()).toEqual(model);

  for (const open of [
    () => page.goto(`./${new URL(fixture('link.txt')).hash}`),
    () => editor.importFile('model.sigloom.json', fixture('model.sigloom.json')),
  ]) {
    await editor.menu('File', 'New model');
    await expect(editor.blocks).toHaveCount(0);
    await open();
    await expect(editor.blocks).toHaveCount(model.blocks.length);
    expect(await editor.model()).toEqual(model);
  }
  expect(await editor.plot('y').values()).toEqual([-1, 6.3125, 6.3125, 6.3125]);
});
