import { InputError } from '../input-error.ts';
import { scalarMatrix, shapeText, sizeOf, type Matrix, type Shape } from '../matrix.ts';
import { nearestName } from '../nearest-name.ts';
import { concatenate, range } from './arrays.ts';
import { ExpressionError, locate } from './expression-error.ts';
import { builtins } from './functions/table.ts';
import { extentOf, readIndexed, type Subscript } from './indexing.ts';
import { spend, withWorkLimit } from './limits.ts';
import { binaryOperations, toLogical, unaryOperations } from './operators.ts';
import { parseExpression } from './parser.ts';
import { withRandomStream } from './random-stream.ts';
import type { Expression } from './syntax.ts';
import { allocate, isScalar, narrow, toMatrix, toText, truth, type Scope, type Value } from './values.ts';

export interface Environment {
  readonly scope: Scope;
  /** The value of `end`, inside an index. */
  readonly end?: number;
  /** The line of each name whose assignment failed. */
  readonly failed?: ReadonlyMap<string, number>;
}

type Node<Kind> = Extract<Expression, { kind: Kind }>;

/** Runs one evaluation, with its own work limit and its random numbers from their start. */
export function isolated<Result>(work: () => Result): Result {
  return withWorkLimit(() => withRandomStream(work));
}

/** With `end`, the source is an index: it may use `end`, and a lone ":" means 1:end. */
export function evaluate(source: string, scope: Scope, options: { end?: number } = {}): Value {
  return evaluateTree(parseExpression(source), scope, options);
}

export function evaluateTree(tree: Expression, scope: Scope, options: { end?: number } = {}): Value {
  return isolated(() => valueOf(tree, { scope, end: options.end }));
}

function valueOf(node: Expression, environment: Environment): Value {
  return locate(node.position, () => compute(node, environment));
}

function matrixOf(node: Expression, environment: Environment): Matrix {
  return toMatrix(valueOf(node, environment));
}

/** The first `count` results of a call. Anything else has only one. */
export function resultsOf(node: Expression, environment: Environment, count: number): readonly Value[] {
  if (count === 1) return [valueOf(node, environment)];
  const [target, given] = node.kind === 'apply' ? [node.target, node.arguments] : [node, []];
  if (target.kind !== 'name' || environment.scope.has(target.name)) {
    throw new ExpressionError(
      `This gives one value, not ${count}. Assign each name on its own.`,
      node.position,
    );
  }
  return locate(node.position, () => call(target.name, given, environment, count));
}

export function subscriptsOf(
  shape: Shape,
  indices: readonly Expression[],
  environment: Environment,
): Subscript[] {
  return indices.map((index, place) => {
    if (index.kind === 'colon') return ':';
    const value = valueOf(index, { ...environment, end: extentOf(shape, place, indices.length) });
    return value === ':' ? value : toMatrix(value);
  });
}

function compute(node: Expression, environment: Environment): Value {
  switch (node.kind) {
    case 'number':
      return node.imaginary
        ? narrow({ ...scalarMatrix(0), im: Float64Array.of(node.value) })
        : scalarMatrix(node.value);
    case 'string':
      return node.value;
    case 'name':
      return environment.scope.get(node.name) ?? call(node.name, [], environment, 1)[0];
    case 'end':
    case 'colon': {
      const { end } = environment;
      if (end !== undefined) return node.kind === 'end' ? scalarMatrix(end) : range(1, 1, end);
      throw new InputError(
        `"${node.kind === 'end' ? 'end' : ':'}" works only in an index, as in x(2:end) or A(:, 1).`,
      );
    }
    case 'unary':
      return unaryOperations[node.operator](matrixOf(node.operand, environment));
    case 'binary':
      return computeBinary(node, environment);
    case 'range':
      return computeRange(node, environment);
    case 'matrix':
      return computeMatrix(node, environment);
    case 'apply':
      return computeApply(node, environment);
  }
}

function computeBinary({ operator, left, right }: Node<'binary'>, environment: Environment): Value {
  if (operator !== '&&' && operator !== '||') {
    return binaryOperations[operator](matrixOf(left, environment), matrixOf(right, environment));
  }
  const holds = (operand: Expression): boolean => {
    const matrix = matrixOf(operand, environment);
    if (isScalar(matrix)) return toLogical(matrix).re[0] === 1;
    throw new InputError(
      `${operator} needs single values, not ${shapeText(matrix)}. Write ${operator[0]} for matrices.`,
    );
  };
  return truth(operator === '&&' ? holds(left) && holds(right) : holds(left) || holds(right));
}

function computeRange(node: Node<'range'>, environment: Environment): Value {
  const bounds = [node.start, node.step, node.stop].map((bound) =>
    bound ? matrixOf(bound, environment) : scalarMatrix(1),
  );
  if (bounds.some((bound) => sizeOf(bound) === 0)) return allocate(1, 0);
  if (bounds.some((bound) => !isScalar(bound) || bound.im)) {
    throw new InputError('The start, step and stop of a range must each be one real number.');
  }
  return range(bounds[0].re[0], bounds[1].re[0], bounds[2].re[0]);
}

function computeMatrix(node: Node<'matrix'>, environment: Environment): Value {
  const rows = node.rows.map((row) =>
    concatenate(
      row.map((element) => valueOf(element, environment)),
      'horizontal',
    ),
  );
  return concatenate(rows, 'vertical');
}

function computeApply({ target, arguments: given }: Node<'apply'>, environment: Environment): Value {
  if (target.kind === 'name' && !environment.scope.has(target.name))
    return call(target.name, given, environment, 1)[0];
  const value = valueOf(target, environment);
  const matrix = toMatrix(value);
  const picked = readIndexed(matrix, subscriptsOf(matrix, given, environment));
  return typeof value === 'string' ? toText(picked) : picked;
}

function call(
  name: string,
  given: readonly Expression[],
  environment: Environment,
  count: number,
): readonly Value[] {
  const line = environment.failed?.get(name);
  if (line !== undefined) throw new InputError(`"${name}" has no value. Put line ${line} right first.`);
  const builtin = builtins.get(name);
  if (!builtin) {
    spend((environment.scope.size + builtins.size) * 20 * (Math.min(name.length, 100) + 3) ** 2);
    const nearest = nearestName(name, [...environment.scope.keys(), ...builtins.keys()]);
    const fix = nearest ? `Did you mean "${nearest}"?` : `Assign it in the context, as in ${name} = 1.`;
    throw new InputError(`Unknown name "${name}". ${fix}`);
  }
  return builtin.call(
    given.map((argument) => valueOf(argument, environment)),
    count,
  );
}
