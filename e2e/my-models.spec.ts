import { expectSaving, fileDialog, linkTo, modelNames, openExample } from './support/documents.ts';
import { CHAIN } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('a link, a file, an example and a new model each leave the work where it was', async ({
  editor,
  page,
}) => {
  await editor.open({ ...CHAIN, name: 'Mine' });
  await expectSaving(page, 'untouched');
  await editor.setParameter('g', 'gain', '7');
  await expectSaving(page, 'saved');

  await page.goto(`./#${linkTo({ ...CHAIN, name: 'Linked' })}`);
  await expect(page).toHaveTitle('Linked – Sigloom');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await editor.setParameter('g', 'gain', '8');
  await expect(page).not.toHaveURL(/#/);
  await page.goBack();
  await expect(editor.block('g')).toContainText('7');

  await editor.load({ ...CHAIN, name: 'From a file' });
  await openExample(page, 'CORDIC: envelope and phase');
  await expect(page).toHaveURL(/#example=cordic$/);
  await editor.load({ ...CHAIN, name: 'From a file' });
  await editor.menu('File', 'New model');
  await page.getByRole('button', { name: 'Go back' }).click();
  await expect(page).toHaveTitle('From a file – Sigloom');

  expect(await modelNames(editor)).toEqual(['From a file', 'Linked', 'Mine']);
  await page.keyboard.type('min');
  await page.keyboard.press('Enter');
  await expect(editor.block('g')).toContainText('7');
});

test('a model is copied and deleted, and the next visit opens the one last open', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  await editor.load({ ...CHAIN, name: 'First' });
  await editor.load({ ...CHAIN, name: 'Second' });
  const dialog = await fileDialog(editor, 'My models…');
  await dialog.getByRole('button', { name: 'Open a copy of Second' }).click();
  await expect(page).toHaveTitle('Second (copy) – Sigloom');
  await fileDialog(editor, 'My models…');
  await dialog.getByRole('button', { name: 'Delete Second', exact: true }).click();
  await dialog.getByRole('button', { name: 'Delete', exact: true }).click();
  await expect(dialog.locator('.row-main b')).toHaveText(['Second (copy)', 'First']);
  // A page that closes at once has no time to write to the database.
  await page.evaluate(() => Object.assign(IDBObjectStore.prototype, { put: () => undefined }));
  await dialog.getByText('First').click();
  await expect(page).toHaveTitle('First – Sigloom');

  await page.goto('about:blank');
  await editor.visit();
  await expect(page).toHaveTitle('First – Sigloom');
});

test('an earlier version is restored, and what it replaces is kept', async ({ editor, page }) => {
  await editor.openEmpty();
  await editor.load(CHAIN);
  await expectSaving(page, 'saved');
  await editor.setParameter('g', 'gain', '5');
  await editor.setField('gain', '7');
  await expectSaving(page, 'saved');
  await editor.menu('Edit', 'Select all');
  await page.keyboard.press('Delete');
  await page.reload();

  const versions = (await fileDialog(editor, 'Earlier versions…')).getByRole('listitem');
  await expect(versions).toHaveText([/0 blocks.*Current/, /4 blocks/, /4 blocks/]);
  await expect(versions.nth(1).locator('.row-picture .block-outline')).toHaveCount(4);
  await versions.nth(1).getByRole('button', { name: 'Restore' }).click();
  await expect(editor.block('g')).toContainText('7');
  await fileDialog(editor, 'Earlier versions…');
  await expect(versions).toHaveText([/4 blocks.*Current/, /0 blocks/, /4 blocks/, /4 blocks/]);
  await versions.last().getByRole('button', { name: 'Open a copy' }).click();
  await expect(editor.block('g')).toContainText('2');
  await expect(page).toHaveTitle('Test model (copy) – Sigloom');
});

test('with File System Access, Save writes to the opened file, unless that has changed', async ({
  editor,
  page,
}) => {
  await editor.openEmpty();
  // Real handles, from the browser's private file system, stand in for what a user would pick.
  await page.evaluate(async () => {
    const folder = await navigator.storage.getDirectory();
    const handleOf = (name) => folder.getFileHandle(name, { create: true });
    Object.assign(window, {
      showOpenFilePicker: async () => [await handleOf('lab.json')],
      showSaveFilePicker: ({ suggestedName }) => handleOf(`new-${suggestedName}`),
      readFile: async (name) => (await (await handleOf(name)).getFile()).text(),
      writeFile: async (name, text) =>
        new Blob([text]).stream().pipeTo(await (await handleOf(name)).createWritable()),
    });
  });
  const write = (text) => page.evaluate((content) => window.writeFile('lab.json', content), text);
  const read = (name) => page.evaluate((file) => window.readFile(file), name);
  const gainIn = async (name) => JSON.parse(await read(name)).blocks[1].params.gain;

  await write(JSON.stringify({ format: 'sigloom', version: 1, ...CHAIN }));
  await page.getByRole('button', { name: 'Open a file' }).click();
  await editor.setParameter('g', 'gain', '7');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByText('Saved to lab.json.')).toBeVisible();
  expect(await gainIn('lab.json')).toBe(7);

  await write('changed elsewhere');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('alert')).toContainText('Another program has changed the file');
  await editor.menu('File', 'Save as…');
  await expect(page.getByText('Saved to new-lab.json.')).toBeVisible();
  expect(await gainIn('new-lab.json')).toBe(7);
  expect(await read('lab.json')).toBe('changed elsewhere');
});
