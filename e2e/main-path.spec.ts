import { execFileSync } from 'node:child_process';
import { expect, test } from './support/test.ts';

const STEPS = 200;

/** The register of a MAC that sums the squares of a sine in Q7, in 8 bits with 4 after the point, worked in integers. */
function expectedTotals(overflow) {
  const totals = [];
  for (let step = 0, stored = 0; step < STEPS; step++) {
    totals.push(stored / 16);
    const sample = Math.floor(0.9 * Math.sin((2 * Math.PI * step) / 100 + 0.1) * 128);
    stored += (sample * sample) >> 10;
    stored = overflow === 'wrap' ? (stored << 24) >> 24 : Math.min(stored, 127);
  }
  return totals;
}

test('Sine → Convert → MAC → Scope, from an empty canvas to the command line', async ({ editor }) => {
  await editor.openEmpty();
  await editor.setField('steps', String(STEPS));
  await editor.addBlock('Sine', { x: 60, y: 100 });
  await editor.addBlock('Convert', { x: 200, y: 100 });
  await editor.addBlock('MAC', { x: 450, y: 150 });
  await editor.addBlock('Scope', { x: 700, y: 150 });
  await editor.wire('Sine.out', 'Convert.in');
  await editor.wire('Convert.out', 'MAC.signal');
  await editor.wire('MAC.accumulated', 'Scope.in1');
  await expect(editor.problems).toContainText('MAC: Input constant is not wired');
  await editor.wire('Convert.out', 'MAC.constant');
  await editor.setParameter('Sine', 'amplitude', '0.9');
  await editor.setField('phase', '0.1');
  await editor.setParameter('Convert', 'outputType', 'Q7');
  await editor.setParameter('MAC', 'accumulatorType', 'fixdt(1,8,4)');
  await expect(editor.net('MAC.accumulated')).toHaveText('sfix8_En4');

  await editor.run();
  const wrapped = expectedTotals('wrap');
  expect(await editor.plot('Scope').values()).toEqual(wrapped);
  const wraps = wrapped.filter((total, step) => total < wrapped[step - 1]).length;
  await expect(editor.block('MAC')).toContainText(`${wraps} overflows`);
  await expect(editor.problems).toContainText(/MAC.*overflow/i);

  await editor.setParameter('MAC', 'overflow', 'saturate');
  await editor.run();
  const plotted = await editor.plot('Scope').values();
  expect(plotted).toEqual(expectedTotals('saturate'));
  expect(plotted).not.toEqual(wrapped);

  // The command line prints what enters Output blocks.
  await editor.addBlock('Output', { x: 700, y: 280 });
  await editor.wire('MAC.accumulated', 'Output.in');
  const command = ['dist/lib/cli.js', 'run', await editor.exportFile(), '--format', 'json'];
  const { outputs } = JSON.parse(
    execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }),
  );
  expect(outputs.Output).toMatchObject({ type: 'sfix8_En4', re: plotted });
});
