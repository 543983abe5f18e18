import { gzipSync } from 'node:zlib';
import { expect, test } from './support/test.ts';

const SCRIPT_BUDGET = 300_000;

test('a first visit shows a fixed-point example, whole and already plotted', async ({ editor }) => {
  await editor.visit();
  await expect(editor.net('add.out')).toHaveText('sfix16_En15');
  for (const block of await editor.blocks.all()) await expect(block).toBeInViewport({ ratio: 0.999 });
  const [input, filtered] = await editor.plot('scope').traces();
  const roughness = ({ y }) =>
    y.slice(1).reduce((total, value, index) => total + Math.abs(value - y[index]), 0);
  expect(filtered.y).toHaveLength(320);
  expect(roughness(filtered)).toBeLessThan(roughness(input) / 4);
  await expect(editor.problems).toHaveText('No problems');
});

test('the canvas works on 300 KB of gzipped script', async ({ editor, page, request }) => {
  const html = await (await request.get('./')).text();
  const scripts = [...html.matchAll(/"\.\/(assets\/[^"]+\.js)"/g)].map(([, path]) => path);
  const bodies = await Promise.all(scripts.map(async (path) => (await request.get(path)).body()));
  expect(bodies.reduce((total, body) => total + gzipSync(body).length, 0)).toBeLessThanOrEqual(SCRIPT_BUDGET);

  // Every other script is left waiting.
  await page.route(
    '**/*.js',
    (route) => scripts.some((path) => route.request().url().endsWith(path)) && route.continue(),
  );
  await page.goto('./');
  await editor.drag(editor.port('tone.out'), editor.port('scope.in1'));
  await expect(editor.net('tone.out').locator('.wire-solid')).toHaveAttribute('d', /a[\d.]+ /);
  await expect(editor.net('adc.out')).toHaveText('sfix8_En7');
});
