import { describe, expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { compile } from '../../src/engine/compile/index.ts';
import { walk } from '../../src/engine/ir/program.ts';
import { readModel } from '../../src/engine/model/index.ts';
import { CastLog } from '../../src/engine/precision/cast-log.ts';
import { compare, traces } from '../../src/engine/precision/compare.ts';
import { overridden } from '../../src/engine/precision/override.ts';
import { sweep, sweepColumns } from '../../src/engine/precision/sweep.ts';
import { lossCsv } from '../../src/formats/loss-table.ts';
import { diagram } from '../support/models.ts';
import { accuracyOf, chain, exported, localPool, subjectOf } from '../support/precision.ts';

const rowOf = ({ rows }, block, name = 'out') => rows.find((row) => row.block === block && row.name === name);

/** Complex, at three rates, with a subsystem and frames. Each signal also goes to an Output. */
function receiver(type: (text: string) => string) {
  const inner = diagram(
    {
      in: ['InPort'],
      g: ['Gain', { gain: 0.77, gainType: type('fixdt(1,7)'), outputType: type('fixdt(1,9,7)') }],
      out: ['OutPort'],
    },
    ['in -> g', 'g -> out'],
  );
  const filter = {
    factor: 4,
    coefficients: 'fir1(11, 0.2)',
    coefficientType: type('fixdt(1,10)'),
    outputType: type('Q11'),
  };
  return diagram(
    {
      x: ['Noise', { complex: true, amplitude: 0.2, outputType: type('Q13') }],
      f: ['FIRDecimator', filter],
      stage: ['Subsystem', undefined, inner],
      frames: ['Buffer', { size: 4 }],
      ...Object.fromEntries(['yx', 'yf', 'yg', 'yb'].map((id) => [id, ['Output']])),
    },
    ['x -> f', 'f -> stage', 'stage -> frames', 'x -> yx', 'f -> yf', 'stage -> yg', 'frames -> yb'],
    { simulation: { steps: 1001 } },
  );
}
const [FIXED, IN_DOUBLE] = [receiver((text) => text), receiver(() => 'double')];

describe('compare', () => {
  test('gives the SQNR and largest error that the exported signals give', async () => {
    const comparison = await compare(subjectOf(FIXED));
    const [ours, theirs] = [await exported(FIXED), await exported(IN_DOUBLE)];
    for (const [block, output] of Object.entries({ x: 'yx', f: 'yf', 'stage/g': 'yg', frames: 'yb' })) {
      const { sqnr, largestError } = accuracyOf(ours.outputs[output], theirs.outputs[output]);
      const expected = { sqnr: expect.closeTo(sqnr, 8), largestError: expect.closeTo(largestError, 12) };
      expect(sqnr).toBeLessThan(80);
      expect(rowOf(comparison, block)).toMatchObject(expected);
      expect(comparison.outputs.find(({ name }) => name === output)).toMatchObject(expected);
    }
  });

  test('gives both traces of a signal', async () => {
    const both = await traces(subjectOf(FIXED), { block: 'stage/g', port: 'out' });
    for (const [i, model] of [FIXED, IN_DOUBLE].entries())
      expect([...both[i].samples.im]).toEqual((await exported(model)).outputs.yg.im);
  });

  test('counts range, headroom, overflows and bits, in a worked example', async () => {
    const model = chain(
      {
        x: ['Sequence', { values: '[0.25 -0.5 0 3]', outputType: 'fixdt(1,8,2)' }],
        g: ['Gain', { gain: 1, outputType: 'fixdt(1,4,2)', overflow: 'error' }],
      },
      8,
    );
    const comparison = await compare(subjectOf(model));
    // sfix8_En2 reaches 31.75, and 3 needs two of its five integer bits.
    expect(rowOf(comparison, 'x')).toMatchObject({
      range: { min: -0.5, max: 3 },
      headroom: 3,
      overflows: 0,
      sqnr: Infinity,
    });
    expect(rowOf(comparison, 'x').histogram).toEqual({ lowest: -2, counts: [2, 2, 0, 2], zeros: 2 });
    // 3 saturates at 1.75.
    expect(rowOf(comparison, 'g')).toMatchObject({
      range: { min: -0.5, max: 3 },
      headroom: -1,
      overflows: 2,
      largestError: 1.25,
    });
    expect(rowOf(comparison, 'g').sqnr).toBeCloseTo(10 * Math.log10((1 / 16 + 1 / 4 + 9) / 1.25 ** 2), 10);
  });

  test('blames the type inside a block that loses the bits', async () => {
    const types = {
      coefficientType: 'fixdt(1,8,4)',
      productType: 'fixdt(1,12,1)',
      accumulatorType: 'fixdt(1,3,1)',
    };
    const model = chain(
      {
        x: ['Constant', { value: 1, outputType: 'int8' }],
        f: ['FIR', { coefficients: '[0.75 1.5]', ...types, overflow: 'saturate' }],
      },
      4,
    );
    const comparison = await compare(subjectOf(model));
    expect(rowOf(comparison, 'f', 'coefficientType')).toMatchObject({
      sqnr: Infinity,
      range: { min: 0.75, max: 1.5 },
    });
    // The product 0.75 floors to 0.5, and from the second step 0.5 + 1.5 is past the accumulator's 1.5.
    expect(rowOf(comparison, 'f', 'productType')).toMatchObject({ largestError: 0.25, overflows: 0 });
    expect(rowOf(comparison, 'f', 'accumulatorType')).toMatchObject({
      overflows: 3,
      range: { max: 2 },
      headroom: -1,
    });
  });

  test('keeps a name from becoming a formula in the CSV', async () => {
    const { rows } = await compare(subjectOf(chain({ '=cmd()': ['Constant', { value: 1 }] }, 1)));
    expect(lossCsv(rows).split('\n')[1]).toMatch(/^"?'=cmd/);
  });
});

describe('override', () => {
  test.each(['double', 'single'] as const)('runs as the same diagram drawn in %s does', async (kind) => {
    const before = structuredClone(FIXED);
    const { model } = await overridden(subjectOf(FIXED), kind);
    expect(await exported(model)).toEqual(await exported(receiver(() => kind)));
    expect(FIXED).toEqual(before);
  });

  test('leaves blocks that work on bits in fixed point', async () => {
    const model = chain(
      {
        x: ['Sequence', { values: '[0.5 -0.25]', outputType: 'Q7' }],
        bits: ['Reinterpret', { outputType: 'uint8' }],
        g: ['Gain', { gain: 0.1, outputType: 'uint8' }],
      },
      2,
    );
    const inDouble = await overridden(subjectOf(model));
    expect([...inDouble.kept]).toEqual([['bits', 'words']]);
    expect((await exported(inDouble.model)).outputs.y).toMatchObject({
      type: 'double',
      re: [64 * 0.1, 224 * 0.1],
    });
  });
});

describe('sweep', () => {
  const source = ['Sine', { frequency: 0.01234567, amplitude: 'a', outputType: 'fixdt(1,w,w-1)' }];
  const subject = subjectOf(chain({ x: source }, 8100, { context: ['w = 8', 'a = 0.99'] }));

  test('of a word length follows 6.02 w + 1.76 dB', async () => {
    const points = await sweep(subject, { variable: 'w', values: '10:4:18' }, localPool(2));
    const ideal = [10, 14, 18].map((w) => expect.closeTo(6.02 * w + 1.76 + 20 * Math.log10(0.99), 0));
    expect(sweepColumns(points, 'sqnr')).toEqual([{ name: 'y sqnr', values: ideal }]);
  });

  test('of a gain gives levels and overflows', async () => {
    const points = await sweep(subject, { variable: 'a', values: '[0.5 2]' }, localPool());
    expect(sweepColumns(points, 'rms')[0].values[0]).toBeCloseTo(0.5 / Math.SQRT2, 3);
    expect(sweepColumns(points, 'peak')[0].values).toEqual([0.5, 1]);
    // A sine of amplitude 2 is beyond ±1 two thirds of the time.
    expect(sweepColumns(points, 'overflows')[0].values.map((count) => count / 8100)).toEqual([
      0,
      expect.closeTo(2 / 3, 1),
    ]);
  });

  test('takes the place of a Slider that sets the variable', async () => {
    const model = diagram(
      { s: ['Slider', { variable: 'k' }], x: ['Constant', { value: '2 * k' }], y: ['Output'] },
      ['x -> y'],
    );
    const points = await sweep(subjectOf(model), { variable: 'k', values: '[3 5]' }, localPool());
    expect(sweepColumns(points, 'final')[0].values).toEqual([6, 10]);
  });

  test('goes on past a value that the model refuses', async () => {
    const points = await sweep(subject, { variable: 'w', values: '[0 8]' }, localPool());
    expect(points.map(({ errors }) => errors?.[0].block)).toEqual(['x', undefined]);
  });

  test.each([
    ['q', '1:3', /It assigns w, a/],
    ['w', '1:', /8:2:24/],
    ['w', '[]', /value/],
    ['w', '1:1e5', /the most is/],
    ['w', '[1 NaN]', /finite/],
  ])('refuses %s over %s', async (variable, values, message) => {
    await expect(sweep(subject, { variable, values }, localPool())).rejects.toThrow(message);
  });
});

test('a program has no trace of logging unless it is asked for', () => {
  const model = chain({ x: ['Sequence', { values: '[0.1 0.2]' }], adc: ['Convert', { outputType: 'Q7' }] });
  const callsIn = (options) => {
    const { program } = compile(checkModel(readModel(model), standardBlocks), options);
    const calls = [];
    for (const { body } of program.sections)
      walk(body, ({ value }) => value?.op === 'call' && calls.push(value.call.kernel.name));
    return calls;
  };
  expect(callsIn({})).toEqual([]);
  expect(callsIn({ castLogger: new CastLog().castLogger })).toContain('log-cast');
});
