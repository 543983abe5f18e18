// Shows that a long run of a 4×4 SVD takes no more memory than a short one, apart from what it logs.
// Usage: npm run build:library && node bench/svd-memory.mjs
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { simulate } from '../dist/lib/index.js';

/** The short run is long enough for the JavaScript heap and the optimizing compilers to settle. */
const [SHORT, LONG] = [200_000, 1_200_000];
/** A leak of one number at each step would be 8 bytes. */
const MOST_BYTES_PER_STEP = 4;

const model = {
  format: 'sigloom',
  version: 1,
  blocks: [
    { id: 'a', type: 'Noise', params: { shape: '[4 4]' } },
    { id: 'svd', type: 'SVD' },
    { id: 's', type: 'Output' },
  ],
  wires: [
    { from: 'a.out', to: 'svd.in' },
    { from: 'svd.S', to: 's.in' },
  ],
};

async function measure(steps) {
  const { outputs } = await simulate(model, { steps });
  return { peak: process.resourceUsage().maxRSS * 1024, logged: outputs.s.re.byteLength };
}

/** A process of its own gives each run its own peak. Its young heap has a fixed size, which V8 would else vary. */
function measureApart(steps) {
  const flags = ['--min-semi-space-size=4', '--max-semi-space-size=4'];
  const result = JSON.parse(
    execFileSync(process.execPath, [...flags, fileURLToPath(import.meta.url), steps]),
  );
  const mebibytes = (bytes) => (bytes / 2 ** 20).toFixed(1);
  console.log(
    `${steps} steps: peak ${mebibytes(result.peak)} MiB, of which ${mebibytes(result.logged)} logged`,
  );
  return result.peak - result.logged;
}

if (process.argv[2]) {
  console.log(JSON.stringify(await measure(Number(process.argv[2]))));
} else {
  const [short, long] = [SHORT, LONG].map(measureApart);
  const growth = (long - short) / (LONG - SHORT);
  console.log(`Growth beyond the log: ${growth.toFixed(1)} bytes a step (limit ${MOST_BYTES_PER_STEP})`);
  process.exitCode = growth <= MOST_BYTES_PER_STEP ? 0 : 1;
}
