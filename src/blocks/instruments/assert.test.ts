import { describe, expect, it } from 'vitest';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

const failure = async (params, inputs) => (await errorsOf(runBlock('Assert', params, inputs)))[0];
const passes = async (params, inputs) =>
  expect((await runBlock('Assert', params, inputs)).diagnostics).toEqual([]);

describe('Assert', () => {
  it('passes on its bounds, and stops at the first step beyond them', async () => {
    await passes({ lower: -1, upper: 2 }, { in: [-1, 0, 2] });
    const fault = await failure({ upper: 2, message: 'Too loud.' }, { in: [0, 2, 2.5, 3] });
    expect(fault).toMatchObject({ code: 'assertion', block: 'dut', step: 2 });
    expect(fault.message).toBe(
      'dut: Assertion failed: the input is not within -Inf to 2 at step 2. Too loud.',
    );
  });

  it('never passes NaN', async () => {
    expect((await failure({}, { in: [0, 'NaN'] })).step).toBe(1);
    expect((await failure({ check: 'equal', tolerance: 9 }, { in: ['NaN'], expected: ['NaN'] })).step).toBe(
      0,
    );
  });

  it('compares by the magnitude of the difference', async () => {
    const inputs = { in: { re: [3, 0], im: [4, 0] }, expected: [0, 0] };
    await passes({ check: 'equal', tolerance: 5 }, inputs);
    expect((await failure({ check: 'equal', tolerance: 4.9 }, inputs)).step).toBe(0);
    await passes({ check: 'equal' }, { in: ['Inf'], expected: ['Inf'] });
  });

  it('sees the last bit of a wide word, and of a double beside a single', async () => {
    const word = (stored) => ({ type: 'sfix100', storedRe: [String(2n ** 90n + stored)] });
    expect((await failure({ check: 'equal' }, { in: word(1n), expected: word(0n) })).step).toBe(0);
    await passes({ check: 'equal', tolerance: 1 }, { in: word(1n), expected: word(0n) });
    const single = { type: 'single', re: [0.1] };
    expect((await failure({ check: 'equal' }, { in: single, expected: [0.1] })).step).toBe(0);
  });

  it('skips the first samples, and can count failures in place of stopping', async () => {
    const { diagnostics } = await runBlock(
      'Assert',
      { upper: 1, skip: 2, onFailure: 'warn' },
      { in: [5, 5, 0, 5, 5] },
    );
    expect(diagnostics).toMatchObject([{ severity: 'warning', count: 2, step: 3 }]);
  });

  it('refuses bounds that nothing could pass', async () => {
    expect(await failure({ lower: 1, upper: 0 }, { in: [0] })).toMatchObject({ parameter: 'lower' });
  });
});
