import fc from 'fast-check';
import { anyTypeText, castingParams, inputSignal } from './arbitraries.ts';
import { diagram } from './models.ts';

const STEPS = 12;
const coefficient = fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000);
const gain = fc.oneof(
  { weight: 4, arbitrary: coefficient },
  fc.tuple(coefficient, coefficient).map(([re, im]) => `${re} + ${im}i`),
);
const characters = (...set) =>
  fc.array(fc.constantFrom(...set), { minLength: 1, maxLength: 3 }).map((list) => list.join(''));

function operation(most) {
  const cast = (params) =>
    fc
      .tuple(fc.record({ outputType: anyTypeText(most), ...params }), castingParams)
      .map(([a, b]) => ({ ...a, ...b }));
  return fc.oneof(
    fc.tuple(fc.constant('Convert'), cast({})),
    fc.tuple(
      fc.constant('Gain'),
      cast({ gain, gainType: fc.constantFrom('fixdt(1,8)', 'fixdt(1,32)', 'fixdt(1,70,60)') }),
    ),
    fc.tuple(fc.constant('Sum'), cast({ signs: characters('+', '-'), accumulatorType: anyTypeText(most) })),
    fc.tuple(fc.constant('Product'), cast({ operators: characters('*', '*', '/') })),
  );
}

function assemble({ shape, signals, delays, nodes }) {
  const blocks = {};
  const wires = [];
  const drivers = [];
  const add = (id, block) => {
    blocks[id] = block;
    drivers.push(id);
  };
  signals.forEach(({ type, im, storedIm }, i) =>
    add(`x${i}`, ['Input', { dataType: type, shape: `[${shape}]`, complex: Boolean(im ?? storedIm) }]),
  );
  delays.forEach(({ length, initial }, i) => add(`z${i}`, ['Delay', { length, initial }]));
  nodes.forEach(({ block: [type, params], picks, activated }, i) => {
    const count = (params.signs ?? params.operators)?.length;
    const ports = count ? Array.from({ length: count }, (_, n) => `in${n + 1}`) : ['in'];
    // Counting back from the newest block makes long chains likely.
    ports.forEach((port, n) =>
      wires.push(`${drivers.at(-1 - (picks[n] % drivers.length))} -> n${i}.${port}`),
    );
    if (activated) wires.push(`gate -> n${i}.activation`);
    add(`n${i}`, [type, { ...params, ...(activated && { externalActivation: true }) }]);
    blocks[`y${i}`] = ['Output'];
    wires.push(`n${i} -> y${i}`);
  });
  delays.forEach(({ pick }, i) => wires.push(`n${pick % nodes.length} -> z${i}`));
  blocks.gate = ['Sequence', { values: '[0 1 1 0 1]', outputType: 'boolean' }];
  const inputs = Object.fromEntries(signals.map((signal, i) => [`x${i}`, signal]));
  return { model: diagram(blocks, wires, { simulation: { steps: STEPS } }), options: { inputs } };
}

/** A model of basic blocks with feedback, in any mix of types up to `most` bits, with the options to run it. */
export function randomDiagram({ most = 256, size = 8, fixedOnly = false } = {}) {
  const node = fc.record({
    block: operation(most),
    picks: fc.array(fc.nat(30), { minLength: 3, maxLength: 3 }),
    activated: fc.nat(9).map((n) => n === 5),
  });
  return fc
    .constantFrom([1, 1], [1, 1], [1, 1], [2, 2], [6, 3])
    .chain((shape) =>
      fc.record({
        shape: fc.constant(shape),
        signals: fc.array(inputSignal({ steps: STEPS, most, shape, fixedOnly }), {
          minLength: 1,
          maxLength: 2,
        }),
        delays: fc.array(
          fc.record({ length: fc.integer({ min: 1, max: 6 }), initial: coefficient, pick: fc.nat(99) }),
          { maxLength: 3 },
        ),
        nodes: fc.array(node, { minLength: Math.ceil(size / 2), maxLength: size }),
      }),
    )
    .map(assemble);
}
