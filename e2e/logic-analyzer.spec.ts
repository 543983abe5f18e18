import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const analyzed = (steps: number) =>
  placedModel(
    {
      strobe: ['Pulse', 0, 0, { period: 4 }],
      level: ['Sequence', 0, 80, { values: '[0.5 0.5 -0.25 -0.25]', outputType: 'sfix8_En4' }],
      glitch: ['Pulse', 0, 160, { period: steps, delay: 0.7 * steps }],
      bus: ['LogicAnalyzer', 240, 60, { labels: '<b>go</b>', radix: 'real, hex' }],
    },
    ['strobe > bus.in1', 'level > bus.in2', 'glitch > bus.in4'],
    { simulation: { sampleRate: 1e6, steps } },
  );

test('the cursor reads each signal in its own radix', async ({ editor, page }) => {
  await editor.open(analyzed(10));
  await editor.plot('bus').settled();
  const { card } = editor.plot('bus');
  const labels = card.locator('[data-row="level"] text');
  await expect(labels).toHaveText(['0x08', '0xFC', '0x08', '0xFC', '0x08']);

  const waves = card.getByRole('slider', { name: 'Cursor' });
  const { width } = await waves.boundingBox();
  await waves.click({ position: { x: 0.75 * width, y: 10 } });
  await expect(card.getByText('Cycle 7 · 7 µs')).toBeVisible();
  await expect(card.getByRole('status')).toHaveText(['0', '0xFC', '1']);
  await page.keyboard.press('ArrowRight');
  await expect(card.getByRole('status', { name: '<b>go</b>' })).toHaveText('1');

  for (const [radix, value] of [
    ['real', '-0.25'],
    ['decimal', '-4'],
    ['binary', '11111100'],
  ]) {
    await card.getByRole('combobox', { name: 'Radix of level' }).selectOption(radix);
    await expect(labels.nth(1)).toHaveText(value);
  }
});

test('a long run zooms and pans, and one cycle still shows in the whole of it', async ({ editor, page }) => {
  await editor.open(analyzed(1e6));
  await editor.plot('bus').settled();
  const { card } = editor.plot('bus');
  const waves = card.getByRole('slider', { name: 'Cursor' });
  const position = card.getByRole('slider', { name: 'First cycle shown' });
  const { x, y, width } = await waves.boundingBox();

  await card.getByRole('button', { name: 'Show the whole run' }).click();
  await expect(position).toBeHidden();
  const glitch = await card.locator('[data-row="glitch"] .timing-busy').boundingBox();
  expect((glitch.x - x) / width).toBeCloseTo(0.7, 1);
  expect(glitch.width).toBeLessThan(10);

  await page.mouse.move(x + width / 2, y + 10);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -200);
  await page.keyboard.up('Control');
  const share = async () => Number(await position.inputValue()) / 1e6;
  await expect.poll(share).toBeCloseTo(0.25, 2);
  await editor.drag({ x: x + 0.7 * width, y: y + 10 }, { x: x + 0.3 * width, y: y + 10 });
  await expect.poll(share).toBeCloseTo(0.45, 2);

  await page.keyboard.press('End');
  await expect(waves).toHaveAttribute('aria-valuenow', '999999');
  await expect(position).toHaveValue('500000');
});

test('the diagram exports as VCD', async ({ editor }) => {
  await editor.open(analyzed(10));
  const text = String(await editor.plot('bus').exported('VCD waveform'));
  expect(text).toContain('$timescale 1 us $end');
  expect(text).toContain('$var wire 8 " level [7:0] $end');
  expect(text).toContain('#0\n1!\nb1000 "\n0#\n#1\n0!\n#2\nb11111100 "\n');
});

test('the diagram exports as a picture, with its names as text', async ({ editor }) => {
  await editor.open(analyzed(10));
  const svg = String(await editor.plot('bus').exported('SVG picture'));
  const texts = [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);
  expect(texts).toEqual(expect.arrayContaining(['&lt;b&gt;go&lt;/b&gt;', 'level', 'glitch']));
  expect(texts.filter((text) => text.startsWith('0x'))).toEqual(['0x08', '0xFC', '0x08', '0xFC', '0x08']);
  expect((await editor.plot('bus').exported('PNG picture')).toString('latin1', 1, 4)).toBe('PNG');
});
