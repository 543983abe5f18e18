import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/index.ts';
import { casesOf, SUITES } from '../support/conformance-cases.ts';
import { simulateBoth } from '../support/models.ts';
import { check } from './check.ts';

describe.each(SUITES)('%s', (suite) => {
  test.each(casesOf(suite).map((testCase) => [testCase.name, testCase]))('%s', (_, testCase) =>
    check(simulateBoth, testCase),
  );
});

test('the public simulate passes a case, and the checker refuses it when one stored integer is off', async () => {
  const [testCase] = casesOf('core');
  await check(simulate, testCase);
  testCase.expect.out.storedRe[1] = '1';
  await expect(check(simulate, testCase)).rejects.toThrow('storedRe[1]');
});
