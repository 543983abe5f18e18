import fc from 'fast-check';
import { expect, test } from 'vitest';
import { standardBlocks } from '../src/blocks/index.ts';
import { checkModel } from '../src/engine/check/index.ts';
import { ModelError } from '../src/engine/diagnostic.ts';
import { series } from './support/hardware.ts';
import { diagram, runBlock } from './support/models.ts';

const TYPES = [
  'boolean',
  'single',
  'double',
  'sfix1',
  'ufix3_E5',
  'sfix5_En9',
  'int8',
  'uint64',
  'sfix70_En33',
];
const signal = fc.record({
  type: fc.constantFrom(...TYPES),
  shape: fc.constantFrom([1, 1], [1, 1], [1, 1], [2, 1], [3, 6]),
  isComplex: fc.constantFrom(false, false, false, true),
  values: fc.array(fc.constantFrom(0, 1, 1, 2, -1, 0.3, -1e30, 1e30, 'NaN'), { minLength: 3, maxLength: 9 }),
});

function settingsOf({ params }) {
  const byKind = ({ kind, choices, default: initial }) =>
    ({
      choice: () => fc.constantFrom(...choices),
      toggle: fc.boolean,
      type: () => fc.constantFrom(initial, ...TYPES, ...choices),
    })[kind]?.() ?? fc.constantFrom(initial, initial, initial, 1, 2, 5);
  const varied = Object.entries(params).filter(([name]) => name !== 'sampleRate');
  return fc.record(Object.fromEntries(varied.map(([name, spec]) => [name, byKind(spec)])));
}

function inputOf({ type, shape: [rows, columns], isComplex, values }) {
  const part = (shift) =>
    series(8, (n) =>
      series(rows, (i) => series(columns, (j) => values[(n + i + j + shift) % values.length])),
    );
  return { type, re: part(0), ...(isComplex && type !== 'boolean' && { im: part(1) }) };
}

const blocks = standardBlocks.filter(({ category }) => ['Hardware', 'Logic and bits'].includes(category));

test.each(blocks)(
  '$type runs alike on both back ends or is refused, whatever it is given',
  { timeout: 60_000 },
  async (block) => {
    let ran = 0;
    const signals = fc.array(signal, { minLength: 8, maxLength: 8 });
    const property = fc.asyncProperty(
      settingsOf(block),
      signals,
      fc.boolean(),
      async (params, given, isPlain) => {
        const { ports } = checkModel(diagram({ dut: [block.type, params] }), standardBlocks).blocks.get(
          'dut',
        );
        const plain = { shape: [1, 1], isComplex: false };
        const inputs = ports.inputs.map((port, i) => {
          const isControl = port === 'activation' || ports.controls?.includes(port);
          return [
            port,
            inputOf({
              ...given[i % 8],
              ...((isPlain || isControl) && plain),
              ...(isControl && { values: [1, 1, 0, 1, 2] }),
            }),
          ];
        });
        await runBlock(block.type, params, Object.fromEntries(inputs)).then(
          () => ran++,
          (error) => {
            if (!(error instanceof ModelError)) throw error;
          },
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
    expect(ran).toBeGreaterThan(0);
  },
);
