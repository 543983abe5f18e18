// Times an SVD, a pseudo-inverse and a solve at each step, against a Python loop that calls NumPy for them.
// Usage: npm run build:library && node bench/linear-algebra-speed.mjs   (PYTHON names a Python with NumPy)
import { execFileSync } from 'node:child_process';
import { simulate } from '../dist/lib/index.js';

const REPEATS = 3;
const CASES = [
  { order: 4, steps: 30_000 },
  { order: 16, steps: 2000 },
  { order: 64, steps: 60 },
];

const NUMPY = `
import sys, time, numpy as np
order, steps = map(int, sys.argv[1:])
inputs = np.random.default_rng(1).standard_normal((steps, order, order))
b = np.ones((order, 1))
start = time.process_time()
for a in inputs:
    np.linalg.svd(a), np.linalg.pinv(a), np.linalg.solve(a, b)
print(time.process_time() - start)
`;

function numpySeconds(order, steps) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  return Number(execFileSync(process.env.PYTHON ?? 'python3', ['-c', NUMPY, order, steps], { env }));
}

async function sigloomSeconds(order, steps) {
  const blocks = [
    { id: 'a', type: 'Noise', params: { shape: `[${order} ${order}]` } },
    { id: 'b', type: 'Constant', params: { value: `ones(${order}, 1)` } },
    { id: 'svd', type: 'SVD' },
    { id: 'pinv', type: 'PseudoInverse' },
    { id: 'solve', type: 'Solve' },
  ];
  const wires = ['svd.in', 'pinv.in', 'solve.A'].map((to) => ({ from: 'a.out', to }));
  wires.push({ from: 'b.out', to: 'solve.B' });
  for (const [i, from] of ['svd.S', 'pinv.out', 'solve.X'].entries()) {
    blocks.push({ id: `y${i}`, type: 'Output' });
    wires.push({ from, to: `y${i}.in` });
  }
  const start = process.cpuUsage();
  await simulate({ format: 'sigloom', version: 1, blocks, wires }, { steps });
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

for (const { order, steps } of CASES) {
  let [ours, theirs] = [Infinity, Infinity];
  for (let i = 0; i < REPEATS; i++) {
    ours = Math.min(ours, await sigloomSeconds(order, steps));
    theirs = Math.min(theirs, numpySeconds(order, steps));
  }
  const perStep = (seconds) => `${((1e6 * seconds) / steps).toFixed(0)} µs`;
  console.log(
    `${order}×${order}: ${perStep(ours)} a step, NumPy ${perStep(theirs)}, ratio ${(ours / theirs).toFixed(2)}`,
  );
}
