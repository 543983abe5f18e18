import { test as base, expect, type Page } from '@playwright/test';
import { Editor } from './editor.ts';

export { expect };

/** Collects what must never happen on a page: console errors, uncaught exceptions, requests to other hosts. */
function watch(page: Page, origin: string, faults: string[]): void {
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('request', (request) => {
    const url = new URL(request.url());
    if (url.protocol.startsWith('http') && url.hostname !== new URL(origin).hostname)
      faults.push(`Request to ${url}`);
  });
}

interface Fixtures {
  /** The test fails unless this is empty at its end. One that expects a fault takes it out. */
  pageFaults: string[];
  /** The editor, not yet opened. */
  editor: Editor;
}

export const test = base.extend<Fixtures>({
  // No test can work the system's own file dialogs, so the editor is left to its file field and downloads.
  context: async ({ context }, use) => {
    await context.addInitScript(() =>
      Object.assign(window, { showOpenFilePicker: undefined, showSaveFilePicker: undefined }),
    );
    await use(context);
  },
  pageFaults: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      for (const page of context.pages()) watch(page, String(baseURL), faults);
      context.on('page', (page) => watch(page, String(baseURL), faults));
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  editor: ({ page }, use) => use(new Editor(page)),
});
