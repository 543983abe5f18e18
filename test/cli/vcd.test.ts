import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, sigloom } from '../support/cli.ts';
import { series } from '../support/hardware.ts';
import { diagram } from '../support/models.ts';

const SECONDS = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12, fs: 1e-15 };

/** Each variable's changes as [nanoseconds, value], by its path. Bits are read as unsigned. */
function changesIn(text) {
  const [header, body] = text.split('$enddefinitions $end');
  const [, count, unit] = /\$timescale\s+(\d+)\s*(\w+)/.exec(header);
  const [path, byCode, changes] = [[], new Map(), {}];
  for (const [, keyword, words] of header.matchAll(/^\$(scope|upscope|var) (.*)$/gm)) {
    const parts = words.split(' ');
    if (keyword === 'scope') path.push(parts[1]);
    else if (keyword === 'upscope') path.pop();
    else byCode.set(parts[2], (changes[[...path.slice(1), parts[3]].join('.')] = []));
  }
  let time;
  for (const line of body.split('\n').filter((each) => each && !each.startsWith('$'))) {
    const [value, code] = /^[br]/.test(line) ? line.split(' ') : [`b${line[0]}`, line.slice(1)];
    if (line.startsWith('#')) time = Math.round(Number(code) * count * SECONDS[unit] * 1e9);
    else
      byCode
        .get(code)
        .push([
          time,
          value[0] === 'b' ? BigInt(`0${value}`) : Number(value.slice(1).replace('inf', 'Infinity')),
        ]);
  }
  return changes;
}

const model = diagram(
  {
    strobe: ['Pulse', { period: 3, width: 2 }],
    wide: ['Sequence', { values: '[-1 -1 2^68 5]', outputType: 'sfix70' }],
    level: ['Sequence', { values: '[0.1 -Inf NaN 1e-300]' }],
    pair: ['Constant', { value: '[0.5-0.25i 0]', outputType: 'sfix4_En2' }],
    many: ['Constant', { value: '1:100', outputType: 'uint8' }],
    slow: ['Counter', { sampleRate: 20e6 }],
    'my analyzer': ['LogicAnalyzer', { inputs: 6, labels: ', , $end of <it>, , 2nd' }],
    count: ['Output'],
  },
  [
    'strobe -> my analyzer.in1',
    'wide -> my analyzer.in3',
    'level -> my analyzer.in4',
    'pair -> my analyzer.in5',
    'many -> my analyzer.in6',
    'slow -> count',
  ],
  { simulation: { sampleRate: 40e6, steps: 4 } },
);
model.wires[2].name = 'strobe';

const expected = {
  count: [
    [0, 0n],
    [50, 1n],
  ],
  'my_analyzer.strobe': [
    [0, 1n],
    [50, 0n],
    [75, 1n],
  ],
  'my_analyzer.end_of_it': [
    [0, 2n ** 70n - 1n],
    [50, 2n ** 68n],
    [75, 5n],
  ],
  'my_analyzer.strobe_2': [
    [0, 0.1],
    [25, -Infinity],
    [50, NaN],
    [75, 1e-300],
  ],
  'my_analyzer._2nd_1_re': [[0, 2n]],
  'my_analyzer._2nd_1_im': [[0, 15n]],
  'my_analyzer._2nd_2_re': [[0, 0n]],
  'my_analyzer._2nd_2_im': [[0, 0n]],
  ...Object.fromEntries(series(100, (i) => [`my_analyzer.many_${i + 1}`, [[0, BigInt(i + 1)]]])),
};

test('run writes each change of each signal as VCD', () => {
  const { status, stdout } = sigloom(scratchFolder({ 'm.json': model }), 'run', 'm.json', '--format', 'vcd');
  expect(status).toBe(0);
  expect(changesIn(stdout)).toEqual(expected);
  expect(stdout).toMatch(/\$timescale 1 ns \$end[^]*\n#100\n$/);
});

test("GTKWave's reader finds the same changes", ({ skip }) => {
  skip(
    spawnSync('vcd2fst', ['--help']).error !== undefined,
    'vcd2fst is not installed; it comes with GTKWave',
  );
  const cwd = scratchFolder({ 'm.json': model });
  expect(sigloom(cwd, 'run', 'm.json', '--out', 'm.vcd').status).toBe(0);
  expect(spawnSync('vcd2fst', ['m.vcd', 'm.fst'], { cwd }).status).toBe(0);
  expect(spawnSync('fst2vcd', ['-f', 'm.fst', '-o', 'back.vcd'], { cwd }).status).toBe(0);
  expect(changesIn(readFileSync(join(cwd, 'back.vcd'), 'utf8'))).toEqual(expected);
});

test('a period that no decimal unit divides does not drift over a long run', () => {
  const clock = diagram({ tick: ['Pulse', { period: 44100 }], y: ['Output'] }, ['tick -> y'], {
    simulation: { sampleRate: 44100, steps: 100_000 },
  });
  const { stdout } = sigloom(scratchFolder({ 'm.json': clock }), 'run', 'm.json', '--format', 'vcd');
  expect(changesIn(stdout).y.map(([time]) => time)).toEqual([0, 22676, 1e9, 1e9 + 22676, 2e9, 2e9 + 22676]);
});

test('a model that records nothing is refused', () => {
  const folder = scratchFolder({ 'm.json': diagram({ x: ['Pulse'] }) });
  const { status, stderr } = sigloom(folder, 'run', 'm.json', '--format', 'vcd');
  expect([status, stderr]).toEqual([1, expect.stringContaining('LogicAnalyzer')]);
});
