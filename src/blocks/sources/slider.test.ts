import { expect, it } from 'vitest';
import { diagram, faultsOf, runBlock } from '../../../test/support/models.ts';
import { startRun } from '../../engine/run/start.ts';
import { standardBlocks } from '../index.ts';

it('rounds its value to its type', async () => {
  const { out } = await runBlock('Slider', { value: 0.3, outputType: 'fixdt(1,8,3)' }, {}, { steps: 2 });
  expect(out.re).toEqual([0.25, 0.25]);
});

it('takes a new value in the middle of a run, through the blocks after it', async () => {
  const model = diagram({ knob: ['Slider'], twice: ['Gain', { gain: 2 }], y: ['Output'] }, [
    'knob -> twice',
    'twice -> y',
  ]);
  const run = await startRun(model, standardBlocks);
  expect([...run.advance(1)[0].re]).toEqual([1]);
  run.tune('knob', 0.125);
  expect([...run.advance(2)[0].re]).toEqual([0.25]);
});

it('refuses an empty range', () => {
  expect(faultsOf(diagram({ knob: ['Slider', { minimum: 1 }] }))).toMatchObject([
    { block: 'knob', parameter: 'maximum' },
  ]);
});
