// Each diagram is also written in C. The two must give the same samples before they are timed.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '../../dist/lib/index.js';
import { installed, range, secondsPerStep } from './measure.mjs';

const CHECKED_STEPS = 200;
const TIMED_STEPS = 4_000_000;

/** How one number format is written in a model and in C. The source repeats (-32:31)/256. */
function format(word) {
  if (word === 'double' || word === 'single') {
    const c = word === 'single' ? 'float' : word;
    return {
      c,
      type: word,
      cast: {},
      source: `((i & 63) - 32) / (${c})256`,
      coefficient: (v) => `(${c})${v}`,
      scale: 1,
      narrow: (e) => e,
      sum: (e) => e,
      helpers: '',
    };
  }
  const type = `fixdt(1,${word},${word - 1})`;
  const high = 2 ** (word - 1) - 1;
  return {
    c: 'long',
    type,
    coefficientType: `fixdt(1,${word},${word - 2})`,
    cast: { outputType: type, rounding: 'nearest', overflow: 'saturate' },
    source: `((i & 63) - 32) * ${2 ** (word - 9)}L`,
    coefficient: (v) => `${Math.round(v * 2 ** (word - 2))}L`,
    scale: 2 ** (word - 1),
    narrow: (e) => `saturate((${e} + ${2 ** (word - 3)}L) >> ${word - 2})`,
    sum: (e) => `saturate(${e})`,
    helpers: `long overflows; static inline long saturate(long v) {
      if (__builtin_expect(v > ${high}L || v < -${high + 1}L, 0)) { overflows++; return v < 0 ? -${high + 1}L : ${high}L; } return v; }`,
  };
}

/** Eight biquads drawn from 80 Gain, Sum and Delay blocks: feedback one sample at a time. */
function drawnFilter(word) {
  const f = format(word);
  const coefficients = [0.0675, 0.135, 0.0675, 1.143, -0.4128];
  const [blocks, wires] = [[], []];
  let [last, state, step] = ['x', '', ''];
  for (const s of range(8)) {
    const [sum, z] = [`sum${s}`, range(4).map((i) => `z${s}_${i}`)];
    const taps = [last, ...z];
    blocks.push(
      { id: sum, type: 'Sum', params: { signs: '+++++', ...f.cast } },
      ...z.map((id) => ({ id, type: 'Delay' })),
    );
    taps.forEach((tap, i) => {
      blocks.push({
        id: `g${s}_${i}`,
        type: 'Gain',
        params: { gain: coefficients[i], gainType: f.coefficientType, ...f.cast },
      });
      wires.push([tap, `g${s}_${i}.in`], [`g${s}_${i}`, `${sum}.in${i + 1}`]);
    });
    [last, z[0], sum, z[2]].forEach((from, i) => wires.push([from, `${z[i]}.in`]));
    state += z.map((id) => `${f.c} ${id} = 0;`).join('');
    step += `${f.c} ${sum} = ${f.sum(taps.map((tap, i) => f.narrow(`${tap} * ${f.coefficient(coefficients[i])}`)).join(' + '))};
      ${z[1]} = ${z[0]}; ${z[0]} = ${last}; ${z[3]} = ${z[2]}; ${z[2]} = ${sum};`;
    last = sum;
  }
  return { f, blocks, wires, last, state, step };
}

/** One FIR block of 64 taps, with a full-precision accumulator: 70 bits for Q31. */
function fir(word) {
  const f = format(word);
  const taps = range(64).map((i) => (1 + ((i * 37) % 29)) / 1024);
  return {
    f,
    blocks: [
      {
        id: 'fir',
        type: 'FIR',
        params: { coefficients: `[${taps}]`, coefficientType: f.coefficientType, ...f.cast },
      },
    ],
    wires: [['x', 'fir.in']],
    last: 'fir',
    state: `static ${f.c} line[128], h[64] = {${taps.map(f.coefficient)}}; int at = 0;`,
    step: `at = (at - 1) & 63; line[at] = line[at + 64] = x; ${word === 32 ? '__int128' : f.c} acc = 0;
      for (int k = 0; k < 64; k++) acc += h[k] * line[at + k]; ${f.c} fir = ${f.narrow('acc')};`,
  };
}

const DIAGRAMS = {
  'drawn-double': drawnFilter('double'),
  'drawn-q15': drawnFilter(16),
  'drawn-q31': drawnFilter(32),
  'fir-single': fir('single'),
  'fir-q15': fir(16),
  'fir-q31': fir(32),
};

const modelOf = ({ f, blocks, wires, last }) =>
  JSON.parse(
    JSON.stringify({
      format: 'sigloom',
      version: 1,
      simulation: { sampleRate: 1, steps: CHECKED_STEPS },
      blocks: [
        { id: 'x', type: 'Sequence', params: { values: '(-32:31)/256', outputType: f.type } },
        ...blocks,
        { id: 'y', type: 'Output' },
      ],
      wires: [...wires, [last, 'y.in']].map(([from, to]) => ({ from: `${from}.out`, to })),
    }),
  );

const programOf = ({ f, state, step, last }) => `#include <stdio.h>
#include <stdlib.h>
#include <time.h>
${f.helpers}
int main(int argc, char **argv) { int n = atoi(argv[1]); ${f.c} *y = malloc(n * sizeof *y); ${state} clock_t start = clock();
  for (int i = 0; i < n; i++) { ${f.c} x = ${f.source}; ${step} y[i] = ${last}; }
  printf("%f", (clock() - start) * 1e9 / CLOCKS_PER_SEC / n);
  for (int i = 0; i < ${CHECKED_STEPS}; i++) printf(" %.17g", y[i] / ${f.scale}.0); }`;

async function prepare(name, diagram, folder) {
  writeFileSync(join(folder, `${name}.c`), programOf(diagram));
  execFileSync('gcc', ['-O2', `${name}.c`, '-o', name], { cwd: folder });
  const runC = (steps) =>
    execFileSync(join(folder, name), [String(steps)])
      .toString()
      .split(' ')
      .map(Number);
  const model = modelOf(diagram);
  const samples = (await simulate(model)).outputs.y.re;
  const tolerance = { double: 1e-13, single: 1e-6 }[diagram.f.type] ?? 0;
  if (
    !runC(CHECKED_STEPS)
      .slice(1)
      .every((v, i) => Math.abs(v - samples[i]) <= tolerance)
  )
    throw new Error(`${name}: samples differ from C`);
  return { ours: () => secondsPerStep(model, TIMED_STEPS), theirs: () => runC(TIMED_STEPS)[0] / 1e9 };
}

export const againstC = Object.entries(DIAGRAMS).map(([name, diagram]) => ({
  name,
  peer: 'gcc -O2',
  target: 1.5,
  available: () => installed('gcc', ['--version']),
  prepare: (folder) => prepare(name, diagram, folder),
}));
