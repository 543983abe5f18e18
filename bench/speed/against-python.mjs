// The peers' side of each workload is in peers.py.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { chain, installed, modelOf, secondsPerStep } from './measure.mjs';

const PEERS = { gnuradio: 'GNU Radio', scipy: 'SciPy', numpy: 'NumPy' };
const SCRIPT = fileURLToPath(new URL('peers.py', import.meta.url));

/** A Python that has the module. Debian's packages go to its own, which may not be the one on the PATH. */
function pythonWith(module) {
  return [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (python) => python && installed(python, ['-c', `import ${module}`]),
  );
}

const { stream } = (await runnerImport(fileURLToPath(new URL('streamed.mjs', import.meta.url)))).module;

function workload(name, peerWork, target, steps, model, run) {
  const [module] = peerWork.split('_');
  // A setting that pins OpenBLAS to an old processor's code would flatter us.
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: '1',
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  function prepare() {
    const python = pythonWith(module);
    return {
      ours: () => secondsPerStep(model, steps, run),
      theirs: () =>
        Number(
          execFileSync(python, [SCRIPT, peerWork, String(steps)], {
            env,
            stdio: ['ignore', 'pipe', 'ignore'],
          }),
        ),
    };
  }
  return { name, peer: PEERS[module], target, available: () => pythonWith(module) !== undefined, prepare };
}

const source = (outputType) => ['Sequence', { values: '(-32:31)/256', outputType }];
const biquads = (type) =>
  chain([source(type), ['Biquad', { sections: 'repmat([0.0675 0.135 0.0675 1 -1.143 0.4128], 8, 1)' }]]);
const fir = chain([source('single'), ['FIR', { coefficients: '(1 + mod((0:63) * 37, 29)) / 1024' }]]);
const spectrum = chain([source('single'), ['Buffer', { size: 1024 }], ['WindowFcn'], ['FFT'], ['Abs']]);

const small = modelOf(
  {
    a: ['Noise', { shape: '[4 4]' }],
    b: ['Constant', { value: 'ones(4, 1)' }],
    svd: ['SVD'],
    pinv: ['PseudoInverse'],
    solve: ['Solve'],
    s: ['Output'],
    p: ['Output'],
    x: ['Output'],
  },
  [
    ['a.out', 'svd.in'],
    ['a.out', 'pinv.in'],
    ['a.out', 'solve.A'],
    ['b.out', 'solve.B'],
    ['svd.S', 's.in'],
    ['pinv.out', 'p.in'],
    ['solve.X', 'x.in'],
  ],
);

/** The matrix changes at each step, so nothing can be computed once and kept. */
const changing = [source('double'), ['Gain', { gain: 'randn(64)' }]];
const product = chain([
  ...changing,
  ['MatrixGain', { gain: 'magic(64)' }],
  ['MatrixExtractor', { rows: 1, columns: 1 }],
]);
const svd = modelOf(
  { a: ['Noise', { shape: '[64 64]', distribution: 'uniform' }], svd: ['SVD'], s: ['Output'] },
  [
    ['a.out', 'svd.in'],
    ['svd.S', 's.in'],
  ],
);

export const againstPython = [
  // GNU Radio's graphs end in a null sink, so ours are streamed. The rows marked "kept" add the cost of fresh memory.
  ...[
    ['fir-64', 'gnuradio_fir', 1, fir],
    ['biquads-single', 'gnuradio_biquads', 0.5, biquads('single')],
    ['biquads-double', 'scipy_biquads', 1, biquads('double'), 'scipy_biquads_kept'],
    ['spectrum-1024', 'gnuradio_spectrum', 1.5, spectrum],
  ].flatMap(([name, peerWork, target, model, keptWork = peerWork]) => [
    workload(name, peerWork, target, 32_000_000, model, stream),
    workload(`${name}, kept`, keptWork, target, 8_000_000, model),
  ]),
  workload('algebra-4x4', 'numpy_small', 1, 20_000, small),
  workload('product-64x64', 'numpy_product', 4, 10_000, product),
  workload('svd-64x64', 'numpy_svd', 3, 300, svd),
];
