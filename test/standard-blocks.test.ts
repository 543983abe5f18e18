import { describe, expect, test } from 'vitest';
import { standardBlocks } from '../src/blocks/index.ts';
import { ACTIVATION_PORT, CATEGORIES } from '../src/engine/block.ts';
import { defaultParams } from '../src/engine/check/resolve-block.ts';
import { blockModel, faultsOf, runBlock } from './support/models.ts';

const cases = (blocks) => blocks.map((block) => [block.type, block]);

describe('declarations', () => {
  test('no two blocks have one type', () => {
    const types = standardBlocks.map(({ type }) => type.toLowerCase());
    expect(types.filter((type, i) => types.indexOf(type) < i)).toEqual([]);
  });

  test.each(cases(standardBlocks))('%s is well formed', (type, block) => {
    expect(type).toMatch(/^[A-Z][A-Za-z0-9]*$/);
    expect(CATEGORIES).toContain(block.category);
    expect(block.summary).toMatch(/^[A-Z].*\.$/);
    expect(block.help.length).toBeGreaterThan(20);
    expect(block.help.split('`').length % 2, 'backticks come in pairs').toBe(1);
    for (const [name, { label, help }] of Object.entries(block.params)) {
      expect([name, label, help]).toEqual([
        expect.stringMatching(/^[A-Za-z][A-Za-z0-9]*$/),
        expect.stringMatching(/\S/),
        expect.stringMatching(/\S/),
      ]);
    }

    const params = defaultParams(block);
    const { inputs, outputs, optional = [] } = block.ports(params);
    const ports = [...inputs, ...outputs, ACTIVATION_PORT];
    expect([...new Set(ports)]).toEqual(ports);
    expect(inputs).toEqual(expect.arrayContaining(optional));

    const written = Object.fromEntries(
      Object.entries(block.params).map(([name, spec]) => [name, String(spec.default)]),
    );
    const { text, icon, shape, portLabels } = block.symbol(params, written);
    expect(text || icon || shape || portLabels || block.passage || block.control, 'a symbol').toBeTruthy();
    expect(`${text ?? ''} ${icon ?? ''}`).not.toMatch(/undefined|NaN/);
  });
});

describe('external activation', () => {
  const PATTERN = [0, 1, 1, 0, 0, 1, 1, 1, 0, 1, 1, 0, 1, 1];
  const ACTIVE_TURNS = PATTERN.filter(Boolean).length;
  const varied = (n) => 1 + ((n * n + 3 * n) % 7);
  /** Ways to make an input's nth sample. A block gets the first that it accepts. */
  const KINDS = [
    { type: 'double', sample: varied },
    { type: 'double', sample: (n) => [0, 1, 3].map((row) => [varied(n + row)]) },
    { type: 'int8', sample: varied },
    { type: 'int8', sample: (n) => [0, 1, 2, 3].map((row) => [varied(n + row)]) },
    { type: 'double', sample: (n) => [0, 1].map((row) => [varied(n + row), varied(n + row + 2)]) },
  ];

  function inputsFor(block, kind, places) {
    const { inputs, optional = [] } = block.ports(defaultParams(block));
    const needed = inputs.filter((port) => !optional.includes(port));
    return Object.fromEntries(
      needed.map((port, i) => [port, { type: kind.type, re: places.map((n) => kind.sample(n + 2 * i)) }]),
    );
  }

  /** A block that plays data has none by default. */
  const paramsFor = ({ params }) =>
    params.data?.kind === 'data'
      ? { data: { shape: [1, 1], encoding: 'int8', base64: btoa('varied bytes') } }
      : {};

  const hasOutputs = (block) =>
    !block.role && !block.passage && block.ports(defaultParams(block)).outputs.length > 0;
  const kindFor = (block) =>
    KINDS.find(
      (kind) =>
        faultsOf(blockModel(block.type, paramsFor(block), inputsFor(block, kind, [0])).model).length === 0,
    );
  const count = (length, first = 0) => Array.from({ length }, (_, n) => first + n);
  const zeroLike = (sample) => (Array.isArray(sample) ? sample.map(zeroLike) : 0);

  // A paused block must give what it would have given with the pauses cut out, and hold that through each pause.
  test.each(cases(standardBlocks.filter(hasOutputs)))(
    '%s holds its outputs and state',
    async (type, block) => {
      const kind = kindFor(block);
      expect(kind, 'Add a kind of input that this block accepts.').toBeDefined();
      const run = async (places, activation) => {
        const inputs = {
          ...inputsFor(block, kind, places),
          ...(activation && { activation: { type: 'boolean', re: activation } }),
        };
        const outputs = await runBlock(
          type,
          { ...paramsFor(block), externalActivation: Boolean(activation) },
          inputs,
          {
            steps: places.length,
          },
        );
        return Object.entries(outputs).filter(([port]) => port !== 'diagnostics');
      };
      // A turn is long enough for a whole number of output samples.
      const [[, { sampleRate }]] = await run([0]);
      const turn = count(4096, 1).find(
        (steps) => Math.abs(steps * sampleRate - Math.round(steps * sampleRate)) < 1e-9,
      );
      const samples = Math.round(turn * sampleRate);
      const turnsBefore = (i) => PATTERN.slice(0, i).filter(Boolean).length;

      const steady = await run(count(ACTIVE_TURNS * turn));
      const paused = await run(
        PATTERN.flatMap((active, i) => count(turn, active ? turnsBefore(i) * turn : 100 + i)),
        PATTERN.flatMap((active) => count(turn).map(() => active)),
      );
      steady.forEach(([port, output], n) => {
        for (const part of output.im ? ['re', 'im'] : ['re']) {
          const expected = PATTERN.flatMap((active, i) => {
            const first = turnsBefore(i) * samples;
            return count(samples, first).map((place) =>
              active ? output[part][place] : (output[part][first - 1] ?? zeroLike(output[part][0])),
            );
          });
          expect(paused[n][1][part], `${port}.${part}`).toEqual(expected);
        }
      });
    },
  );
});
