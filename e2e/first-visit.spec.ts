import { readdirSync, readFileSync } from 'node:fs';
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

test('the Examples menu lists every file in public/examples, and opens one', async ({ editor, page }) => {
  const files = readdirSync('public/examples').filter((file) => file.endsWith('.sigloom.json'));
  const names = files.map((file) => JSON.parse(readFileSync(`public/examples/${file}`, 'utf8')).name);
  await editor.visit();
  await page.getByRole('menuitem', { name: 'Examples' }).click();
  expect((await page.locator('.menu-item.example > span').allTextContents()).sort()).toEqual(names.sort());
  await page.getByRole('menuitem', { name: 'CORDIC: envelope and phase' }).click();
  await expect(editor.block('polar')).toBeVisible();
  // Phasors of 0.55 and 0.35 beat between their sum and their difference.
  const envelope = await editor.plot('envelope').values(1);
  expect(Math.max(...envelope)).toBeCloseTo(0.9, 3);
  expect(Math.min(...envelope)).toBeCloseTo(0.2, 3);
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
