import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';
import { compile } from '../../src/engine/compile/index.ts';
import { walk } from '../../src/engine/ir/program.ts';
import { simulate } from '../../src/index.ts';
import { diagram, faultsOf, simulateBoth } from '../support/models.ts';
import { chain, convolved, range, runChain } from '../support/signals.ts';

const ramp = (count) => range(count).map((n) => n + 1);

function statementsIn(model) {
  let count = 0;
  for (const { body } of compile(checkModel(model, standardBlocks)).program.sections)
    walk(body, () => count++);
  return count;
}

/** Each rate changer's definition, on a whole signal. */
const DEFINITIONS = {
  Upsample: (x, factor) => x.flatMap((value) => [value, ...Array(factor - 1).fill(0)]),
  Hold: (x, factor) => x.flatMap((value) => Array(factor).fill(value)),
  Downsample: (x, factor) => x.filter((_, n) => n % factor === 0),
  Delay: (x, length) => x.map((_, n) => x[n - length] ?? 0),
};

describe('160/147', () => {
  const plain = (up, down) => [
    ['Upsample', { factor: up }],
    ['Downsample', { factor: down }],
  ];
  const polyphase = (up, down) => [['FIRResampler', { up, down, coefficients: `1:${20 * up}` }]];

  it('takes 44.1 kHz to 48 kHz', async () => {
    const model = { ...chain(plain(160, 147)), simulation: { sampleRate: 44100 } };
    const { y } = (await simulateBoth(model, { inputs: { x: { re: ramp(150) } }, steps: 150 })).outputs;
    expect(y.sampleRate).toBe(48000);
    expect(y.re).toEqual(DEFINITIONS.Downsample(DEFINITIONS.Upsample(ramp(150), 160), 147));
  });

  it.each([plain, polyphase])('makes no more code than 5/3', (stages) => {
    const small = statementsIn(chain(stages(5, 3)));
    expect(statementsIn(chain(stages(160, 147)))).toBe(small);
    expect(statementsIn(chain(stages(1601, 1470)))).toBe(small);
  });

  it('keeps its place through the chunks of a long run', async () => {
    const steps = 147_001;
    const model = chain([
      ['FIRResampler', { up: 160, down: 147, coefficients: '[0:160 159:-1:1]' }],
      ['Buffer', { size: 1000 }],
      ['Unbuffer'],
    ]);
    const { y } = (await simulate(model, { inputs: { x: { re: ramp(steps) } }, steps })).toJSON().outputs;
    // The filter interpolates linearly, one input late, so the ramp comes out as a ramp.
    expect(y.re).toHaveLength(160_002);
    expect(y.re.findIndex((value, m) => value !== Math.max(m - 1000, 0) * 147)).toBe(-1);
  });
});

it('runs any chain of rate changers, with its blocks in any order', async () => {
  const stage = fc.tuple(fc.constantFrom(...Object.keys(DEFINITIONS)), fc.integer({ min: 1, max: 5 }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(stage, { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 1, max: 30 }),
      fc.nat(6),
      async (stages, steps, turn) => {
        const model = chain(
          stages.map(([type, n]) => [type, type === 'Delay' ? { length: n } : { factor: n }]),
        );
        model.blocks = [...model.blocks.slice(turn), ...model.blocks.slice(0, turn)].reverse();
        const { y } = (await simulateBoth(model, { inputs: { x: { re: ramp(steps) } }, steps })).outputs;
        const whole = stages.reduce((x, [type, n]) => DEFINITIONS[type](x, n), ramp(steps));
        expect(y.re).toEqual(whole.slice(0, Math.ceil(steps * y.sampleRate - 1e-9)));
      },
    ),
    { seed: 5, numRuns: 40 },
  );
});

describe('a loop across rates', () => {
  const loop = (first, second, third) =>
    diagram({ x: ['Constant'], add: ['Sum'], first, second, third, y: ['Output'] }, [
      'x -> add.in1',
      'add -> first',
      'first -> second',
      'second -> third',
      'third -> add.in2',
      'add -> y',
    ]);
  const run = async (model) => (await simulateBoth(model, { steps: 8 })).outputs.y.re;
  const clocked = (model) => ({
    ...model,
    blocks: model.blocks.map((block) => (block.id === 'x' ? { id: 'x', type: 'Step' } : block)),
  });
  const [down, hold] = [
    ['Downsample', { factor: 3 }],
    ['Hold', { factor: 3 }],
  ];

  it('may have its delay at either rate', async () => {
    expect(await run(clocked(loop(down, ['Delay'], hold)))).toEqual([1, 1, 1, 2, 2, 2, 3, 3]);
    expect(await run(clocked(loop(['Delay'], down, hold)))).toEqual([1, 1, 1, 2, 2, 2, 3, 3]);
    expect(await run(clocked(loop(down, hold, ['Delay'])))).toEqual([1, 2, 2, 2, 3, 3, 3, 4]);
    expect(await run(clocked(loop(hold, ['Delay'], down)))).toEqual(ramp(8));
  });

  it('is closed by a Buffer', async () => {
    expect(
      await run(clocked(loop(['Buffer', { size: 3 }], ['Gain', { gain: '[1; 2; 3]' }], ['Unbuffer']))),
    ).toEqual([1, 1, 1, 2, 3, 4, 3, 7]);
  });

  it("runs at the model's rate where a constant enters it", async () => {
    expect(await run(loop(down, ['Delay'], hold))).toEqual([1, 1, 1, 2, 2, 2, 3, 3]);
    expect(await run(loop(hold, ['Delay'], down))).toEqual(ramp(8));
  });

  it('is refused with no delay, or if it comes back at another rate', () => {
    expect(faultsOf(loop(down, ['Gain'], hold))).toMatchObject([{ code: 'algebraic-loop' }]);
    expect(faultsOf(clocked(loop(down, ['Delay'], ['Gain'])))).toMatchObject([
      { code: 'rate-mismatch', block: 'add' },
    ]);
    expect(faultsOf(loop(down, ['Delay'], ['Gain']))).toMatchObject([{ code: 'rate-mismatch' }]);
  });
});

describe('a constant', () => {
  it('serves several rates at once, through other blocks too', async () => {
    const model = diagram(
      {
        x: ['Clock'],
        c: ['Constant', { value: 5 }],
        twice: ['Gain', { gain: 2 }],
        up: ['Hold', { factor: 3 }],
        down: ['Downsample', { factor: 2 }],
        fast: ['Sum'],
        slow: ['Sum'],
        a: ['Output'],
        b: ['Output'],
      },
      [
        'x -> up',
        'up -> down',
        'c -> twice',
        'x -> slow.in1',
        'twice -> slow.in2',
        'down -> fast.in1',
        'twice -> fast.in2',
        'slow -> a',
        'fast -> b',
      ],
    );
    const { a, b } = (await simulateBoth(model, { steps: 4 })).outputs;
    expect([a.re, b.re]).toEqual([
      [10, 11, 12, 13],
      [10, 10, 11, 12, 12, 13],
    ]);
  });

  it('enters a rate changer at the rate that its user needs', async () => {
    const model = diagram(
      {
        x: ['Clock'],
        c: ['Constant', { value: '[10 20 30]' }],
        serial: ['Unbuffer'],
        add: ['Sum'],
        y: ['Output'],
      },
      ['c -> serial', 'x -> add.in1', 'serial -> add.in2', 'add -> y'],
    );
    expect((await simulateBoth(model, { steps: 5 })).outputs.y.re).toEqual([10, 21, 32, 13, 24]);
  });
});

describe('external activation', () => {
  async function gated(type, params, x, active) {
    const model = chain([[type, { ...params, externalActivation: true }]]);
    model.blocks.push({ id: 'on', type: 'Input', params: { dataType: 'boolean' } });
    model.wires.push({ from: 'on.out', to: 'stage0.activation' });
    return (await simulateBoth(model, { inputs: { x: { re: x }, on: { re: active } }, steps: x.length }))
      .outputs.y.re;
  }

  it('is at the input rate, and holds the output', async () => {
    expect(await gated('Hold', {}, [1, 2, 3], [0, 1, 0])).toEqual([0, 0, 2, 2, 2, 2]);
    expect(await gated('Upsample', {}, [1, 2, 3], [1, 0, 1])).toEqual([1, 0, 0, 0, 3, 0]);
    expect(await gated('Downsample', {}, ramp(6), [1, 1, 0, 1, 1, 0])).toEqual([1, 1, 5]);
    expect((await gated('Buffer', { size: 2 }, ramp(5), [1, 1, 1, 0, 1])).flat(2)).toEqual([
      0, 0, 1, 2, 2, 3,
    ]);
  });

  it.each([
    [
      ['Downsample', { factor: 3 }],
      ['Upsample', { factor: 3 }],
      [7, 0, 0, 10, 0, 0],
    ],
    [['Buffer', { size: 3 }], ['Unbuffer'], [3, 4, 6, 7, 8, 9]],
    [['Buffer', { size: 3 }], ['OverlapAdd'], [3, 4, 6, 7, 8, 9]],
  ])('of a subsystem, for part of a period, leaves %j and %j in step', async (slow, fast, expected) => {
    const inner = diagram({ in: ['InPort'], slow, fast, out: ['OutPort'] }, [
      'in -> slow',
      'slow -> fast',
      'fast -> out',
    ]);
    const outer = diagram(
      {
        x: ['Sequence', { values: '1:12' }],
        on: ['Sequence', { values: '(1:12) ~= 5' }],
        s: ['Subsystem', { externalActivation: true }, inner],
        y: ['Output'],
      },
      ['x -> s', 'on -> s.activation', 's -> y'],
    );
    expect((await simulateBoth(outer, { steps: 12 })).outputs.y.re.slice(6)).toEqual(expected);
  });

  it('leaves a resampler in step with the clock', async () => {
    const params = { up: 5, down: 3, coefficients: '1:10' };
    const whole = DEFINITIONS.Downsample(convolved(ramp(10), DEFINITIONS.Upsample(ramp(12), 5)), 3);
    const paused = await gated(
      'FIRResampler',
      params,
      ramp(12),
      range(12).map((n) => Number(n !== 1)),
    );
    expect(paused.slice(5)).toEqual(whole.slice(5));
  });
});

it('holds an input that a Delay or a pass-through feeds', async () => {
  const { re } = await runChain(
    [['Delay'], ['Convert', { outputType: 'input' }], ['Hold', { factor: 2 }]],
    [1, 2, 3],
  );
  expect(re).toEqual([0, 0, 1, 1, 2, 2]);
});
