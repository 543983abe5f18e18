import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test as anyTest } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { command, expectMatch, exported, runBench, STRICT } from '../support/c-build.ts';
import { scratchFolder, sigloom } from '../support/cli.ts';
import { diagram, errorsOf } from '../support/models.ts';
import { HAS_LAPACK } from '../support/c-tools.ts';

const test = anyTest.runIf(HAS_LAPACK);

const chain = (blocks, rest) => {
  const ids = Object.keys(blocks);
  return diagram(
    blocks,
    ids.slice(1).map((id, i) => `${ids[i]} -> ${id}`),
    { simulation: { steps: 24 }, ...rest },
  );
};

const HALF = chain(
  {
    x: ['Input', { dataType: 'fixdt(1,12,0)' }],
    scale: ['Gain', { gain: 1.5, outputType: 'int8', rounding: 'convergent', overflow: 'saturate' }],
    slow: ['Downsample', { factor: 2 }],
    y: ['Output'],
  },
  { name: 'Half rate' },
);

describe('sigloom export', () => {
  test('make test passes, and fails once the code is changed', async () => {
    const folder = scratchFolder({ 'half.json': HALF });
    expect(sigloom(folder, 'export', 'half.json', '--to', 'c', '--out', 'new/c').stdout).toContain(
      '24 steps',
    );
    const make = () =>
      command(join(folder, 'new/c'), 'make', ['clean', 'test', `CFLAGS=${STRICT.join(' ')}`]);
    expect(await make()).toEqual({
      failed: false,
      output: expect.stringContaining('PASS: 12 numbers in 24 steps'),
    });
    const source = join(folder, 'new/c/half_rate.c');
    writeFileSync(source, readFileSync(source, 'utf8').replace(/: 127\b/, ': 126'));
    expect(await make()).toEqual({
      failed: true,
      output: expect.stringMatching(/y\[0\] is 126, and in the simulation 127/),
    });
  });

  test('a folder that cannot be made is reported', () => {
    const folder = scratchFolder({ 'half.json': HALF });
    expect(sigloom(folder, 'export', 'half.json', '--out', 'half.json').stderr).toContain('it is a file');
  });
});

test('a program that calls the model gets the worked results', async () => {
  const main = `#include <stdio.h>
    #include "half_rate.h"
    int main(void) {
      const int16_t samples[] = {3, 0, 5, 0, -2000, 0, 2048};
      half_rate_state s;
      half_rate_outputs out;
      half_rate_init(&s);
      for (int n = 0; n < 7; n++) {
        const half_rate_inputs in = {samples[n]};
        if (half_rate_step(&s, &in, &out) == HALF_RATE_INPUT_OUT_OF_RANGE) printf("refused ");
        else if (out.y_count) printf("%d ", out.y);
      }
      printf("%d at %d", (int)s.events.scale_overflow.count, (int)s.events.scale_overflow.first_step);
    }`;
  const folder = scratchFolder({ ...Object.fromEntries((await exported(HALF)).files), 'main.c': main });
  expect((await command(folder, 'gcc', [...STRICT, '-pedantic', 'main.c', 'half_rate.c'])).output).toBe('');
  // 4.5 and 7.5 round to even, and -3000 saturates.
  expect((await command(folder, './a.out', [])).output).toBe('4 8 -128 refused 1 at 4');
});

describe('the bench fails on', () => {
  const matrix = ['Input', { shape: '[3 3]' }];
  const SVD = diagram({ a: matrix, svd: ['SVD'], u: ['Output'] }, ['a -> svd', 'svd.U -> u'], {
    simulation: { steps: 2 },
  });
  const FFT = chain({ a: matrix, fft: ['FFT'], y: ['Output'] });
  const TANH = chain({ x: ['Input'], f: ['MatrixExpression', { expression: 'tanh(u1)' }], y: ['Output'] });
  TANH.wires[0].to = 'f.in1';

  test.concurrent.each([
    ['a missed overflow', HALF, 'half_rate.c', /sl_count\(.*/, '', 'scale_overflow happened 0 times'],
    ['a sample that is left out', HALF, 'half_rate.c', 'y_count = 1', 'y_count = 0', 'y has 0 samples'],
    ['another math function', TANH, 'model.c', 'tanh(', 'tanh(1.000001 * ', 'never took tanh'],
    [
      'an FFT that is slightly off',
      FFT,
      'sl_fft.c',
      '1.5707963267948966',
      '1.57079632679',
      'output 1 of sl_fft',
    ],
    [
      'wrong singular vectors',
      SVD,
      'sl_svd.c',
      'out[2], SL_ADJOINT',
      'out[2], SL_PLAIN',
      'sl_svd do not fit',
    ],
  ])('%s', async (_, model, file, right, wrong, message) => {
    const files = new Map((await exported(model)).files);
    files.set(file, files.get(file).replace(right, wrong));
    expect(await runBench(files)).toEqual({ failed: true, output: expect.stringContaining(message) });
  });
});

test.concurrent("users' text stays in names and comments", async () => {
  const ids = [
    '*/ #error /*',
    'end\\',
    'what??/',
    'a\n#error',
    '"%s"',
    'int',
    'errno',
    'NULL',
    't1',
    'sin',
    '信号',
    '2',
    'sl_wrap',
    'a b',
    'a_b',
    'x_count',
    'bench_run',
  ];
  // An id has no slash, but a subsystem puts one between two.
  const usable = ids.map((id) => id.replaceAll('/', ''));
  const model = diagram({ x: ['Input', { dataType: 'int8' }] }, [], {
    name: ids.join(' '),
    simulation: { steps: 8 },
  });
  for (const id of usable) {
    model.blocks.push({
      id: `${id} `,
      type: 'Gain',
      params: { outputType: 'int8', gain: 2, overflow: 'error' },
    });
    model.blocks.push({ id, type: 'Output' });
    model.wires.push({ from: 'x.out', to: `${id} .in` }, { from: `${id} .out`, to: `${id}.in` });
  }
  const inner = diagram({ '* #error': ['Noise'], out: ['OutPort'] }, ['* #error -> out']);
  const outer = diagram(
    {
      '??': ['Subsystem', undefined, inner],
      '*': ['Subsystem', undefined, inner],
      p: ['Output'],
      q: ['Output'],
    },
    ['?? -> p', '* -> q'],
  );
  model.blocks.push(...outer.blocks);
  model.wires.push(...outer.wires);
  const { files } = await expectMatch(model);
  expect([...files.keys()].join('')).toMatch(/^[\w.]+$/);
});

test.concurrent('subsystems, rates that are not multiples, files and settings', async () => {
  const inner = chain({
    in: ['InPort'],
    up: ['Upsample', { factor: 3 }],
    down: ['Downsample', { factor: 2 }],
    out: ['OutPort'],
  });
  const data = { shape: [2, 1], complex: true, encoding: 'int8', base64: btoa('varied bytes') };
  const model = chain({
    x: ['Input', { dataType: 'fixdt(0,256,3)' }],
    resampler: ['Subsystem', undefined, inner],
    y: ['Output'],
  });
  const sources = [
    ...['zeros', 'repeat', 'hold'].map((afterEnd) => ['FileSource', { data, afterEnd }]),
    ['Slider'],
  ];
  sources.forEach(([type, params], n) => {
    model.blocks.push({ id: `source ${n}`, type, params }, { id: `y${n}`, type: 'Output' });
    model.wires.push({ from: `source ${n}.out`, to: `y${n}.in` });
  });
  const header = (await expectMatch(model)).files.get('model.h');
  expect(header).toContain('int64_t y[2][4];');
  expect(header).toMatch(/double source_3;.*\n +\} settings;/);
});

test.concurrent('an error that stops the simulation stops the C at the same step', async () => {
  const model = chain({
    n: ['Sequence', { values: '[1 2 300]' }],
    fit: ['Convert', { outputType: 'int8', overflow: 'error' }],
    y: ['Output'],
  });
  expect(await expectMatch(model)).toMatchObject({
    steps: 2,
    diagnostics: [{ severity: 'warning', block: 'fit', step: 2 }],
  });
});

test('a file too long for a table is refused by name', async () => {
  const data = { shape: [1, 1], encoding: 'int8', base64: btoa('x'.repeat(2 ** 22 + 1)) };
  expect(await errorsOf(exported(chain({ tape: ['FileSource', { data }], y: ['Output'] })))).toMatchObject([
    { code: 'not-exportable', block: 'tape', message: expect.stringContaining('It holds 4194305 numbers') },
  ]);
});

test('a block that cannot be exported is refused by name', async () => {
  const kernel = { name: 'Oracle', bind: () => () => 0 };
  const oracle = {
    ...standardBlocks.find(({ type }) => type === 'Convert'),
    type: 'Oracle',
    output: (k, { inputs, outputs }) => k.call(kernel, [inputs.in], [outputs.out]),
  };
  const model = chain({ x: ['Input'], delphi: ['Oracle', { outputType: 'double' }], y: ['Output'] });
  expect(await errorsOf(exported(model, {}, [...standardBlocks, oracle]))).toMatchObject([
    {
      code: 'not-exportable',
      block: 'delphi',
      message: expect.stringContaining('delphi: Its kernel, Oracle, has no C'),
    },
  ]);
  expect((await errorsOf(exported(diagram({ c: ['Constant'] }))))[0].message).toContain(
    'Wire a signal to an Output',
  );
});

test.concurrent(
  'an Input that takes its rate from its activation says how many samples it needs',
  async () => {
    const model = diagram(
      {
        gate: ['Sequence', { values: '[1 1 0]', outputType: 'boolean' }],
        up: ['Upsample', { factor: 5 }],
        down: ['Downsample', { factor: 2 }],
        x: ['Input', { dataType: 'fixdt(1,10,3)', shape: '[2 1]', externalActivation: true }],
        y: ['Output'],
      },
      ['gate -> up', 'up -> down', 'down -> x.activation', 'x -> y'],
      { simulation: { steps: 9 } },
    );
    expect((await expectMatch(model)).files.get('model.h')).toContain('a step has 2 or 3 samples');
  },
);
