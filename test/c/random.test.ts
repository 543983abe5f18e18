import fc from 'fast-check';
import { describe, test as anyTest } from 'vitest';
import { expectMatch } from '../support/c-build.ts';
import { sampled } from '../support/c-sample.ts';
import { faultsOf } from '../support/models.ts';
import { randomDiagram } from '../support/random-diagram.ts';
import { HAS_LAPACK } from '../support/c-tools.ts';

const test = anyTest.runIf(HAS_LAPACK);

describe.each([
  ['fixed point up to 32 bits', { most: 32, fixedOnly: true }],
  ['fixed point up to 256 bits', { fixedOnly: true }],
  ['fixed and floating point', { most: 70 }],
])('random diagrams in %s', (_, kind) => {
  const diagrams = fc
    .sample(randomDiagram(kind), { seed: 10, numRuns: 60, unbiased: true })
    .map((diagram, number) => ({ ...diagram, number }))
    .filter(({ model }) => faultsOf(model).length === 0);
  test.concurrent.each(sampled(diagrams, 2))('number $number', async ({ model, options }) => {
    await expectMatch(model, options);
  });
});
