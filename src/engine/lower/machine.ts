import type { DataType } from '../../numerics/data-type.ts';
import type {
  ExactFunction,
  KernelCall,
  LibraryFunction,
  MatrixProduct,
  Relation,
  Variable,
} from '../ir/program.ts';

// The lowered form of a program: nothing but 64-bit integers and IEEE floats, which a back end can print one for one.

export type MachineType = 'i64' | 'f64' | 'f32';

export function machineType(type: DataType): MachineType {
  return type.kind === 'double' ? 'f64' : type.kind === 'single' ? 'f32' : 'i64';
}

/** Each gives the integer 0 or 1. `below` compares integers as unsigned. */
export type Comparison = Relation | 'below';

export type MachineOp =
  /** Integer arithmetic wraps, and integer `divide` is unsigned. */
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'and'
  | 'or'
  | 'xor'
  /** Shift amounts are from 0 to 63. */
  | 'shiftLeft'
  | 'shiftRight'
  | 'shiftRightUnsigned'
  | Comparison
  /** args: condition, value if true, value if false */
  | 'select'
  | ExactFunction
  | 'copySign'
  /** To the result's type. A float that is out of an integer's range saturates, and NaN gives 0. */
  | 'convert'
  | 'convertUnsigned'
  /** The double that has an integer's bits. */
  | 'fromBits';

export interface Temporary {
  readonly op: 'temporary';
  readonly type: MachineType;
  /** Counted for each type, and afresh in each section. */
  readonly id: number;
}

/** One limb of one element. Elements narrower than a limb are sign-extended as they load. */
export interface Cell {
  readonly variable: Variable;
  readonly index: Expression;
  readonly limb: number;
}

export type Expression =
  | Temporary
  | { readonly op: 'constant'; readonly type: MachineType; readonly value: bigint | number }
  | ({ readonly op: 'load'; readonly type: MachineType } & Cell)
  | {
      readonly op: 'library';
      readonly type: 'f64';
      readonly name: LibraryFunction;
      readonly args: readonly Expression[];
    }
  | {
      readonly op: MachineOp;
      readonly type: MachineType;
      readonly args: readonly Expression[];
      readonly depth: number;
    };

/** Makes any product of two 32-bit integers positive. */
export const DOT_BIAS = 1n << 62n;

/** The sum of the products of two runs of elements. An integer sum wraps. */
export interface DotInstruction {
  readonly kind: 'dot';
  readonly target: Temporary;
  readonly a: Cell;
  readonly b: Cell;
  readonly length: number;
  /** No partial sum of integers is larger than this in magnitude. */
  readonly most?: bigint;
  /** Takes the sum of (product + DOT_BIAS) >> 32, from which a sum that wrapped can be made whole. */
  readonly upper?: Temporary;
}

export type Instruction =
  | DotInstruction
  | MatrixProduct
  | { readonly kind: 'assign'; readonly target: Temporary; readonly value: Expression }
  | { readonly kind: 'store'; readonly target: Cell; readonly value: Expression }
  | { readonly kind: 'call'; readonly target: Temporary; readonly call: KernelCall }
  | {
      readonly kind: 'loop';
      readonly counter: Temporary;
      readonly count: Expression;
      readonly body: Instruction[];
    }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly then: Instruction[];
      readonly otherwise: Instruction[];
    }
  /** Adds one to a monitor's count in the tally, and notes the clock if that is its first. A fatal monitor ends the run. */
  | { readonly kind: 'flag'; readonly monitor: number; readonly fatal: boolean };
