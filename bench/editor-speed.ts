// Drags a block and edits parameters in a diagram of 1,000 blocks. Usage: npm run bench:editor

import { setTimeout as wait } from 'node:timers/promises';
import { placedModel } from '../e2e/support/models.ts';
import { expect, test } from '../e2e/support/test.ts';

const LEAST_FRAME_RATE = 30;
const MOST_EDIT_MILLISECONDS = 100;
const [ROWS, LOOPS_PER_ROW] = [25, 10];
const MOVES = 300;
/** A common mouse reports this often, however busy the page is. */
const MOVE_MILLISECONDS = 8;
const EDITS = 9;

/** A source and 249 one-pole filters in series, each a Gain, a Sum and a fed-back Delay and Gain, then three Outputs. */
function thousandBlocks() {
  const blocks = { source: ['Sine', -120, 0, { amplitude: 0.5, outputType: 'Q15' }] };
  const wires = [];
  let last = 'source';
  for (let n = 0; n < ROWS * LOOPS_PER_ROW - 1; n++) {
    const [x, y] = [(n % LOOPS_PER_ROW) * 400, Math.floor(n / LOOPS_PER_ROW) * 200];
    blocks[`feed${n}`] = ['Gain', x, y, { gain: 0.5, outputType: 'input' }];
    blocks[`add${n}`] = ['Sum', x + 130, y, { outputType: 'input' }];
    blocks[`leak${n}`] = ['Gain', x + 180, y + 80, { gain: 0.5, outputType: 'input' }];
    blocks[`z${n}`] = ['Delay', x + 310, y + 80];
    wires.push(
      `${last} > feed${n}`,
      `feed${n} > add${n}.in1`,
      `add${n} > z${n}`,
      `z${n} > leak${n}`,
      `leak${n} > add${n}.in2`,
    );
    last = `add${n}`;
  }
  for (const n of [0, 1, 2]) {
    blocks[`y${n}`] = ['Output', 3700, (ROWS - 1) * 200 + 10 + 50 * n];
    wires.push(`${last} > y${n}`);
  }
  const model = placedModel(blocks, wires);
  return {
    ...model,
    blocks: model.blocks.map((block) => ({ ...block, flipped: /^(leak|z)/.test(block.id) })),
  };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The page's own processor time in milliseconds, which other work on the machine does not inflate. */
async function processorClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime').value;
  };
}

/** Drags a block round a square, a grid step at a time, and counts the frames in which it moved. */
async function drag(editor, id, processorTime) {
  const { page } = editor;
  // From afar a block is only sketched until it is pointed at.
  const start = await page
    .locator('.sketch.selected path, [data-selected="true"]')
    .first()
    .boundingBox()
    .then(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
  await page.mouse.move(start.x, start.y);
  const step = Math.max(3, (await editor.block(id).boundingBox()).height / 4);
  await page.mouse.down();
  await page.mouse.move(start.x, start.y + 4);
  const frames = await editor.block(id).evaluateHandle((block) => {
    const times = [];
    let place;
    const count = () => {
      const { transform } = block.parentElement.style;
      if (transform !== place) times.push(performance.now());
      place = transform;
      if (!times.isDone) requestAnimationFrame(count);
    };
    count();
    return times;
  });
  const before = await processorTime();
  const side = (n) => Math.min(4, Math.max(0, Math.abs((n % 16) - 8) - 2));
  const moves = [];
  for (let n = 0; n < MOVES; n++) {
    moves.push(page.mouse.move(start.x + step * side(n), start.y + step * side(n + 4)));
    await wait(MOVE_MILLISECONDS);
  }
  await Promise.all(moves);
  const used = (await processorTime()) - before;
  const times = await frames.evaluate((list) => Object.assign(list, { isDone: true }).slice(1));
  await page.mouse.up();
  return { rate: (1000 * (times.length - 1)) / (times.at(-1) - times[0]), used: used / times.length };
}

/** From the Enter key until the model is checked and the page has the result, and until that is painted. */
async function edit(editor, name, text, processorTime) {
  const field = editor.inspector.locator(`[name="${name}"]`);
  await field.fill(text);
  const timing = await field.evaluateHandle(() => ({
    result: new Promise((resolve) => {
      let start;
      addEventListener('keydown', () => (start = performance.now()), { capture: true, once: true });
      // React has rendered by the time that the key reaches the window again.
      const onChecked = () => {
        const checked = performance.now() - start;
        requestAnimationFrame(() =>
          setTimeout(() => resolve({ checked, painted: performance.now() - start })),
        );
      };
      addEventListener('keydown', onChecked, { once: true });
    }),
  }));
  const before = await processorTime();
  await editor.page.keyboard.press('Enter');
  const result = await timing.evaluate(({ result }) => result);
  return { ...result, used: (await processorTime()) - before };
}

test('1,000 blocks', async ({ editor, page }) => {
  test.slow();
  await editor.open(thousandBlocks());
  expect((await editor.model()).blocks).toHaveLength(1000);
  await expect(editor.problems).toHaveText('No problems');
  await expect(page.locator('.run-status')).toHaveAttribute('data-status', 'finished', { timeout: 120_000 });
  await editor.menu('Run', 'Run after each edit');
  const processorTime = await processorClock(page);
  const find = async (id) => {
    await page.keyboard.press('ControlOrMeta+f');
    await page.getByPlaceholder('Find').fill(id);
    await page.keyboard.press('Enter');
  };

  for (const view of ['all in view', 'at 100%']) {
    await find('feed124');
    if (view === 'all in view') await page.keyboard.press('0');
    const { rate, used } = await drag(editor, 'feed124', processorTime);
    console.log(`drag, ${view}: ${rate.toFixed(0)} frames/s, ${used.toFixed(1)} ms of processor a frame`);
    expect.soft(rate).toBeGreaterThanOrEqual(LEAST_FRAME_RATE);
  }

  const edits = [
    ['one gain', 'feed124', 'gain', (n) => `0.${n + 1}1`],
    ['the type of every wire', 'source', 'outputType', (n) => `fixdt(1,${17 + n},15)`],
  ];
  for (const [what, id, name, text] of edits) {
    await find(id);
    const runs = [];
    for (let n = 0; n < EDITS; n++) runs.push(await edit(editor, name, text(n), processorTime));
    const [checked, painted, used] = ['checked', 'painted', 'used'].map((key) =>
      median(runs.map((run) => run[key])),
    );
    console.log(
      `edit ${what}: checked in ${checked.toFixed(0)} ms, painted in ${painted.toFixed(0)} ms, ${used.toFixed(0)} ms of processor`,
    );
    expect.soft(checked).toBeLessThanOrEqual(MOST_EDIT_MILLISECONDS);
  }
  await find('add248');
  await expect(editor.net('add248.out')).toHaveText(`sfix${16 + EDITS}_En15`);
});
