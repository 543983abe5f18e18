// Times what a user waits for in the built editor: an edit of each example, and a zoom into ten million samples.
// Usage: npm run build:editor && node bench/plot-speed.mjs [EXAMPLE...]
/* global addEventListener, document, MutationObserver, requestAnimationFrame, window */
import { chromium } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { preview, runnerImport } from 'vite';

const EDITS = { warmUp: 3, timed: 9 };
const EXAMPLES = new URL('../public/examples/', import.meta.url);
/** Parameters whose value goes into the generated code, so that each edit compiles a new program. */
const SCALABLE = {
  Sine: 'amplitude',
  Chirp: 'amplitude',
  Gain: 'gain',
  Constant: 'value',
  Sequence: 'values',
  Impulse: 'amplitude',
  Slider: 'value',
  Noise: 'amplitude',
};

const { launchOptions } = (await runnerImport('./e2e/support/chromium.ts')).module;
const server = await preview({ preview: { host: '127.0.0.1', port: 0 }, logLevel: 'error' });
const browser = await chromium.launch(launchOptions());

/** Runs in the page: records the time from the last input event to the frame after every plot in view is current. */
function installTimer() {
  let [lastInput, startedAt] = [0, undefined];
  for (const type of ['keydown', 'input', 'mouseup', 'dblclick']) {
    addEventListener(type, ({ timeStamp }) => (lastInput = timeStamp), true);
  }
  // Measuring forces a layout, which would be timed too, so each card is measured once.
  const shown = new WeakMap();
  const isShown = (card) => {
    if (!shown.has(card)) {
      const { bottom } = document.querySelector('.dock-grid').getBoundingClientRect();
      shown.set(card, card.querySelector('.plot-body').getBoundingClientRect().top < bottom);
    }
    return shown.get(card);
  };
  window.isSettled = () =>
    document.querySelector('.run-status[data-status="finished"][data-outdated="false"]') !== null &&
    ![...document.querySelectorAll('.plot-card[aria-busy="true"]')].some(isShown);
  new MutationObserver(() => {
    if (!window.isSettled()) startedAt ??= lastInput;
    else if (startedAt !== undefined) {
      const from = startedAt;
      startedAt = undefined;
      requestAnimationFrame(() => setTimeout(() => window.timing?.resolve(performance.now() - from)));
    }
  }).observe(document, { subtree: true, attributeFilter: ['aria-busy', 'data-status', 'data-outdated'] });
}

async function open(model) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: 'block' });
  await page.addInitScript(installTimer);
  await page.route('**/examples/welcome.sigloom.json', (route) => route.fulfill({ json: model }));
  await page.goto(server.resolvedUrls.local[0]);
  await page
    .locator('.plot-card[aria-busy="false"], .display-face table')
    .first()
    .waitFor({ timeout: 120_000 });
  await page.waitForFunction(() => window.isSettled(), undefined, { timeout: 120_000 });
  return page;
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[values.length >> 1].toFixed(0).padStart(4);
}

/** `prepare` does what leads up to the act, and is not timed. Processor time holds on a busy machine too. */
async function report(name, page, prepare, act) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return ['ThreadTime', 'ProcessTime'].map(
      (wanted) => 1000 * metrics.find((each) => each.name === wanted).value,
    );
  };
  const [waits, onMain, onAll] = [[], [], []];
  for (let i = 0; i < EDITS.warmUp + EDITS.timed; i++) {
    await prepare(i);
    await page.waitForTimeout(200);
    await page.evaluate(() => {
      const timing = (window.timing = Promise.withResolvers());
      setTimeout(() => timing.reject(new Error('The plots did not redraw.')), 20_000);
    });
    const before = await spent();
    await act(i);
    const wait = await page.evaluate(() => window.timing.promise);
    const after = await spent();
    if (i < EDITS.warmUp) continue;
    waits.push(wait);
    onMain.push(after[0] - before[0]);
    onAll.push(after[1] - before[1]);
  }
  console.log(
    `${name.padEnd(38)} waited ${median(waits)} ms; processor: main thread ${median(onMain)} ms, all threads ${median(onAll)} ms`,
  );
  await page.close();
}

async function timeEdits(file) {
  const model = JSON.parse(readFileSync(new URL(file, EXAMPLES), 'utf8'));
  const block = model.blocks.find(({ type }) => type in SCALABLE);
  if (!block) return console.log(`${file.padEnd(36)} has no parameter that this knows how to edit`);
  const page = await open(model);
  if (block.params?.variable) {
    // A slider that sets a variable compiles a new program at each move, and may take only whole numbers.
    const slider = page.locator(`[data-block="${block.id}"] input`);
    const move = (i) => page.keyboard.press(i % 2 === 0 ? 'ArrowRight' : 'ArrowLeft');
    return report(file, page, () => slider.focus(), move);
  }
  await page.locator(`[data-block="${block.id}"]`).click({ position: { x: 4, y: 3 } });
  const field = page.locator(`[name="${SCALABLE[block.type]}"]`);
  const written = await field.inputValue();
  const type = (i) => field.fill(`(${written}) * ${1 - (i + 1) / 500}`);
  await report(file, page, type, () => page.keyboard.press('Enter'));
}

async function timeZooms() {
  const blocks = [
    { id: 'noise', type: 'Noise' },
    { id: 'scope', type: 'Scope' },
  ];
  const wires = [{ from: 'noise.out', to: 'scope.in1' }];
  const page = await open({ format: 'sigloom', version: 1, simulation: { steps: 1e7 }, blocks, wires });
  const { x, y, width, height } = await page.locator('.nsewdrag').boundingBox();
  // Each zoom keeps half, so the last is a few thousand samples wide.
  const drag = async () => {
    await page.mouse.move(x + width / 4, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + (3 * width) / 4, y + height / 2, { steps: 2 });
  };
  await report('zoom in ten million samples of noise', page, drag, () => page.mouse.up());
}

try {
  const chosen = process.argv.slice(2);
  for (const file of readdirSync(EXAMPLES)) {
    if (
      file.endsWith('.sigloom.json') &&
      (chosen.length === 0 || chosen.some((name) => file.startsWith(name)))
    )
      await timeEdits(file);
  }
  await timeZooms();
} finally {
  await browser.close();
  await server.close();
}
