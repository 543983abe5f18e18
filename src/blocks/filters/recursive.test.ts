import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagram, runBlock, simulateBoth } from '../../../test/support/models.ts';
import { expectClose, matrixText, range, refusals, stored } from '../../../test/support/signals.ts';
import { ROUNDING_MODES } from '../../numerics/cast.ts';
import { STRUCTURES } from './recursive-types.ts';

const sections = matrixText(stored.sections);

describe.each(STRUCTURES)('%s', (structure) => {
  it('agrees with lfilter, whatever a0 is', async () => {
    const params = { structure, numerator: `3*[${stored.b}]`, denominator: `3*[${stored.a}]` };
    expectClose((await runBlock('IIR', params, { in: stored.x })).out.re, stored.filterOfX);
  });

  it('agrees with sosfilt on complex input and on channels', async () => {
    const { out } = await runBlock('Biquad', { structure, sections }, { in: { re: stored.x, im: stored.y } });
    expectClose([out.re, out.im], [stored.sectionsOfX, stored.sectionsOfY]);
    const many = stored.x.map((x, n) => [[...Array(19).fill(x), stored.y[n]]]);
    const channels = (await runBlock('Biquad', { structure, sections }, { in: many })).out.re;
    expectClose(
      channels.map(([row]) => row.slice(18)),
      stored.sectionsOfX.map((x, n) => [x, stored.sectionsOfY[n]]),
    );
  });

  it('runs a long comb', async () => {
    const params = { structure, numerator: 1, denominator: '[1 zeros(1,19) -0.5]' };
    const { out } = await runBlock('IIR', params, { in: range(45).map((n) => Number(n === 0)) });
    expect(out.re).toEqual(range(45).map((n) => (n % 20 ? 0 : 0.5 ** (n / 20))));
  });

  it('works on Q15 with no type set', async () => {
    const { out, diagnostics } = await runBlock(
      'Biquad',
      { structure, sections },
      { in: { type: 'Q15', re: stored.x } },
    );
    expectClose(out.re, stored.sectionsOfX, 5e-4);
    expect(diagnostics).toEqual([]);
  });

  it('does not overflow on the worst input of a sharp resonance', async () => {
    const params = { structure, sections: '[1 0 -1 1 0 0.96875; 0.001 0 0 1 0 0.96875]' };
    const re = range(1200).map((n) => [-1, -1, 1, 1][n % 4]);
    const { out, diagnostics } = await runBlock('Biquad', params, { in: { type: 'Q15', re } });
    expect(diagnostics).toEqual([]);
    expect(Math.max(...out.re)).toBeCloseTo(2 * 32 * 0.001 * 32, 3);
  });

  it.each(['double', 'Q15'])('closes a loop in %s when a section has b0 = 0', async (type) => {
    const filter = {
      structure,
      sections: '[1 0.5 0 1 0 0; 0 0.5 0 1 -0.25 0; 0.5 0 0 1 0 0]',
      outputType: 'input',
    };
    const model = diagram(
      {
        x: ['Impulse', { amplitude: 0.5, outputType: type }],
        add: ['Sum', { signs: '+-', outputType: type }],
        h: ['Biquad', filter],
        y: ['Output'],
      },
      ['x -> add.in1', 'add -> h', 'h -> add.in2', 'h -> y'],
    );
    // The closed loop is y[n] = x[n−1]/4 + x[n−2]/8 − y[n−2]/8.
    expect((await simulateBoth(model, { steps: 5 })).outputs.y.re).toEqual([
      0,
      1 / 8,
      1 / 16,
      -1 / 64,
      -1 / 128,
    ]);
  });
});

/** One section as a textbook draws it. Each sum is `[type, ...terms]`, and a term `-a1 z` is minus a1 times z. */
const DRAWINGS = {
  'direct-form-1': {
    sums: {
      y: ['section', 'b0 x', 'b1 x1', 'b2 x2', '-a1 y1', '-a2 y2'],
      w: ['state', 'b0 x', 'b1 x1', 'b2 x2', '-a1 y1', '-a2 y2'],
    },
    delays: { x1: 'x', x2: 'x1', y1: 'w', y2: 'y1' },
  },
  'direct-form-2': {
    sums: { w: ['state', 'x', '-a1 w1', '-a2 w2'], y: ['section', 'b0 w', 'b1 w1', 'b2 w2'] },
    delays: { w1: 'w', w2: 'w1' },
  },
  'direct-form-1-transposed': {
    sums: {
      w: ['multiplicand', 'x', 'p1'],
      y: ['section', 'b0 w', 'z1'],
      toP1: ['state', 'p2', '-a1 w'],
      toP2: ['state', '-a2 w'],
      toZ1: ['state', 'z2', 'b1 w'],
      toZ2: ['state', 'b2 w'],
    },
    delays: { p1: 'toP1', p2: 'toP2', z1: 'toZ1', z2: 'toZ2' },
  },
  'direct-form-2-transposed': {
    sums: {
      y: ['section', 'b0 x', 's1'],
      toS1: ['state', 's2', 'b1 x', '-a1 y'],
      toS2: ['state', 'b2 x', '-a2 y'],
    },
    delays: { s1: 'toS1', s2: 'toS2' },
  },
};

function drawnBesideBiquad(coefficients, params) {
  const { sums, delays } = DRAWINGS[params.structure];
  const { rounding, overflow, accumulatorType } = params;
  const { b0, b1, b2, a1, a2 } = coefficients;
  const blocks = {
    x: ['Input', { dataType: 'Q15' }],
    block: ['Biquad', { ...params, sections: `[${[b0, b1, b2, 1, a1, a2]}]` }],
    fromBlock: ['Output'],
    fromDrawing: ['Output'],
  };
  const wires = ['x -> block', 'block -> fromBlock', 'y -> fromDrawing'];
  for (const [id, source] of Object.entries(delays)) {
    blocks[id] = ['Delay'];
    wires.push(`${source} -> ${id}`);
  }
  for (const [id, [type, ...terms]] of Object.entries(sums)) {
    const signs = terms.map((term) => (term.startsWith('-') ? '-' : '+')).join('');
    blocks[id] = ['Sum', { signs, accumulatorType, outputType: params[`${type}Type`], rounding, overflow }];
    terms.forEach((term, i) => {
      const [name, source] = term.replace('-', '').split(' ');
      if (!source) return wires.push(`${name} -> ${id}.in${i + 1}`);
      const gainType = name.startsWith('b') ? params.numeratorType : params.denominatorType;
      blocks[id + name] = [
        'Gain',
        { gain: coefficients[name], gainType, outputType: params.productType, rounding, overflow },
      ];
      wires.push(`${source} -> ${id + name}`, `${id + name} -> ${id}.in${i + 1}`);
    });
  }
  return diagram(blocks, wires);
}

it.each(STRUCTURES)(
  'a %s section drawn from Gain, Sum and Delay equals Biquad to the bit',
  async (structure) => {
    const type = fc
      .tuple(fc.integer({ min: 8, max: 40 }), fc.integer({ min: 1, max: 4 }))
      .map(([word, whole]) => `fixdt(1,${word},${word - whole})`);
    const coefficient = fc.integer({ min: 1, max: 999 }).map((n) => (n - 500.5) / 400);
    const record = (names, arbitrary) => Object.fromEntries(names.map((name) => [name, arbitrary]));
    const typeNames = [
      'numerator',
      'denominator',
      'product',
      'accumulator',
      'state',
      'multiplicand',
      'section',
    ].map((name) => `${name}Type`);
    const settings = fc.record({
      ...record(typeNames, type),
      rounding: fc.constantFrom(...ROUNDING_MODES),
      overflow: fc.constantFrom('wrap', 'saturate'),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.record(record(['b0', 'b1', 'b2', 'a1', 'a2'], coefficient)),
        settings,
        async (coefficients, params) => {
          const model = drawnBesideBiquad(coefficients, { ...params, structure });
          const { outputs } = await simulateBoth(model, {
            inputs: { x: { re: stored.x } },
            steps: stored.x.length,
          });
          expect(outputs.fromBlock).toEqual(outputs.fromDrawing);
          expect(new Set(outputs.fromBlock.re).size).toBeGreaterThan(1);
        },
      ),
      { seed: 5, numRuns: 8 },
    );
  },
);

describe('warnings and faults', () => {
  const warnings = async (type, params, dataType = 'Q15') =>
    (await runBlock(type, params, { in: { type: dataType, re: [0] } })).diagnostics
      .map(({ message }) => message)
      .join('\n');

  it('says when quantizing makes a filter unstable', async () => {
    // In sfix8_En6 these are −127/64 and 63/64, which puts a pole at 1.
    const params = { sections: '[1 0 0 1 0 0; 1 0 0 1 -1.98 0.981]' };
    expect(await warnings('Biquad', { ...params, denominatorType: 'fixdt(1,8)' })).toMatch(
      /Section 2 is unstable once .* sfix8_En6/,
    );
    expect(await warnings('Biquad', params)).toBe('');
    const sixPoles = { numerator: 1, denominator: 'poly(0.97*ones(1,6))' };
    expect(await warnings('IIR', sixPoles, 'single')).toMatch(/quantized to single.*Biquad/);
    expect(await warnings('IIR', sixPoles, 'double')).toBe('');
  });

  it('tells an unstable design from an integrator or an oscillator', async () => {
    expect(await warnings('IIR', { denominator: '[1 -1.01]' })).toMatch(/a pole is outside/);
    for (const denominator of ['[1 -1]', '[1 -3 3 -1]', '[1 -2*cos(0.3) 1]'])
      expect(await warnings('IIR', { denominator })).toBe('');
  });

  it('says when coefficients saturate or vanish', async () => {
    expect(await warnings('IIR', { denominator: '[1 -1.5 0.6]', denominatorType: 'Q15' })).toMatch(
      /-1.5, which sfix16_En15 cannot hold/,
    );
    expect(await warnings('IIR', { numerator: 1e-6, numeratorType: 'Q15' })).toMatch(/rounds to 0/);
  });

  it('refuses coefficients that make no filter', () => {
    expect(refusals('IIR', { denominator: '[0 1]' })).toMatch(/denominator: This starts with 0/);
    expect(refusals('IIR', { numerator: '1i' })).toMatch(/complex/);
    expect(refusals('IIR', { numerator: 1e300, denominator: 1e-300 })).toMatch(/overflows/);
    expect(refusals('Biquad', { sections: '[1 2 3 4 5]' })).toMatch(/1×5. Write a row b0/);
    expect(refusals('Biquad', { sections: '[1 0 0 1 0 0; 1 0 0 0 1 0]' })).toMatch(/Row 2 has a0 = 0/);
  });
});

describe('Integrator', () => {
  it.each([
    ['forward-euler', [1, 1.5, 2.5]],
    ['backward-euler', [1.5, 2.5, 0.5]],
    ['trapezoidal', [1.25, 2, 1.5]],
  ])('integrates by %s', async (method, expected) => {
    for (const type of ['double', 'int8']) {
      const { out } = await runBlock(
        'Integrator',
        { method, gain: 2, initial: 1 },
        { in: { type, re: [1, 2, -4] } },
        { sampleRate: 4 },
      );
      expect(out.re).toEqual(expected);
    }
  });

  it('wraps as a phase accumulator', async () => {
    const params = { over: 'samples', accumulatorType: 'uint8' };
    const { out } = await runBlock(
      'Integrator',
      params,
      { in: { type: 'uint8', re: [100, 100, 100, 100] } },
      { sampleRate: 50 },
    );
    expect(out.re).toEqual([0, 100, 200, 44]);
  });

  it('closes a loop', async () => {
    const model = diagram({ total: ['Integrator', { gain: -0.5, initial: 8 }], y: ['Output'] }, [
      'total -> total',
      'total -> y',
    ]);
    expect((await simulateBoth(model, { steps: 3 })).outputs.y.re).toEqual([8, 4, 2]);
  });
});

describe('StateSpace', () => {
  const { y, ...matrices } = stored.stateSpace;
  const params = {
    ...Object.fromEntries(Object.entries(matrices).map(([name, rows]) => [name, matrixText(rows)])),
    initial: '[1 2 3]',
  };

  it.each([
    ['double', 1e-12],
    ['Q15', 1e-3],
  ])('agrees with dlsim in %s', async (type, tolerance) => {
    const { out, diagnostics } = await runBlock('StateSpace', params, {
      in: { type, re: stored.x.map((x, n) => [[x], [stored.y[n]]]) },
    });
    expectClose(out.re, y, tolerance);
    expect(diagnostics).toEqual([]);
  });

  it('closes a loop when D is 0', async () => {
    const plant = { A: '[0 1; 0 0]', B: '[0 0; 1 1]', C: 'eye(2)', initial: '[1; 1]' };
    const model = diagram(
      { r: ['Constant', { value: '[0; 0]' }], add: ['Sum'], plant: ['StateSpace', plant], y: ['Output'] },
      ['r -> add.in1', 'add -> plant', 'plant -> add.in2', 'plant -> y'],
    );
    expect((await simulateBoth(model, { steps: 6 })).outputs.y.re.map(([[first]]) => first)).toEqual([
      1, 1, 2, 3, 5, 8,
    ]);
  });

  it('names the matrix that does not fit', () => {
    expect(refusals('StateSpace', { C: '[1 2 3]' })).toMatch(/C: This is 1×3. Make it 1×2/);
    expect(refusals('StateSpace', params)).toMatch(/Wire a 2×1 signal/);
  });
});
