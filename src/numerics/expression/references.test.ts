import { beforeAll, describe, expect, test } from 'vitest';
import references from '../../../test/fixtures/expression-references.json';
import { loadLapack } from '../lapack/index.ts';
import { evaluateContext } from './index.ts';

beforeAll(loadLapack);

describe.each(Object.entries(references))('%s, against NumPy and SciPy', (_, cases) => {
  test.each(cases.map((each) => [each.source, each]))('%s', (source, { shape, re, im, tolerance }) => {
    const { scope, faults } = evaluateContext([source.includes('y =') ? source : `y = ${source}`]);
    expect(faults.map(({ error }) => error.message)).toEqual([]);
    const y = scope.get('y');
    expect([y.rows, y.columns]).toEqual(shape);
    const size = Math.max(...re.map((part, k) => Math.hypot(part, im?.[k] ?? 0)));
    const errors = re.map((part, k) => Math.hypot(y.re[k] - part, (y.im?.[k] ?? 0) - (im?.[k] ?? 0)));
    expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance * size);
  });
});
