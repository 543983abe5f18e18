import { describe, expect, test } from 'vitest';
import {
  acceptedCycles,
  bits,
  cyclesWhere,
  randomBits,
  randomStream,
  randomWords,
  series,
  words,
} from '../../../test/support/hardware.ts';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

const PATTERNS = ['row-elements', 'column-elements', 'rows', 'columns'];
const delivered = (samples, valid) => cyclesWhere(valid.re).map((n) => samples[n]);

describe('ComplexMultiply', () => {
  test('is exact with 64-bit words, and 0 until the pipeline fills', async () => {
    const [a, b, c, d] = series(4, (seed) => randomWords(40, seed < 2, 64, seed));
    const { p } = await runBlock(
      'ComplexMultiply',
      { stages: 5, registerInputs: true },
      { x: words('int64', a, b), y: words('uint64', c, d) },
    );
    expect(p.storedRe).toEqual(
      series(40, (n) => String(n < 6 ? 0 : a[n - 6] * c[n - 6] - b[n - 6] * d[n - 6])),
    );
    expect(p.storedIm).toEqual(
      series(40, (n) => String(n < 6 ? 0 : a[n - 6] * d[n - 6] + b[n - 6] * c[n - 6])),
    );
  });

  test('flags an overflow of either part, after rounding', async () => {
    const x = { type: 'sfix12_En2', re: [7.25, 7.5, 0, 23], im: [0, 0, -8.75, 0] };
    const { p, overflow } = await runBlock(
      'ComplexMultiply',
      { outputType: 'sfix4', rounding: 'nearest' },
      { x, y: { type: 'int8', re: [1, 1, 1, 1] } },
    );
    expect([p.re, p.im, overflow.re]).toEqual([
      [7, -8, 0, 7],
      [0, 0, 7, 0],
      [0, 1, 1, 1],
    ]);
  });
});

describe('the handshake', () => {
  const x = series(10, (n) => n + 1);
  const y = series(10, () => 1);

  test('keeps to the throughput, has an exact latency, and counts what it discards', async () => {
    const result = await runBlock(
      'ComplexMultiply',
      { handshake: true, stages: 1, registerOutputs: true, throughput: 3 },
      { x, y, inputValid: bits('1110011000') },
    );
    expect(result.readyForInput.re.join('')).toBe('0011100111');
    expect(result.outputValid.re.join('')).toBe('0010000100');
    expect(result.p.re).toEqual([0, 0, 1, 1, 1, 1, 1, 6, 6, 6]);
    expect(result.diagnostics).toMatchObject([
      { severity: 'warning', code: 'discarded', block: 'dut', count: 3, step: 1 },
    ]);
  });

  test('does not count an overflow in data that is not valid', async () => {
    const inputs = { x: [1, 1000], y: [1, 1], inputValid: bits('10') };
    expect(
      (await runBlock('ComplexMultiply', { handshake: true, outputType: 'int8' }, inputs)).diagnostics,
    ).toEqual([]);
  });

  test("takes a cycle for each of CORDIC's iterations", async () => {
    const params = { mode: 'sinCos', handshake: true, iterations: 4, registerInputs: true };
    const { outputValid } = await runBlock('CORDIC', params, { phase: x, inputValid: bits('1011000000') });
    expect(outputValid.re.join('')).toBe('0000010110');
  });

  test('a FIFO fills to its depth, and drains in order', async () => {
    const result = await runBlock(
      'FIFO',
      { depth: 3 },
      { in: x, inputValid: bits('1111101000'), readyForOutput: bits('0000011111') },
    );
    expect(result.count.re).toEqual([0, 1, 2, 3, 3, 3, 2, 2, 1, 0]);
    expect(result.readyForInput.re.join('')).toBe('1100011111');
    expect(delivered(result.out.re, result.outputValid)).toEqual([1, 2, 3, 7]);
  });
});

describe.each([
  ['row-elements', [1, 2, 3, 4, 5, 6]],
  ['column-elements', [1, 4, 2, 5, 3, 6]],
  [
    'rows',
    [
      [[1], [2], [3]],
      [[4], [5], [6]],
    ],
  ],
  [
    'columns',
    [
      [[1], [4]],
      [[2], [5]],
      [[3], [6]],
    ],
  ],
])('the pattern %s', (pattern, beats) => {
  const matrix = [
    [1, 2, 3],
    [4, 5, 6],
  ];

  test('MatrixToStream', async () => {
    const { out, outputValid } = await runBlock(
      'MatrixToStream',
      { pattern },
      { in: series(8, () => matrix), inputValid: bits('10000000') },
    );
    expect(cyclesWhere(outputValid.re)).toEqual(beats.map((_, n) => n + 1));
    expect(delivered(out.re, outputValid)).toEqual(beats);
  });

  test('StreamToMatrix', async () => {
    const { out, outputValid } = await runBlock(
      'StreamToMatrix',
      { pattern, shape: '[2 3]' },
      { in: [...beats, beats[0]] },
    );
    expect(cyclesWhere(outputValid.re)).toEqual([beats.length]);
    expect(out.re.at(-1)).toEqual(matrix);
  });
});

describe('StreamingMatrixMultiply', () => {
  const STEPS = 150;
  const indexIn = (pattern, rows, columns) => (i, j) =>
    pattern.startsWith('row') ? i * columns + j : j * rows + i;

  function stream(pattern, rows, columns, seed) {
    const random = randomStream(seed);
    const length = { rows: columns, columns: rows }[pattern] ?? 1;
    const part = () => series(STEPS, () => series(length, () => [Math.floor(random() * 16) - 8]));
    return { type: 'sfix4', re: part(), im: part() };
  }

  const elements = ({ re, im }, cycles, sign = 1) =>
    cycles.flatMap((n) => [re[n]].flat(2).map((value, i) => [value, sign * [im[n]].flat(2)[i]]));

  test.each(PATTERNS.flatMap((a, i) => PATTERNS.map((b, j) => [a, b, PATTERNS[(i + j) % 4], 4 * i + j])))(
    'multiplies %s by %s into %s under back-pressure',
    async (aPattern, bPattern, cPattern, seed) => {
      const [M, L, N] = [
        [2, 3, 4],
        [3, 2, 1],
        [1, 4, 2],
      ][seed % 3];
      const params = {
        M,
        L,
        N,
        aPattern,
        bPattern,
        cPattern,
        conjugateA: seed % 2 === 1,
        conjugateB: seed % 5 < 2,
        stages: seed % 4,
      };
      const [a, b] = [stream(aPattern, M, L, seed), stream(bPattern, L, N, seed + 50)];
      const [aValid, bValid] = [1, 2].map((salt) => randomBits(STEPS, 0.8, seed + salt).fill(0, 80));
      const readyForOutput = randomBits(STEPS, 0.5, seed + 3).fill(1, 80);
      const result = await runBlock('StreamingMatrixMultiply', params, {
        a,
        b,
        aValid,
        bValid,
        readyForOutput,
      });

      const as = elements(a, acceptedCycles(aValid, result.readyForA.re), params.conjugateA ? -1 : 1);
      const bs = elements(b, acceptedCycles(bValid, result.readyForB.re), params.conjugateB ? -1 : 1);
      const count = Math.floor(Math.min(as.length / (M * L), bs.length / (L * N)));
      const expected = series(count * M * N, () => [0, 0]);
      for (let n = 0; n < count * M * L * N; n++) {
        const [i, l, j, matrix] = [
          n % M,
          Math.floor(n / M) % L,
          Math.floor(n / M / L) % N,
          Math.floor(n / M / L / N),
        ];
        const [p, q] = as[matrix * M * L + indexIn(aPattern, M, L)(i, l)];
        const [r, s] = bs[matrix * L * N + indexIn(bPattern, L, N)(l, j)];
        const sum = expected[matrix * M * N + indexIn(cPattern, M, N)(i, j)];
        sum[0] += p * r - q * s;
        sum[1] += p * s + q * r;
      }
      expect(count).toBeGreaterThan(3);
      expect(elements(result.c, cyclesWhere(result.outputValid.re))).toEqual(expected);
      expect(cyclesWhere(result.outputValid.re).every((n) => readyForOutput[n])).toBe(true);
    },
  );

  const always = series(24, () => 1);
  const ones = { a: always, b: always, aValid: always, bValid: always };

  test.each([0, 1, 9])('runs without a gap, a cycle later for each of %i stages', async (stages) => {
    const { outputValid, diagnostics } = await runBlock('StreamingMatrixMultiply', { stages }, ones);
    expect(outputValid.re).toEqual(series(24, (n) => Number(n >= 4 + stages)));
    expect(diagnostics).toEqual([]);
  });

  test('takes at least `throughput` cycles for a matrix', async () => {
    const { outputValid, readyForA } = await runBlock('StreamingMatrixMultiply', { throughput: 7 }, ones);
    expect(readyForA.re.join('')).toBe('111000111100011110001111');
    expect(outputValid.re.join('')).toBe('000011110001111000111100');
  });

  test('flags the rows that overflow, and gives a conjugated unsigned factor a sign', async () => {
    const inputs = {
      a: { type: 'uint8', re: [0, 0, 0, 0], im: [1, 200, 0, 0] },
      b: { type: 'uint8', re: series(4, () => [[1], [0]]) },
      aValid: bits('1100'),
      bValid: bits('1000'),
    };
    const params = { M: 2, L: 1, N: 2, bPattern: 'rows', cPattern: 'rows', conjugateA: true };
    expect((await runBlock('StreamingMatrixMultiply', params, inputs)).c.im.slice(2)).toEqual([
      [[-1], [0]],
      [[-200], [0]],
    ]);
    expect(
      (await runBlock('StreamingMatrixMultiply', { ...params, outputType: 'int8' }, inputs)).overflow.re,
    ).toEqual([0, 0, 0, 1]);
  });

  test('says what shape a pattern needs', async () => {
    const [error] = await errorsOf(runBlock('StreamingMatrixMultiply', { L: 3, aPattern: 'rows' }, ones));
    expect(error).toMatchObject({ port: 'a', message: expect.stringContaining('3×1 at a time') });
  });
});
