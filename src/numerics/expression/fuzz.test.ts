import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { loadLapack } from '../lapack/index.ts';
import { evaluate, evaluateContext, ExpressionError, formatValue, functionHelp } from './index.ts';

beforeAll(loadLapack);

const operand = fc.constantFrom(
  ...[
    '0',
    '1',
    '2',
    '3',
    '4',
    '0.3',
    '0.3',
    '-1',
    '40',
    '1e9',
    '1e300',
    '1e-310',
    'NaN',
    'Inf',
    '-Inf',
    '2i',
    'true',
  ],
  ...[
    '[]',
    'zeros(0, 3)',
    'zeros(1, 0)',
    '[0 0]',
    '[0.2 0.5]',
    '[1 2 3]',
    '[1; 2i; NaN]',
    '[0 0.3 0.5 1]',
    '[1 1 0 0]',
  ],
  ...[
    'magic(3)',
    'ones(2, 6)',
    '[1 2i; 3 4]',
    '[1 Inf; 0 1]',
    'zeros(2)',
    "''",
    "'high'",
    "'all'",
    "'periodic'",
    "'s'",
  ],
);
const SYMBOLS = "+ - * / \\ ^ .* ./ .^ ' .' : , ; ( ) [ ] = == ~ < & || % ... \" end x x( \n . π".split(' ');

function expectWellFormed(value) {
  expect(formatValue(value)).toBeTypeOf('string');
  if (typeof value === 'string') return;
  const { rows, columns, re, im = re } = value;
  const isSize = (size) => Number.isInteger(size) && size >= 0;
  expect([isSize(rows), isSize(columns), re.length, im.length]).toEqual([
    true,
    true,
    rows * columns,
    rows * columns,
  ]);
}

function expectContextToRun(line) {
  const { scope, faults } = evaluateContext(line.split('\n'));
  for (const value of scope.values()) expectWellFormed(value);
  for (const { error } of faults) expect(error.message).not.toMatch(/undefined|\[object/);
}

test('any text gives a value or a fault with a position in it', () => {
  const soup = fc
    .array(fc.oneof(operand, fc.constantFrom(' ', ...SYMBOLS)), { maxLength: 8 })
    .map((parts) => parts.join(''));
  const check = (source) => {
    expectContextToRun(`x = magic(3); x${source}`);
    try {
      expectWellFormed(evaluate(source, new Map()));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      expect(error.position).toBeLessThanOrEqual(source.length);
    }
  };
  fc.assert(fc.property(fc.oneof(soup, soup, fc.string({ unit: 'binary' })), check), {
    seed: 1,
    numRuns: 3000,
  });
});

test('any operator and any indexing give a value or a fault', () => {
  const operator = fc.constantFrom('+', '*', '/', '\\', '^', '.^', ':', '==', '&', '||', ',', ';');
  const index = fc.array(fc.oneof(operand, fc.constantFrom(':', 'end')), { maxLength: 3 });
  const check = (a, between, b, indices) =>
    expectContextToRun(`x = ${a}; y = [x ${between} ${b}]; z = x(${indices}); x(${indices}) = ${b}`);
  fc.assert(fc.property(operand, operator, operand, index, check), { seed: 2, numRuns: 3000 });
});

test.each(functionHelp)('$name gives values or a fault, whatever its arguments', ({ name, signature }) => {
  const parameters = /\((.*)\)/.exec(signature)?.[1].split(',') ?? [];
  const given = fc.array(operand, {
    minLength: parameters.filter((each) => !/[?.]/.test(each)).length,
    maxLength: parameters.length,
  });
  const check = (list) => expectContextToRun(`a = ${name}(${list}); [b, c] = ${name}(${list})`);
  fc.assert(fc.property(given, check), { seed: 3, numRuns: 1 + 30 * parameters.length });
});
