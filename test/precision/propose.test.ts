import { describe, expect, test } from 'vitest';
import { compare } from '../../src/engine/precision/compare.ts';
import { propose } from '../../src/engine/precision/propose.ts';
import { diagram } from '../support/models.ts';
import { against, chain, NOISE, optimized, subjectOf, withProposals } from '../support/precision.ts';

const STEPS = { simulation: { steps: 512 } };
const POSITIVE: [string, object] = ['Noise', { distribution: 'uniform', amplitude: 0.4, mean: 1, seed: 5 }];

async function proposed(model, settings = {}) {
  const result = await propose(subjectOf(model), settings);
  const types = Object.fromEntries(
    result.proposals.map(({ block, parameter, to }) => [`${block}.${parameter}`, to]),
  );
  return { ...result, types, model: withProposals(model, result.proposals) };
}

const scaled = (params = {}) =>
  chain({ x: ['Sequence', { values: '[0.3 -0.6]' }], g: ['Gain', { gain: 3, ...params }] }, 4);

describe('propose', () => {
  // The gain's output reaches −1.8: one integer bit, or two with a margin of 20%.
  test.each([
    [{ length: 12, margin: 0 }, 'sfix12_En10'],
    [{ length: 12, margin: 20 }, 'sfix12_En9'],
    [{ given: 'fraction', length: 6, margin: 0 }, 'sfix8_En6'],
    [{ given: 'fraction', length: 6, margin: 200 }, 'sfix10_En6'],
  ])('with %o gives %s', async (settings, type) => {
    expect((await proposed(scaled(), settings)).types['g.outputType']).toBe(type);
  });

  test('takes a design range over the range seen, unless the run left it', async () => {
    expect((await proposed(scaled({ outputMin: -100, outputMax: 100 }))).types['g.outputType']).toBe(
      'sfix16_En8',
    );
    const { proposals } = await proposed(scaled({ outputMin: -0.1, outputMax: 0.1 }));
    expect(proposals.at(-1)).toMatchObject({
      to: 'sfix16_En13',
      note: expect.stringContaining('left the design range'),
    });
  });

  test('keeps the word length of a type that overflows, and moves its point', async () => {
    const { types, score } = await proposed(scaled({ outputType: 'fixdt(1,10,9)' }), { margin: 0 });
    expect(types['g.outputType']).toBe('sfix10_En8');
    expect(score.overflowed).toEqual([]);
  });

  test.each([{ length: 1 }, { length: 8.5 }, { margin: -1 }, { margin: NaN }])(
    'refuses %o',
    async (settings) => {
      await expect(proposed(scaled(), settings)).rejects.toThrow(/Give a/);
    },
  );

  test.each(
    Object.entries({
      biquads: chain({
        x: NOISE,
        f: ['Biquad', { sections: '[0.02 0.04 0.02 1 -1.56 0.64; 1 2 1 1 -1.2 0.8]' }],
      }),
      'a state space': chain({
        x: NOISE,
        f: ['StateSpace', { A: '[0.5 0.2; -0.3 0.7]', B: '[1; 0.3]', C: '[0.4 1]', D: 0 }],
      }),
      'a CIC block': chain({ x: NOISE, f: ['CICDecimator'], g: ['Gain', { gain: 0.003 }] }),
      frames: chain({ x: NOISE, b: ['Buffer', { size: 16 }], w: ['WindowFcn'], f: ['FixedPointFFT'] }),
      matrices: chain({
        x: ['Noise', { shape: '[3 1]' }],
        g: ['MatrixGain', { gain: '[1 .3 .2; .7 -.11 .9]' }],
      }),
      'a product of elements': chain({
        x: ['Noise', { ...POSITIVE[1], shape: '[4 1]' }],
        f: ['MatrixProduct'],
      }),
      'a division': diagram(
        { x: NOISE, d: POSITIVE, p: ['Product', { operators: '*/' }], y: ['Output'] },
        ['x -> p.in1', 'd -> p.in2', 'p -> y'],
        STEPS,
      ),
      'a running sum': diagram(
        { k: ['Constant', { value: 0.0371 }], a: ['Sum'], z: ['Delay'], y: ['Output'] },
        ['k -> a.in1', 'a -> z', 'z -> a.in2', 'a -> y'],
        STEPS,
      ),
    }),
  )('takes %s from double to fixed point, and then has nothing to add', async (_, inDouble) => {
    const { model, score } = await proposed(inDouble);
    const measured = await against(model, inDouble);
    expect(measured).toMatchObject({ types: [expect.stringMatching(/^sfix/)], overflowed: [] });
    expect(measured.sqnr).toBeGreaterThan(65);
    expect(score.sqnr).toBeCloseTo(measured.sqnr, 6);
    expect((await proposed(model)).proposals).toEqual([]);
  });
});

describe('what is left alone', () => {
  const paramsOf = (model, ids) =>
    model.blocks.filter(({ id }) => ids.includes(id)).map(({ params }) => params);

  async function expectUntouched(model, ids) {
    const results = [await proposed(model), await optimized(model, { sqnr: 40 })];
    for (const result of results) {
      expect(result.model).not.toEqual(model);
      expect(paramsOf(result.model, ids)).toEqual(paramsOf(model, ids));
      expect(result.left.map(({ block }) => block)).toContain(ids[0]);
    }
    expect(results[1]).toHaveProperty('shortfall', undefined);
    return results[1].model;
  }

  test('a locked block', async () => {
    await expectUntouched(
      chain({ x: NOISE, g: ['Gain', { gain: 0.3, outputType: 'fixdt(1,30,20)', lockTypes: true }] }),
      ['g'],
    );
  });

  test('a phase accumulator', async () => {
    const word = { outputType: 'fixdt(1,20,19)' };
    const model = diagram(
      {
        step: ['Constant', { value: 0.0371, ...word }],
        phase: ['Sum', word],
        z: ['Delay'],
        c: ['CORDIC', { mode: 'sinCos' }],
        x: NOISE,
        mix: ['Product'],
        y: ['Output'],
      },
      [
        'step -> phase.in1',
        'phase -> z',
        'z -> phase.in2',
        'z -> c.phase',
        'c.sin -> mix.in1',
        'x -> mix.in2',
        'mix -> y',
      ],
      STEPS,
    );
    await expectUntouched(model, ['phase', 'step']);
  });

  test('the integrators and combs of a CIC filter', async () => {
    const adder = (signs) => ['Sum', { signs, outputType: 'fixdt(1,12,7)' }];
    const model = diagram(
      {
        x: ['Noise', { distribution: 'uniform', amplitude: 0.4, mean: 0.5, outputType: 'Q7' }],
        ...{ i1: adder('++'), i2: adder('++'), c1: adder('+-'), c2: adder('+-') },
        ...Object.fromEntries(['z1', 'z2', 'z3', 'z4'].map((id) => [id, ['Delay']])),
        down: ['Downsample', { factor: 4 }],
        g: ['Gain', { gain: 0.06, outputType: 'double' }],
        y: ['Output'],
      },
      [
        ...[
          'x -> i1.in1',
          'i1 -> z1',
          'z1 -> i1.in2',
          'i1 -> i2.in1',
          'i2 -> z2',
          'z2 -> i2.in2',
          'i2 -> down',
        ],
        ...[
          'down -> c1.in1',
          'down -> z3',
          'z3 -> c1.in2',
          'c1 -> c2.in1',
          'c1 -> z4',
          'z4 -> c2.in2',
          'c2 -> g',
          'g -> y',
        ],
      ],
      STEPS,
    );
    const result = await expectUntouched(model, ['i1', 'i2', 'c1', 'c2']);
    // Two moving sums of 4, which have nothing to wrap.
    const asFir = chain({
      x: ['Noise', model.blocks[0].params],
      wide: ['Convert', { outputType: 'double' }],
      f: ['FIR', { coefficients: '0.06 * [1 2 3 4 3 2 1]' }],
      down: ['Downsample', { factor: 4 }],
    });
    expect((await against(result, asFir)).sqnr).toBeGreaterThan(39);
    expect((await compare(subjectOf(result))).kept.get('i2')).toBe('wraps');
  });

  test('but not a filter that wraps because it is too narrow', async () => {
    const model = diagram(
      {
        x: NOISE,
        a: ['Sum', { outputType: 'Q15' }],
        z: ['Delay'],
        g: ['Gain', { gain: 0.9, outputType: 'Q15' }],
        y: ['Output'],
      },
      ['x -> a.in1', 'a -> z', 'z -> g', 'g -> a.in2', 'a -> y'],
      STEPS,
    );
    expect((await against(model, model)).overflowed).toContain('a');
    expect((await against((await proposed(model)).model, model)).overflowed).toEqual([]);
  });

  const total = (source, type, after = {}) => {
    const ids = ['z', ...Object.keys(after), 'y'];
    return diagram(
      { x: source, a: ['Sum', { outputType: type }], z: ['Delay'], ...after, y: ['Output'] },
      ['x -> a.in1', 'a -> z', 'z -> a.in2', ...ids.slice(1).map((id, i) => `${ids[i]} -> ${id}`)],
      STEPS,
    );
  };

  test.each([
    ['goes straight to an output', {}],
    ['is sliced for a table', { top: ['BitSlice', { high: 31, low: 24 }] }],
  ])('an integer phase accumulator that %s', async (_, after) => {
    const { proposals, left } = await proposed(
      total(['Constant', { value: 123456789, outputType: 'uint32' }], 'uint32', after),
    );
    expect(proposals).toEqual([]);
    expect(left).toContainEqual({ block: 'a', reason: expect.stringContaining('wraps round on purpose') });
  });

  test.each([
    [
      'a sine',
      total(['Sine', { frequency: 0.01, amplitude: 0.9, outputType: 'Q15' }], 'Q15', {
        g: ['Gain', { gain: 0.1 }],
      }),
    ],
    [
      'squares',
      diagram(
        {
          x: ['Sine', { frequency: 0.01, amplitude: 0.9, outputType: 'Q7' }],
          a: ['MAC', { accumulatorType: 'fixdt(1,16,14)' }],
          y: ['Output'],
        },
        ['x -> a.signal', 'x -> a.constant', 'a.accumulated -> y'],
        STEPS,
      ),
    ],
  ])('but not a total of %s that is too narrow', async (_, model) => {
    expect((await against(model, model)).overflowed).toEqual(['a']);
    expect((await against((await proposed(model)).model, model)).overflowed).toEqual([]);
  });

  test('a block that reads stored integers', async () => {
    const model = diagram(
      {
        x: ['Sine', { frequency: 0.01, amplitude: 0.9, outputType: 'Q15' }],
        m: ['BedrockMAC'],
        y: ['Output'],
      },
      ['x -> m.signal', 'x -> m.constant', 'm.accumulated -> y'],
      STEPS,
    );
    expect((await proposed(model)).left).toEqual([{ block: 'x', reason: 'sets the word that m works on' }]);
  });

  test('what feeds a block that needs floating point, back to a Convert', async () => {
    const model = chain({
      x: NOISE,
      wide: ['Convert', { outputType: 'double' }],
      g: ['Gain', { gain: 0.3 }],
      b: ['Buffer', { size: 8 }],
      f: ['FFT'],
      scale: ['Gain', { gain: 0.7 }],
    });
    const result = await expectUntouched(model, ['g', 'wide']);
    expect(paramsOf(result, ['x', 'scale']).map(({ outputType }) => outputType)).toEqual(
      Array(2).fill(expect.stringMatching(/^fixdt/)),
    );
  });
});
