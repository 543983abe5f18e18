// Times `sigloom optimize` on the three fixed-point examples, with one worker and with one for each core. Build first.
import { execFileSync } from 'node:child_process';

function optimize(name, ...options) {
  const model = `public/examples/fixed-point-${name}.sigloom.json`;
  const start = performance.now();
  const report = execFileSync(
    process.execPath,
    ['dist/lib/cli.js', 'optimize', model, '--sqnr', '60', ...options],
    { encoding: 'utf8' },
  );
  return { seconds: (performance.now() - start) / 1000, bits: report.match(/^(\d+) bits in/m)[1] };
}

for (const name of ['fir', 'biquads', 'mixer']) {
  const [alone, pooled] = [optimize(name, '--jobs', '1'), optimize(name)];
  const gain = (alone.seconds / pooled.seconds).toFixed(2);
  console.log(
    `${name}: ${pooled.bits} bits in ${pooled.seconds.toFixed(1)} s, ${gain} times as fast as on one worker`,
  );
}
