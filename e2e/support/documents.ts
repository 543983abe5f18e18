import { expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import type { Editor } from './editor.ts';

/** The fragment of a share link, made without the editor. */
export function linkTo(model: object): string {
  const json = Buffer.from(JSON.stringify({ format: 'sigloom', version: 1, ...model }));
  const data = deflateSync(json).toString('base64url');
  return `model=1.${json.length}.${data.length}.${data}`;
}

export async function expectSaving(page: Page, status: 'untouched' | 'saved' | 'failed'): Promise<void> {
  await expect(page.locator('[data-saving]')).toHaveAttribute('data-saving', status);
}

/** Opens a dialog of the File menu, once it has its content. */
export async function fileDialog(editor: Editor, item: string): Promise<Locator> {
  await editor.menu('File', item);
  const dialog = editor.page.getByRole('dialog');
  await expect(dialog.locator('[aria-busy="false"]')).toBeVisible();
  return dialog;
}

/** The names in My models, which is left open. */
export async function modelNames(editor: Editor): Promise<string[]> {
  return (await fileDialog(editor, 'My models…')).locator('.row-main b').allTextContents();
}

export async function downloaded(page: Page, start: () => Promise<void>): Promise<Buffer> {
  const downloading = page.waitForEvent('download');
  await start();
  return readFile(await (await downloading).path());
}

/** Opens a page of the site that is not the editor, and fills the browser's storage from there. */
export async function seedStorage(
  page: Page,
  contents: { rows: [key: unknown, value: unknown][]; localStorage?: Record<string, string> },
): Promise<void> {
  await page.route('**/blank.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto('./blank.html');
  await page.evaluate(async ({ rows, localStorage: items = {} }) => {
    for (const [key, text] of Object.entries(items)) localStorage.setItem(key, text);
    const opening = indexedDB.open('sigloom');
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore('models');
      for (const [key, value] of rows) store.put(value, key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }, contents);
}

export async function openExample(page: Page, title: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByRole('dialog').getByRole('combobox').fill(title);
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle(`${title} – Sigloom`);
}
