import { expect, test } from 'vitest';
import { bits } from '../../../test/support/hardware.ts';
import { diagram, errorsOf, runBlock, simulateBoth } from '../../../test/support/models.ts';

test.each([1, 2, 6])('a Delay of %i moves on enable, and refills on reset', async (length) => {
  const [enable, reset] = [bits('11011111101111111011'), bits('00000000010000000000')];
  const samples = enable.re.map((_, n) => n + 1);
  let held = Array(length).fill(-1);
  const expected = samples.map((sample, n) => {
    const [oldest] = held;
    if (reset.re[n]) held = Array(length).fill(-1);
    else if (enable.re[n]) held = [...held.slice(1), sample];
    return oldest;
  });
  const { out } = await runBlock(
    'Delay',
    { length, initial: -1, enablePort: true, resetPort: true },
    { in: samples, enable, reset },
  );
  expect(out.re).toEqual(expected);
});

test('a Delay of 0 cannot be enabled', async () => {
  const running = runBlock('Delay', { length: 0, enablePort: true }, { in: [1], enable: [1] });
  expect(await errorsOf(running)).toMatchObject([{ parameter: 'length' }]);
});

test.each([
  ['enablePort', 'enable'],
  ['externalActivation', 'activation'],
])('a double on %s does not make a fixed-point loop double', async (setting, port) => {
  const model = diagram(
    {
      a: ['Delay', { [setting]: true }],
      on: ['Constant', { value: 1 }],
      one: ['Constant', { value: 1, outputType: 'int8' }],
      sum: ['Sum', { outputType: 'input' }],
      y: ['Output'],
    },
    [`on -> a.${port}`, 'one -> sum.in1', 'a -> sum.in2', 'sum -> a', 'sum -> y'],
  );
  expect((await simulateBoth(model, { steps: 3 })).outputs.y).toMatchObject({ type: 'int8', re: [1, 2, 3] });
});
