// Measures Sigloom beside its peers. Usage: npm run bench [-- NAME-PREFIX...]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { againstC } from './against-c.mjs';
import { againstPython } from './against-python.mjs';
import { reportScaling } from './scaling.mjs';

const PAIRS = 5;

const prefixes = process.argv.slice(2);
const wanted = (name) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix));
const duration = (seconds) =>
  seconds < 1e-6 ? `${(seconds * 1e9).toFixed(1)} ns` : `${(seconds * 1e6).toFixed(1)} µs`;

const folder = mkdtempSync(join(tmpdir(), 'sigloom-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}. Time for each step; the median of ${PAIRS} pairs.`,
);
for (const { name, peer, target, available, prepare } of [...againstC, ...againstPython].filter((each) =>
  wanted(each.name),
)) {
  if (!available()) {
    console.log(`${name.padEnd(22)}skipped: ${peer} is not installed`);
    continue;
  }
  const { ours, theirs } = await prepare(folder);
  const pairs = [];
  while (pairs.length < PAIRS) pairs.push([await ours(), theirs()]);
  const [a, b] = pairs.sort((x, y) => x[0] / x[1] - y[0] / y[1])[PAIRS >> 1];
  const verdict = `${(a / b).toFixed(2)}× (target ${target}${a / b > target ? ', missed' : ''})`;
  console.log(
    `${name.padEnd(22)}${duration(a).padStart(10)}   ${peer.padEnd(10)}${duration(b).padStart(10)}   ${verdict}`,
  );
}
if (wanted('scaling')) reportScaling();
