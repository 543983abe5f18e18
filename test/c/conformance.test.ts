import { describe, test as anyTest } from 'vitest';
import { expectMatch } from '../support/c-build.ts';
import { sampled } from '../support/c-sample.ts';
import { casesOf, SUITES } from '../support/conformance-cases.ts';
import { HAS_LAPACK } from '../support/c-tools.ts';

const test = anyTest.runIf(HAS_LAPACK);

describe.each(SUITES)('%s', (suite) => {
  const running = casesOf(suite).filter(({ error }) => !error);
  test.concurrent.each(sampled(running, 4))('$name', async ({ model, inputs, variables }) => {
    await expectMatch(model, { inputs, variables, steps: model.simulation?.steps });
  });
});
