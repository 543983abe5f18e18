import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { unzipSync } from 'fflate';
import { HAS_COMPILER } from '../test/support/c-tools.ts';
import { downloaded } from './support/documents.ts';
import { expect, test } from './support/test.ts';

const model = {
  name: 'Low pass',
  simulation: { steps: 50 },
  blocks: [
    { id: 'tone', type: 'Sine', params: { frequency: 0.05, outputType: 'fixdt(1,16,14)' } },
    { id: 'filter', type: 'FIR', params: { coefficients: '[0.25 0.5 0.25]' } },
    { id: 'y', type: 'Output' },
  ],
  wires: [
    { from: 'tone.out', to: 'filter.in' },
    { from: 'filter.out', to: 'y.in' },
  ],
};

test('Export as C gives a zip whose test passes, and names the block of a fault', async ({
  editor,
  page,
}, info) => {
  test.skip(!HAS_COMPILER, 'gcc or make is not installed');
  await editor.open(model);
  const zip = await downloaded(page, () => editor.menu('File', 'Export as C'));
  await expect(page.getByText('Exported low_pass.zip')).toBeVisible();
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(info.outputPath(name)), { recursive: true });
    writeFileSync(info.outputPath(name), bytes);
  }
  const made = execFileSync('make', ['test'], { cwd: info.outputPath('low_pass'), encoding: 'utf8' });
  expect(made).toContain('PASS: 50 numbers in 50 steps');

  await editor.load({ ...model, wires: model.wires.slice(1) });
  await editor.menu('File', 'Export as C');
  await expect(page.getByRole('alert').filter({ hasText: 'cannot be exported as C' })).toContainText(
    'filter: Input in is not wired',
  );
});
