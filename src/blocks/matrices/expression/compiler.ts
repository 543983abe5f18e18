import { ExpressionError, locate } from '../../../numerics/expression/expression-error.ts';
import { builtins } from '../../../numerics/expression/functions/table.ts';
import {
  childrenOf,
  evaluateTree,
  type Expression,
  parseExpression,
  type Scope,
  type Value,
} from '../../../numerics/expression/index.ts';
import { extentOf } from '../../../numerics/expression/indexing.ts';
import { InputError } from '../../../numerics/input-error.ts';
import { nearestName } from '../../../numerics/nearest-name.ts';
import type { Signal } from '../../../engine/ir/signal.ts';
import { algebraFunctions } from './algebra.ts';
import { elementwiseFunctions } from './elementwise.ts';
import { binary, operatorFunctions, unary } from './operators.ts';
import { call, indexed, joined, rearrangingFunctions } from './rearranging.ts';
import { reducingFunctions } from './reducing.ts';
import { type Functions, isSignal, type Term, Workbench } from './terms.ts';

interface Environment {
  readonly constants: Scope;
  readonly signals: ReadonlyMap<string, Signal>;
  /** The value of `end`, inside an index. */
  readonly end?: number;
  /** Inside a formula, whose positions mean nothing to the user. */
  readonly hidden?: boolean;
}

type Node<Kind> = Extract<Expression, { kind: Kind }>;

interface Overload {
  readonly signature: string;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Functions[string];
}

/** Every form of call that can take a signal. */
export const OVERLOADS: readonly Overload[] = Object.entries({
  ...elementwiseFunctions,
  ...operatorFunctions,
  ...rearrangingFunctions,
  ...reducingFunctions,
  ...algebraFunctions,
}).map(([signature, body]) => {
  const [name, ...parameters] = signature.split(/[(), ]+/).filter(Boolean);
  return { signature, name, parameters, body };
});

function overloadFor(name: string, count: number): Overload {
  const forms = OVERLOADS.filter((overload) => overload.name === name);
  const found = forms.find(({ parameters }) => parameters.length === count || parameters.includes('...'));
  if (found) return found;
  if (forms.length > 0)
    throw new InputError(`With a signal, write ${forms.map(({ signature }) => signature).join(' or ')}.`);
  throw new InputError(
    `${name} takes only constants here, and not signals. Use a block for it, or compute it in the context.`,
  );
}

function usesSignal(node: Expression, environment: Environment): boolean {
  if (node.kind === 'name') return environment.signals.has(node.name);
  return childrenOf(node).some((child) => usesSignal(child, environment));
}

function allKnown(terms: readonly Term[]): terms is readonly Value[] {
  return !terms.some(isSignal);
}

/** Turns an expression into IR. What does not depend on a signal goes to the evaluator, and so is computed once. */
export class ExpressionCompiler extends Workbench {
  compile(node: Expression, environment: Environment): Term {
    if (!usesSignal(node, environment))
      return evaluateTree(node, environment.constants, { end: environment.end });
    return locate(node.position, () => this.compute(node, environment));
  }

  formula(source: string, names: Readonly<Record<string, Term>>): Term {
    const [constants, signals] = [new Map<string, Value>(), new Map<string, Signal>()];
    for (const [name, term] of Object.entries(names)) {
      if (isSignal(term)) signals.set(name, term);
      else constants.set(name, term);
    }
    try {
      return this.compile(parseExpression(source), { constants, signals, hidden: true });
    } catch (error) {
      throw error instanceof ExpressionError ? new InputError(error.reason) : error;
    }
  }

  /** Compiles a node's operands, and then turns to the node itself. */
  private operands(
    node: Expression,
    operands: readonly Expression[],
    environmentAt: (place: number) => Environment,
  ): Term[] {
    const terms = operands.map((operand, place) =>
      operand.kind === 'colon' ? ':' : this.compile(operand, environmentAt(place)),
    );
    if (!environmentAt(0).hidden) this.position = node.position;
    return terms;
  }

  private compute(node: Expression, environment: Environment): Term {
    if (node.kind === 'name') return environment.signals.get(node.name) as Signal;
    if (node.kind === 'apply') return this.apply(node, environment);
    const terms = this.operands(node, childrenOf(node), () => environment);
    // Operands such as size(u1, 1) name a signal, and yet are constants.
    switch (node.kind) {
      case 'unary':
        if (allKnown(terms))
          return this.formula(node.operator.endsWith("'") ? `x${node.operator}` : `${node.operator}x`, {
            x: terms[0],
          });
        return unary(this, node.operator, terms[0]);
      case 'binary':
        if (allKnown(terms)) return this.formula(`a ${node.operator} b`, { a: terms[0], b: terms[1] });
        return binary(this, node.operator, terms[0], terms[1]);
      case 'matrix':
        return joined(
          this,
          'vertcat',
          node.rows.map((row) => joined(this, 'horzcat', terms.splice(0, row.length))),
        );
      default:
        if (allKnown(terms)) return call('colon', terms);
        throw new InputError(
          'The length of this range would change from step to step. Add the signal to a constant range, as in u1 + (0:3).',
        );
    }
  }

  private apply(node: Node<'apply'>, environment: Environment): Term {
    const { target, arguments: given } = node;
    const { constants, signals } = environment;
    if (target.kind !== 'name' || signals.has(target.name) || constants.has(target.name)) {
      const matrix = this.compile(target, environment);
      const shape = typeof matrix === 'string' ? { rows: 1, columns: matrix.length } : matrix;
      const subscripts = this.operands(node, given, (place) => ({
        ...environment,
        end: extentOf(shape, place, given.length),
      }));
      return indexed(this, matrix, subscripts);
    }
    const { name } = target;
    if (!builtins.has(name)) {
      const nearest = nearestName(name, [...signals.keys(), ...constants.keys(), ...builtins.keys()]);
      const fix = nearest
        ? `Did you mean "${nearest}"?`
        : 'Use an input, a function or a name from the context.';
      throw new ExpressionError(`Unknown name "${name}". ${fix}`, target.position);
    }
    const terms = this.operands(node, given, () => environment);
    if (allKnown(terms)) return call(name, terms);
    const { parameters, body } = overloadFor(name, terms.length);
    if (typeof body !== 'string') return body(this, ...terms);
    return this.formula(body, Object.fromEntries(parameters.map((parameter, i) => [parameter, terms[i]])));
  }
}
