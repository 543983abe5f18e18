// The peak memory of `sigloom run` as it streams CSV, for ever longer runs. Build first.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/lib/cli.js', import.meta.url));
const REPORT = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
const MODEL = {
  format: 'sigloom',
  version: 1,
  blocks: [
    { id: 'x', type: 'Sequence', params: { values: 'sin(1:1000)', outputType: 'Q15' } },
    { id: 'y', type: 'Output' },
  ],
  wires: [{ from: 'x.out', to: 'y.in' }],
};

for (const steps of [1e6, 1e7, 1e8]) {
  const child = spawn(process.execPath, [
    '--import',
    REPORT,
    CLI,
    'run',
    '-',
    '--format',
    'csv',
    '--steps',
    `${steps}`,
  ]);
  child.stdin.end(JSON.stringify(MODEL));
  let [bytes, report] = [0, ''];
  child.stdout.on('data', (piece) => (bytes += piece.length));
  child.stderr.on('data', (piece) => (report += piece));
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(report);
  const [written, peak] = [bytes / 2 ** 20, Number(report) / 2 ** 10].map(Math.round);
  console.log(`${steps.toLocaleString('en-US')} steps: ${written} MiB of CSV, ${peak} MiB at the peak`);
}
