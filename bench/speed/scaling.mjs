import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { chain, range, secondsPerStep } from './measure.mjs';

const NESTING = 50;

/** Gains and delays in turn, in Q15 with rounding and saturation, which is the most code for a block. */
function stages(count, type, variant) {
  const gain = (i) => [
    'Gain',
    {
      gain: 1.1 + (i % 7) / 10 + variant / 1000,
      outputType: type,
      rounding: 'nearest',
      overflow: 'saturate',
    },
  ];
  return range(count).map((i) => (i % 2 ? ['Delay'] : gain(i)));
}

const flat = (count, type, variant) =>
  chain([['Sine', { outputType: type }], ...stages(count, type, variant)]);

/** The same chain, shared out over subsystems that are each inside the last. */
function nested(count, type, variant) {
  const level = (first, inner, last) => {
    const { blocks, wires } = chain([
      first,
      ...stages(count / NESTING, type, variant),
      ...(inner ? [['Subsystem']] : []),
    ]);
    if (inner) blocks.at(-2).diagram = inner;
    blocks.at(-1).type = last;
    const names = new Map([
      [blocks[0].id, 'in'],
      [blocks.at(-1).id, 'out'],
    ]);
    const renamed = (text) => text.replace(/^\w+/, (id) => names.get(id) ?? id);
    return {
      blocks: blocks.map((block) => ({ ...block, id: renamed(block.id) })),
      wires: wires.map(({ from, to }) => ({ from: renamed(from), to: renamed(to) })),
    };
  };
  const inside = range(NESTING - 1).reduce((inner) => level(['InPort'], inner, 'OutPort'), undefined);
  return { format: 'sigloom', version: 1, ...level(['Sine', { outputType: type }], inside, 'Output') };
}

const SHAPES = { chain: flat, nested };

/** In a process of its own, so that its peak memory is its own. Each model differs, since V8 keeps modules that it has seen. */
async function measure(shape, count, type) {
  for (const variant of range(5)) await secondsPerStep(SHAPES[shape](100, type, variant), 1);
  const before = process.resourceUsage().maxRSS;
  const times = [];
  for (const variant of range(3))
    times.push(await secondsPerStep(SHAPES[shape](count, type, 5 + variant), 1));
  return {
    milliseconds: 1e3 * times.sort((a, b) => a - b)[1],
    mebibytes: (process.resourceUsage().maxRSS - before) / 1024,
  };
}

export function reportScaling() {
  console.log('\nFrom JSON to the first sample:');
  for (const [shape, type] of [
    ['chain', 'double'],
    ['chain', 'Q15'],
    ['nested', 'Q15'],
  ]) {
    const cells = [100, 1000, 10_000].map((count) => {
      const { milliseconds, mebibytes } = JSON.parse(
        execFileSync(process.execPath, [SELF, shape, String(count), type]),
      );
      return `${count} blocks ${milliseconds.toFixed(0)} ms, +${mebibytes.toFixed(0)} MiB`.padEnd(34);
    });
    console.log(`${`${shape}, ${type}`.padEnd(16)}${cells.join('')}`);
  }
}

const SELF = fileURLToPath(import.meta.url);
if (process.argv[1] === SELF)
  console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]), process.argv[4])));
