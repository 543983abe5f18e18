import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { showProgress } from '../../src/cli/progress.ts';
import { CLI, scratchFolder, sigloom } from '../support/cli.ts';
import { fixturePath } from '../support/data-files.ts';
import { diagram } from '../support/models.ts';

const through = (params, rest) => diagram({ x: ['Input', params], y: ['Output'] }, ['x -> y'], rest);
const run = (folder, ...args) => sigloom(folder, 'run', 'm.json', ...args);
const outputOf = ({ stdout }) => JSON.parse(stdout).outputs.y;

describe('data in', () => {
  test('a model that sets no steps runs to the end of its file', () => {
    const result = run(
      scratchFolder({ 'm.json': through(), 'x.csv': 'level\n1\n2.5\n' }),
      '--input',
      'x=x.csv',
    );
    expect([outputOf(result).re, result.stderr]).toEqual([[1, 2.5], '']);
  });

  test('too short a file is refused, unless the steps are auto', () => {
    const folder = scratchFolder({ 'm.json': through({}, { simulation: { steps: 5 } }), 'x.csv': '1\n2\n' });
    expect(run(folder, '--input', 'x=x.csv').stderr).toContain(
      'x.csv has 2 samples for x, and the run needs 5',
    );
    expect(outputOf(run(folder, '--input', 'x=x.csv', '--steps', 'auto')).re).toEqual([1, 2]);
  });

  test('an ambiguous file names the option that settles it', () => {
    const folder = scratchFolder({ 'm.json': through(), 'x.csv': '1,5\n2,5\n' });
    expect(run(folder, '--input', 'x=x.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--read x.decimal=point (or comma)'),
    });
    expect(outputOf(run(folder, '--input', 'x=x.csv', '--read', 'x.decimal=comma')).re).toEqual([1.5, 2.5]);
  });

  test.each(['Q15', 'int16'])('a 16-bit WAV gives its bits to %s', (dataType) => {
    const result = run(
      scratchFolder({ 'm.json': through({ dataType }) }),
      '--input',
      `x=${fixturePath('pcm16.wav')}`,
      '--read',
      'x.columns=2',
    );
    expect(outputOf(result).storedRe).toEqual(['-32768', '4096', '24576']);
    expect(result.stderr).toContain('Its rate is 8 kHz');
  });

  test('64-bit integers arrive exactly', () => {
    const result = run(
      scratchFolder({ 'm.json': through({ dataType: 'int64' }) }),
      '--input',
      `x=${fixturePath('wide.npy')}`,
    );
    expect(outputOf(result).storedRe).toEqual([
      '9223372036854775807',
      '-9223372036854775808',
      '9007199254740993',
    ]);
  });

  test.each([[['h = 0', 'g = 2 * h']], [['g = 2 * h']]])(
    '--load gives a matrix to the context %j',
    (context) => {
      const model = diagram({ c: ['Constant', { value: 'g' }], y: ['Output'] }, ['c -> y'], { context });
      const result = run(
        scratchFolder({ 'm.json': model, 'h.txt': '1 2\n3 4' }),
        '--load',
        'h=h.txt',
        '--steps',
        '1',
      );
      expect(outputOf(result).re).toEqual([
        [
          [2, 4],
          [6, 8],
        ],
      ]);
    },
  );

  test('check reads the files too', () => {
    const model = diagram({ c: ['Constant', { value: 'h(2)' }], y: ['Output'] }, ['c -> y']);
    const folder = scratchFolder({ 'm.json': model, 'h.txt': '1 2' });
    expect(sigloom(folder, 'check', 'm.json', '--load', 'h=h.txt').stdout).toContain('no errors');
  });

  test('a file past the limit is refused unread', () => {
    const folder = scratchFolder({ 'm.json': '' });
    truncateSync(join(folder, 'm.json'), 2 ** 32);
    expect(run(folder).stderr).toContain('has 4096 MiB, and the limit is 256 MiB');
  });
});

/** Two steps of each: Q15, a complex 2×3 matrix, an int64, a boolean, and a vector of three singles. */
const RESULTS = diagram(
  {
    a: ['Sequence', { values: '[0.5 -1]', outputType: 'Q15' }],
    b: ['Constant', { value: '[1 2 3; 4 5 6i]' }],
    c: ['Sequence', { values: '[2^63 -2]', outputType: 'int64' }],
    d: ['Sequence', { values: '[1 0]', outputType: 'boolean' }],
    e: ['Constant', { value: '[0.25; 0.5; -2]', outputType: 'single' }],
    ...Object.fromEntries(['q', 'm', 'wide', '2 flags', 'v'].map((id) => [id, ['Output']])),
  },
  ['a -> q', 'b -> m', 'c -> wide', 'd -> 2 flags', 'e -> v'],
  { simulation: { sampleRate: 8000, steps: 2 } },
);
const python = ['python3', '/usr/bin/python3'].find(
  (command) => spawnSync(command, ['-c', 'import scipy']).status === 0,
);

describe('data out', () => {
  test('SciPy and NumPy read our files', ({ skip }) => {
    skip(
      !python,
      'SciPy is not installed, so it cannot read our files back. On Debian: apt-get install python3-scipy',
    );
    const folder = scratchFolder({ 'm.json': RESULTS });
    const files = {
      'all.mat': [],
      'all.npz': [],
      'm.npy': ['--signal', 'm'],
      'q.wav': ['--signal', 'q'],
      'v.wav': ['--signal', 'v'],
      'v24.wav': ['--signal', 'v', '--wav', 'pcm24'],
    };
    const messages = Object.entries(files).map(([name, args]) => run(folder, '--out', name, ...args).stderr);
    expect(messages).toEqual(['', '', '', '', '', expect.stringContaining('clipped 2 values')]);
    const script = fileURLToPath(new URL('../data/read-back.py', import.meta.url));
    const { stdout, stderr } = spawnSync(python, [script, ...Object.keys(files)], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    const twice = (sample) => [sample, sample];
    const [re, im] = [
      [
        [1, 2, 3],
        [4, 5, 0],
      ],
      [
        [0, 0, 0],
        [0, 0, 6],
      ],
    ];
    const matrix = { type: 'complex128', re: twice(re), im: twice(im) };
    const vector = { type: 'float32', re: twice([0.25, 0.5, -2]) };
    expect(JSON.parse(stdout)).toMatchObject({
      'all.mat': {
        q: { type: 'float64', re: [[0.5], [-1]] },
        q_stored: { type: 'int16', re: [[16384], [-32768]] },
        q_rate: { re: [[8000]] },
        m: { re: re.map((row) => row.map(twice)), im: im.map((row) => row.map(twice)) },
        wide: { type: 'int64', re: [['9223372036854775807'], ['-2']] },
        x2_flags: { re: [[1], [0]] },
        v: vector,
      },
      'all.npz': {
        q: { re: [0.5, -1] },
        q_stored: { type: 'int16', re: [16384, -32768] },
        q_rate: { re: 8000 },
        wide: { re: ['9223372036854775807', '-2'] },
        x2_flags: { type: 'bool', re: [true, false] },
        v: vector,
      },
      'm.npy': matrix,
      'q.wav': { type: 'int16', rate: 8000, re: [16384, -32768] },
      'v.wav': vector,
      'v24.wav': { re: twice([2 ** 29, 2 ** 30, -(2 ** 31)]) },
    });
  });

  test.each(['csv', 'mat', 'npy', 'npz'])('a matrix signal comes back from %s', (format) => {
    const back = diagram({ m: ['Input', { shape: '[2 3]', complex: true }], y: ['Output'] }, ['m -> y']);
    const folder = scratchFolder({ 'm.json': RESULTS, 'back.json': back });
    run(folder, '--out', `r.${format}`, ...(format === 'npy' ? ['--signal', 'm'] : []));
    const { re, im } = outputOf(sigloom(folder, 'run', 'back.json', '--input', `m=r.${format}`));
    expect([re.length, re[1], im[1]]).toEqual([
      2,
      [
        [1, 2, 3],
        [4, 5, 0],
      ],
      [
        [0, 0, 0],
        [0, 0, 6],
      ],
    ]);
  });

  test.each([
    ['sfix10_En2', '[-0.25 3+1i]', '3ff 000 00c 004'],
    ['sfix70', '[-1 2^64]', '3fffffffffffffffff 010000000000000000'],
    ['single', '[1 -2]', '3f800000 c0000000'],
  ])('hex of %s', (outputType, values, words) => {
    const folder = scratchFolder({
      'm.json': diagram({ s: ['Sequence', { values, outputType }], y: ['Output'] }, ['s -> y']),
    });
    expect(run(folder, '--format', 'hex', '--steps', '2').stdout).toBe(`${words.replaceAll(' ', '\n')}\n`);
  });

  test('a format for one signal asks which, and leaves the old file', () => {
    const folder = scratchFolder({ 'm.json': RESULTS, 'r.npy': 'old' });
    expect(run(folder, '--out', 'r.npy').stderr).toContain('--signal q');
    expect([readdirSync(folder), readFileSync(join(folder, 'r.npy'), 'utf8')]).toEqual([
      ['m.json', 'r.npy'],
      'old',
    ]);
  });

  const ramp = diagram({ s: ['Sine'], y: ['Output'] }, ['s -> y']);

  test('too long a result for JSON is refused before the run', () => {
    expect(run(scratchFolder({ 'm.json': ramp }), '--steps', '1e7 + 1').stderr).toContain(
      'at most 10000000. Use --format csv',
    );
  });

  test('CSV longer than the heap is streamed', () => {
    const folder = scratchFolder({ 'm.json': ramp });
    const args = ['--max-old-space-size=40', CLI, 'run', 'm.json', '--steps', '2.5e6', '--out', 'r.csv'];
    expect(spawnSync(process.execPath, args, { cwd: folder }).status).toBe(0);
    const text = readFileSync(join(folder, 'r.csv'));
    expect(text.length).toBeGreaterThan(40 * 2 ** 20);
    expect(text.subarray(-60).toString()).toMatch(/\n2499999,\S+\n$/);
  });

  test('Ctrl+C leaves the old file, and nothing else', async () => {
    const folder = scratchFolder({ 'm.json': ramp, 'r.csv': 'old' });
    const child = spawn(process.execPath, [CLI, 'run', 'm.json', '--steps', '1e9', '--out', 'r.csv'], {
      cwd: folder,
    });
    try {
      await vi.waitUntil(
        () =>
          readdirSync(folder).some(
            (name) => name.endsWith('.partial') && readFileSync(join(folder, name)).length > 0,
          ),
        60_000,
      );
    } finally {
      child.kill('SIGINT');
    }
    await once(child, 'exit');
    expect([readdirSync(folder), readFileSync(join(folder, 'r.csv'), 'utf8')]).toEqual([
      ['m.json', 'r.csv'],
      'old',
    ]);
  });

  test.each([
    [true, ['\r\x1b[K25% of 1,000 steps, about 6 s left', '\r\x1b[K']],
    [false, []],
  ])('progress, where a terminal is %s', (isTTY, expected) => {
    const [written, running] = [[], { step: 250, steps: 1000 }];
    let time = 0;
    const hide = showProgress(running, { isTTY, write: (text) => written.push(text) }, () => time);
    for (time of [100, 2000, 2010]) running.onAdvance();
    hide();
    expect(written).toEqual(expected);
  });
});
