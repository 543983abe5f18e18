import type { OverflowMode, Rounding, Stored } from '../../numerics/cast.ts';
import type { DataType } from '../../numerics/data-type.ts';
import type { FloatArray, Matrix, Shape } from '../../numerics/matrix.ts';

/**
 * How long a variable's contents last. Scratch is written before it is read, within one tick.
 * State lasts from tick to tick. A host variable is state that the host reads or writes between runs.
 */
export type Lifetime = 'scratch' | 'state' | 'constant' | 'host';

/** An array of real elements of one type. */
export interface Variable {
  /** The block that it belongs to, or '' for the engine's own. */
  readonly block: string;
  readonly name: string;
  readonly type: DataType;
  readonly length: number;
  lifetime: Lifetime;
  /** Repeated to fill it. Without this it starts as zeros. */
  readonly initial?: readonly Stored[];
}

/** Something that a run counts, such as a block's overflows. A fatal one stops the run. */
export interface Monitor {
  readonly id: number;
  readonly block: string;
  readonly code: string;
  /** While casts are logged, each type parameter counts its own overflows. */
  readonly parameter?: string;
  readonly fatal: boolean;
  /** What happened, as a sentence without its full stop. The count and step follow it. */
  readonly event: string;
  readonly advice: string;
}

/** Floating-point work that is done outside the generated code. */
export interface Kernel {
  readonly name: string;
  /** With the operands' shapes and types, these say all that the kernel does. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  /** For a kernel that only plays samples: how many numbers they are, and all of them, a sample to a column. */
  readonly table?: { readonly size: number; read(): Matrix };
  /**
   * Called once, with views that stay valid for the whole run; it may throw LapackNotLoaded.
   * The function it gives leaves the inputs alone, fills the outputs, and returns a status from 0 to 255.
   */
  bind(inputs: Matrix<FloatArray>[], outputs: Matrix<FloatArray>[]): () => number;
}

export interface KernelOperand extends Shape {
  readonly re: Variable;
  readonly im?: Variable;
}

export interface KernelCall {
  readonly kernel: Kernel;
  readonly inputs: readonly KernelOperand[];
  readonly outputs: readonly KernelOperand[];
}

/** Exact or correctly rounded in IEEE 754, and so the same everywhere. `rint` rounds ties to even. */
export const EXACT_FUNCTIONS = ['negate', 'abs', 'sqrt', 'floor', 'ceil', 'trunc', 'rint'] as const;
/** From the platform's math library, whose last bit may differ between platforms. */
export const LIBRARY_FUNCTIONS = [
  ...[
    'sin',
    'cos',
    'tan',
    'asin',
    'acos',
    'atan',
    'atan2',
    'sinh',
    'cosh',
    'tanh',
    'asinh',
    'acosh',
    'atanh',
  ],
  ...['exp', 'expm1', 'log', 'log1p', 'log2', 'log10', 'pow', 'hypot'],
] as const;
export type ExactFunction = (typeof EXACT_FUNCTIONS)[number];
export type LibraryFunction = (typeof LIBRARY_FUNCTIONS)[number];
export type MathFunction = ExactFunction | LibraryFunction;

export type Relation = 'equal' | 'notEqual' | 'less' | 'lessOrEqual';

export interface CastRule {
  readonly rounding: Rounding;
  readonly overflow: OverflowMode;
  /** Counts the overflows. Without one they are intended, and pass unnoticed. */
  readonly monitor?: Monitor;
}

/**
 * The operations. Operands are all of one floating type or all fixed point.
 * In fixed point, everything but `cast`, `quotient` and `reinterpret` is exact: the result's type holds it.
 */
export type Operation =
  | { readonly op: 'constant'; readonly stored: Stored }
  | { readonly op: 'counter' }
  /** args: index */
  | { readonly op: 'load'; readonly variable: Variable }
  /** `divide` is for floating point only, and the three on bits for fixed point only. */
  | { readonly op: 'add' | 'subtract' | 'multiply' | 'divide' | 'and' | 'or' | 'xor' }
  | { readonly op: 'compare'; readonly relation: Relation }
  /** args: condition, value if true, value if false */
  | { readonly op: 'select' }
  /** `quotient` casts the exact ratio of two fixed-point values. */
  | { readonly op: 'cast' | 'quotient'; readonly rule: CastRule }
  /** The stored integer, wrapped to the result's word. */
  | { readonly op: 'reinterpret' }
  /** args: value, amount. The stored integer moves left by an amount from 0 to `most`. */
  | { readonly op: 'shift'; readonly most: number }
  /** args: where each run of elements starts. The elements have 32 bits at most, or are floats added as `sumInDotOrder` says. */
  | { readonly op: 'dot'; readonly a: Variable; readonly b: Variable; readonly length: number }
  | { readonly op: 'math'; readonly name: MathFunction }
  | { readonly op: 'call'; readonly call: KernelCall };

/** A real number, computed once, where its `define` statement stands. */
export type Value = Operation & { readonly type: DataType; readonly args: readonly Value[] };

/** target = a × b, for whole column-major matrices of one floating type. Each sum starts from 0 and goes in index order. */
export interface MatrixProduct {
  readonly kind: 'product';
  readonly target: Variable;
  readonly a: Variable;
  readonly b: Variable;
  readonly rows: number;
  readonly inner: number;
  readonly columns: number;
}

export type Statement =
  | MatrixProduct
  | { readonly kind: 'define'; readonly value: Value }
  | { readonly kind: 'store'; readonly variable: Variable; readonly index: Value; readonly value: Value }
  /** The counter goes from 0 to count − 1. */
  | { readonly kind: 'loop'; readonly counter: Value; readonly count: Value; readonly body: Statement[] }
  | {
      readonly kind: 'if';
      readonly condition: Value;
      readonly then: Statement[];
      readonly otherwise: Statement[];
    }
  | { readonly kind: 'flag'; readonly monitor: Monitor };

/** One piece of a block's work. Values do not outlive their section; only variables do. */
export interface Section<Step = Statement> {
  readonly block: string;
  /** A boolean that says whether the section's rate is due at this tick. */
  readonly guard?: Variable;
  readonly body: readonly Step[];
}

/** A tick runs the sections in order, and one of them moves the clock on. */
export interface Program<Step = Statement> {
  readonly variables: readonly Variable[];
  readonly sections: readonly Section<Step>[];
  readonly monitors: readonly Monitor[];
  readonly clock: Variable;
  /** Two elements for each monitor: how often it was flagged, and the clock when it first was. */
  readonly tally: Variable;
}

/** Visits statements in program order, nested ones too, with the number of loops round each. */
export function walk(
  body: readonly Statement[],
  visit: (statement: Statement, loops: number) => void,
  loops = 0,
): void {
  for (const statement of body) {
    visit(statement, loops);
    if (statement.kind === 'loop') walk(statement.body, visit, loops + 1);
    if (statement.kind !== 'if') continue;
    walk(statement.then, visit, loops);
    walk(statement.otherwise, visit, loops);
  }
}
