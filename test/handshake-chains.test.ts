import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptedCycles, cyclesWhere, randomBits, series } from './support/hardware.ts';
import { diagram, faultsOf, simulateBoth } from './support/models.ts';

// Every link passes its numbers on unchanged, so what comes out of a chain must be what it accepted.
const count = (min, max) => fc.integer({ min, max });
const timing = { registerInputs: fc.boolean(), registerOutputs: fc.boolean(), throughput: count(1, 3) };
const pattern = fc.constantFrom('row-elements', 'column-elements');

const link = fc.oneof(
  count(1, 5).map((depth) => [{ type: 'FIFO', params: { depth } }]),
  fc.record({ ...timing, stages: count(0, 4) }).map((params) => [
    {
      type: 'ComplexMultiply',
      params: { ...params, handshake: true, outputType: 'int16' },
      input: 'x',
      output: 'p',
      extra: ['one -> @.y'],
    },
  ]),
  fc.record(timing).map((params) => [
    {
      type: 'CORDIC',
      params: { ...params, handshake: true, iterations: 10, rounding: 'nearest' },
      input: 'x',
      output: 'magnitude',
      extra: ['zero -> @.y'],
    },
  ]),
  pattern.map((order) => [
    { type: 'StreamToMatrix', params: { shape: '[2 2]', pattern: order } },
    { type: 'MatrixToStream', params: { pattern: order } },
  ]),
  fc.record({ ...timing, stages: count(0, 3), aPattern: pattern }).map((params) => [
    {
      type: 'StreamingMatrixMultiply',
      params: { ...params, M: 2, L: 1, N: 1, outputType: 'int16' },
      input: 'a',
      output: 'c',
      valid: 'aValid',
      ready: 'readyForA',
      extra: ['one -> @.b', 'one -> @.bValid'],
    },
  ]),
);

function chain(stages) {
  const blocks = {
    data: ['Input', { dataType: 'int16' }],
    valid: ['Input', { dataType: 'boolean' }],
    ready: ['Input', { dataType: 'boolean' }],
    one: ['Constant', { value: 1, outputType: 'int8' }],
    zero: ['Constant', { value: 0, outputType: 'int8' }],
    result: ['Output'],
    resultValid: ['Output'],
    accepting: ['Output'],
  };
  const wires = [];
  let [data, valid] = ['data', 'valid'];
  stages.forEach((stage, i) => {
    const id = `stage${i}`;
    const ready = `${id}.${stage.ready ?? 'readyForInput'}`;
    blocks[id] = [stage.type, stage.params];
    wires.push(`${data} -> ${id}.${stage.input ?? 'in'}`, `${valid} -> ${id}.${stage.valid ?? 'inputValid'}`);
    wires.push(...(stage.extra ?? []).map((wire) => wire.replace('@', id)));
    if (i === 0) wires.push(`${ready} -> accepting`);
    else {
      blocks[`back${i}`] = ['Delay'];
      wires.push(`${ready} -> back${i}`, `back${i} -> stage${i - 1}.readyForOutput`);
    }
    [data, valid] = [`${id}.${stage.output ?? 'out'}`, `${id}.outputValid`];
  });
  return diagram(blocks, [
    ...wires,
    `${data} -> result`,
    `${valid} -> resultValid`,
    `ready -> stage${stages.length - 1}.readyForOutput`,
  ]);
}

const BUSY = 100;
const STEPS = 340;

test(
  'chains lose, repeat and reorder nothing under random valid and ready',
  { timeout: 120_000 },
  async () => {
    const share = fc.constantFrom(0.2, 0.6, 0.95, 1);
    const property = fc.asyncProperty(
      fc.array(link, { minLength: 1, maxLength: 4 }),
      share,
      share,
      count(0, 1e5),
      async (links, validShare, readyShare, seed) => {
        const stages = links.flat();
        const data = series(STEPS, (n) => n + 1);
        const valid = randomBits(STEPS, validShare, seed).fill(0, BUSY);
        const ready = randomBits(STEPS, readyShare, seed + 1).fill(1, BUSY);
        const inputs = { data: { re: data }, valid: { re: valid }, ready: { re: ready } };
        const { outputs, diagnostics } = await simulateBoth(chain(stages), { steps: STEPS, inputs });

        const accepted = acceptedCycles(valid, outputs.accepting.re).map((n) => data[n]);
        const group = Math.max(
          ...stages.map(({ type }) => ({ StreamToMatrix: 4, StreamingMatrixMultiply: 2 })[type] ?? 1),
        );
        const leaving = cyclesWhere(outputs.resultValid.re);
        expect(accepted.length).toBeGreaterThanOrEqual(4);
        expect(leaving.map((n) => outputs.result.re[n])).toEqual(
          accepted.slice(0, accepted.length - (accepted.length % group)),
        );
        expect(leaving.every((n) => ready[n])).toBe(true);
        // Only the senders that ignore ready, the test's own and the constant, may have data discarded.
        expect(
          diagnostics.filter(({ block, message }) => block !== 'stage0' && !message.includes('bValid')),
        ).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 60 });
  },
);

test('ready that goes upstream without a Delay is an algebraic loop', () => {
  const model = diagram({ x: ['Constant'], a: ['FIFO'], b: ['FIFO'] }, [
    'x -> a',
    'a -> b',
    'a.outputValid -> b.inputValid',
    'b.readyForInput -> a.readyForOutput',
  ]);
  expect(faultsOf(model)).toMatchObject([{ code: 'algebraic-loop' }]);
});

test("data and valid may loop through a pipeline's own registers", () => {
  const loop = (stages) =>
    diagram({ one: ['Constant'], m: ['ComplexMultiply', { handshake: true, stages }] }, [
      'one -> m.y',
      'm.p -> m.x',
      'm.outputValid -> m.inputValid',
    ]);
  expect(faultsOf(loop(1))).toEqual([]);
  expect(faultsOf(loop(0))).toMatchObject([{ code: 'algebraic-loop' }]);
});
