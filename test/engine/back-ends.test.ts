import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineBlock } from '../../src/engine/block.ts';
import { standardBlocks } from '../../src/blocks/index.ts';
import { ModelError } from '../../src/engine/diagnostic.ts';
import { signalSpec } from '../../src/engine/signal-spec.ts';
import { DOUBLE, fixed } from '../../src/numerics/data-type.ts';
import { anyTypeText, castingParams, fixedType, inputSignal, typeText } from '../support/arbitraries.ts';
import { blockModel, simulateBoth } from '../support/models.ts';
import { randomDiagram } from '../support/random-diagram.ts';

// More runs, or another seed, for a longer hunt: SIGLOOM_FUZZ=20 npx vitest run back-ends
const EFFORT = Number(process.env.SIGLOOM_FUZZ ?? 1);

/** `simulateBoth` does the comparing. A run may stop on an overflow, so long as both stop alike; any other refusal is a failure. */
function agree(cases, runs, blocks = standardBlocks) {
  const property = fc.asyncProperty(cases, async ({ model, options }) => {
    await simulateBoth(model, options, blocks).catch((error) => {
      if (!(error instanceof ModelError)) throw error;
      expect(error.diagnostics.filter((d) => d.severity === 'error').map((d) => d.code)).toEqual([
        'overflow',
      ]);
    });
  });
  return fc.assert(property, { seed: 2026 + EFFORT, numRuns: runs * EFFORT, endOnFailure: true });
}

const signal = (options) => inputSignal({ steps: 24, ...options });

test('casts between any two types', () => {
  const cases = fc.tuple(signal(), anyTypeText(), castingParams);
  return agree(
    cases.map(([input, outputType, casting]) =>
      blockModel('Convert', { outputType, ...casting }, { in: input }),
    ),
    300,
  );
});

test('casts at fraction lengths near the ends of floating point', () => {
  const fraction = fc.constantFrom(
    -4096,
    -1100,
    -1000,
    -900,
    -120,
    140,
    150,
    170,
    400,
    1060,
    1075,
    1100,
    1300,
    4096,
  );
  const far = fc.tuple(fixedType(), fraction).map(([type, bits]) => typeText({ ...type, fraction: bits }));
  const retyped = fc
    .tuple(signal({ fixedOnly: true }), fraction)
    .map(([input, bits]) => ({ ...input, type: input.type.replace(/-?\d+\)/, `${bits})`) }));
  const cases = fc.oneof(
    fc.tuple(retyped, fc.constantFrom('double', 'single'), castingParams),
    fc.tuple(signal(), far, castingParams),
  );
  return agree(
    cases.map(([input, outputType, casting]) =>
      blockModel('Convert', { outputType, ...casting }, { in: input }),
    ),
    300,
  );
});

test('products and quotients at any width', () => {
  const cases = fc.tuple(signal(), signal(), fc.constantFrom('**', '*/'), anyTypeText(), castingParams);
  const model = ([in1, in2, operators, outputType, casting]) =>
    blockModel('Product', { operators, outputType, ...casting }, { in1, in2 });
  return agree(cases.map(model), 250);
});

test('comparisons, bit operations and shifts at any width', () => {
  const results = (k, a, b, amount) => ({
    less: k.less(a, b),
    atMost: k.lessOrEqual(a, b),
    equal: k.equal(a, b),
    and: k.bitwise('and', a, b),
    or: k.bitwise('or', a, b),
    xor: k.bitwise('xor', a, b),
    abs: k.abs(a),
    chosen: k.select(amount, a, b),
    shifted: k.shiftLeft(a, amount, 127),
    bits: k.reinterpret(a, b.type),
  });
  const names = ['less', 'atMost', 'equal', 'and', 'or', 'xor', 'abs', 'chosen', 'shifted', 'bits'];
  const word = fixed(true, 256);
  const everything = defineBlock({
    type: 'Everything',
    params: {},
    ports: () => ({ inputs: ['a', 'b'], outputs: ['low', 'value'] }),
    infer: () => ({
      low: signalSpec(word, { rows: names.length, columns: 1 }),
      value: signalSpec(DOUBLE, { rows: names.length, columns: 1 }),
    }),
    output(k, { inputs, outputs }) {
      const [a, b] = [k.re(inputs.a.at()), k.re(inputs.b.at())];
      const all = results(k, a, b, k.reinterpret(b, fixed(false, 7)));
      names.forEach((name, i) => {
        outputs.low.set(k.reinterpret(all[name], word), i);
        outputs.value.set(k.narrow(all[name], DOUBLE), i);
      });
    },
  });
  const blocks = [...standardBlocks, everything];
  const cases = fc.tuple(signal({ fixedOnly: true }), signal({ fixedOnly: true }));
  return agree(
    cases.map(([a, b]) => blockModel('Everything', {}, { a, b }, blocks)),
    150,
    blocks,
  );
});

test('random diagrams with feedback, in narrow types', () => agree(randomDiagram({ most: 33 }), 100));

test('random diagrams with feedback, in types of up to 256 bits', () =>
  agree(randomDiagram({ size: 5 }), 50));

test('random diagrams large enough to be split into several functions', () =>
  agree(randomDiagram({ most: 40, size: 90 }), 4));
