import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './support/test.ts';

const PAGES = 2;
const examples = readdirSync('public/examples').map((file) => ({
  name: file.replace('.sigloom.json', ''),
  model: JSON.parse(readFileSync(`public/examples/${file}`, 'utf8')),
}));

/** How many finite points of a card's plot lie within its axes, or else how many waveforms it has. */
function marksIn(card) {
  const plot = card.querySelector('.js-plotly-plot');
  if (!plot) return card.querySelectorAll('svg path').length;
  const isWithin = (value, { range, type }) => {
    const at = type === 'log' ? Math.log10(value) : value;
    return at >= Math.min(...range) && at <= Math.max(...range);
  };
  const shown = ({ x, y, z, yaxis = 'y' }) =>
    z
      ? z.flatMap((row) => [...row]).filter(Number.isFinite)
      : [...y].filter(
          (value, i) =>
            isWithin(x[i], plot.layout.xaxis) && isWithin(value, plot.layout[yaxis.replace('y', 'yaxis')]),
        );
  return plot.data.filter(({ hoverinfo }) => hoverinfo !== 'skip').flatMap(shown).length;
}

for (let share = 0; share < PAGES; share++) {
  test(`every example draws its plots with a clean console (${share + 1} of ${PAGES})`, async ({
    editor,
    page,
  }) => {
    test.slow();
    const warnings: string[] = [];
    await editor.visit();
    page.on('console', (message) => {
      if (message.type() === 'warning' && !message.text().includes('blocked by Playwright'))
        warnings.push(message.text());
    });
    for (const { name, model } of examples.filter((_, i) => i % PAGES === share)) {
      await test.step(name, async () => {
        await page.goto(`./#example=${name}`);
        await expect(page).toHaveTitle(`${model.name} – Sigloom`);
        await expect(page.locator('.run-status[data-outdated="false"]')).toHaveAttribute(
          'data-status',
          'finished',
        );
        const cards = page.locator('[data-instrument]');
        await expect(cards.first()).toBeVisible();
        for (const card of await cards.all()) {
          await card.scrollIntoViewIfNeeded();
          await expect(card).toHaveAttribute('aria-busy', 'false');
          await expect.poll(() => card.evaluate(marksIn)).toBeGreaterThan(1);
        }
        expect(warnings).toEqual([]);
      });
    }
  });
}

test('the value of a lesson’s slider is in view beside the context’s long matrices', async ({
  editor,
  page,
}) => {
  await editor.visit('./#example=dtmf');
  await expect(page.locator('.context-values dd').first()).toBeInViewport({ ratio: 1 });
});

test('a lesson’s slider works in a course page', async ({ editor, page }) => {
  await page.goto('./#embed&example=aliasing');
  await page.getByRole('slider', { name: 'Tone (Hz)' }).press('Home');
  await expect.poll(async () => (await editor.plot('spectrum').readout()).Peak).toBe('500 Hz');
});

test('a lesson’s slider moves a parameter, and the plot follows', async ({ editor, page }) => {
  await editor.visit('./#example=aliasing');
  const peak = async () => (await editor.plot('spectrum').readout()).Peak;
  await expect.poll(peak).toBe('1 kHz');
  await page.getByRole('slider', { name: 'Tone (Hz)' }).press('ArrowRight');
  await expect.poll(peak).toBe('1.1 kHz');
  await page.getByRole('slider', { name: 'Tone (Hz)' }).press('Home');
  await expect.poll(peak).toBe('500 Hz');
});
