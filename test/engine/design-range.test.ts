import { describe, expect, it } from 'vitest';
import { errorsOf, runBlock } from '../support/models.ts';

describe('a design range', () => {
  it('reports the block and the first step outside it, and changes no value', async () => {
    const { out, diagnostics } = await runBlock(
      'Gain',
      { gain: 2, outputMin: -2, outputMax: 4 },
      { in: [-1, 2, 2.5, -3] },
    );
    expect(out.re).toEqual([-2, 4, 5, -6]);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', code: 'out-of-range', block: 'dut', step: 2, count: 2 },
    ]);
  });

  it('may have one end, and holds for each part of a fixed-point complex number', async () => {
    const input = { type: 'sfix8_En2', re: [9, 0], im: [0, -0.25] };
    const { diagnostics } = await runBlock('Gain', { outputMin: 0, outputMax: '[]' }, { in: input });
    expect(diagnostics).toMatchObject([{ code: 'out-of-range', step: 1, count: 1 }]);
  });

  it('is about the typed output, not an index or a flag beside it', async () => {
    const { diagnostics } = await runBlock(
      'Counter',
      { modulus: 4, initial: 2, outputMin: 2 },
      {},
      { steps: 3 },
    );
    expect(diagnostics).toMatchObject([{ step: 2, count: 1 }]);
  });

  it('is refused when it is upside down', async () => {
    const [fault] = await errorsOf(runBlock('Gain', { outputMin: 1, outputMax: 0 }, { in: [0] }));
    expect(fault).toMatchObject({ block: 'dut', parameter: 'outputMin' });
  });
});
