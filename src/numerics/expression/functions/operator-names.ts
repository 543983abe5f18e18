import { range } from '../arrays.ts';
import { binaryOperations, logicalOperation, unaryOperations } from '../operators.ts';
import { builtin, type Builtin } from './builtin.ts';

export const BINARY = {
  plus: '+',
  minus: '-',
  times: '.*',
  rdivide: './',
  ldivide: '.\\',
  power: '.^',
  mtimes: '*',
  mrdivide: '/',
  mldivide: '\\',
  mpower: '^',
  eq: '==',
  ne: '~=',
  lt: '<',
  le: '<=',
  gt: '>',
  ge: '>=',
  and: '&',
  or: '|',
} as const;
export const UNARY = { uminus: '-', not: '~', transpose: ".'", ctranspose: "'" } as const;

export const operatorNames: readonly Builtin[] = [
  ...Object.entries(BINARY).map(([name, operator]) =>
    builtin(`${name}(A, B)`, `A ${operator} B.`, (given) =>
      binaryOperations[operator](given.array(0), given.array(1)),
    ),
  ),
  ...Object.entries(UNARY).map(([name, operator]) =>
    builtin(`${name}(A)`, operator.endsWith("'") ? `A${operator}.` : `${operator}A.`, (given) =>
      unaryOperations[operator](given.array(0)),
    ),
  ),
  builtin('xor(A, B)', 'True where exactly one of the two is not 0.', (given) =>
    logicalOperation((a, b) => a !== b)(given.array(0), given.array(1)),
  ),
  builtin('colon(a, b, c?)', 'a:b, or a:b:c.', (given) =>
    range(given.number(0), given.count === 3 ? given.number(1) : 1, given.number(given.count - 1)),
  ),
];
