import { InputError } from '../input-error.ts';
import type { FloatArray, Matrix } from '../matrix.ts';
import { loadedLapack } from './index.ts';
import { MAX_PAGES, PAGE_BYTES, WORKSPACE_START, type Lapack, type Routine } from './instance.ts';

/** Numbers in one element: 1 if real, 2 if complex. */
type Width = 1 | 2;

interface Pointer {
  readonly address: number;
  /** A leading dimension or length that LAPACK takes as the next argument, or 0 where it takes none. */
  readonly extent: number;
}

/** A number is an integer and a string a letter. `false` stands for an argument that this number type lacks. */
export type Argument = number | string | Pointer | false;

/** A matrix in LAPACK's memory. It stands for its numbers times 2^`exponent`. */
export class Stored implements Pointer {
  exponent = 0;
  readonly address: number;

  constructor(
    readonly work: Workspace,
    private readonly start: number,
    readonly rows: number,
    readonly columns: number,
    readonly width: Width,
    readonly extent: number,
  ) {
    this.address = start * work.numberBytes;
  }

  private index(row: number, column: number): number {
    return this.start + this.width * (row + column * this.extent);
  }

  re(row: number, column = 0): number {
    return this.work.numbers[this.index(row, column)];
  }

  im(row: number, column = 0): number {
    return this.width === 2 ? this.work.numbers[this.index(row, column) + 1] : 0;
  }

  set(row: number, column: number, re: number, im = 0): void {
    const index = this.index(row, column);
    this.work.numbers[index] = re;
    if (this.width === 2) this.work.numbers[index + 1] = im;
  }

  /** A view of some rows and columns. */
  part(row: number, column: number, rows: number, columns: number): Stored {
    const part = new Stored(this.work, this.index(row, column), rows, columns, this.width, this.extent);
    part.exponent = this.exponent;
    return part;
  }
}

export class Integers implements Pointer {
  readonly extent = 0;

  constructor(
    private readonly work: Workspace,
    readonly address: number,
  ) {}

  get(index: number): number {
    return this.work.words[this.address / 4 + index];
  }

  set(index: number, value: number): void {
    this.work.words[this.address / 4 + index] = value;
  }
}

/** Fortran takes integers and letters by address, so each argument has a word of its own. */
const MAX_ARGUMENTS = 32;
const FIRST_FREE = WORKSPACE_START + 4 * MAX_ARGUMENTS;
/** Room for the block algorithms, for each row and column. Asking LAPACK would double the cost of small calls. */
const BLOCK_SIZE = 32;

/** LAPACK in one of its four number types. All four share one memory, which each operation uses afresh. */
export class Workspace {
  readonly numberBytes: number;
  readonly epsilon: number;
  readonly width: Width;
  /** Views of the memory. They are replaced when it grows, so they must not be kept across an allocation. */
  numbers: FloatArray = new Float64Array();
  words = new Int32Array();
  /** Whether this operation has read, or written, a NaN or an Inf. */
  readNonFinite = false;
  wroteNonFinite = false;
  private top = FIRST_FREE;
  private readonly prefix: string;
  private readonly routines = new Map<string, Routine>();

  constructor(
    private readonly lapack: Lapack,
    readonly single: boolean,
    readonly complex: boolean,
  ) {
    this.numberBytes = single ? 4 : 8;
    this.epsilon = single ? 2 ** -23 : Number.EPSILON;
    this.width = complex ? 2 : 1;
    this.prefix = (single ? 'sc' : 'dz')[this.width - 1];
  }

  reset(): void {
    this.top = FIRST_FREE;
    this.readNonFinite = this.wroteNonFinite = false;
  }

  /** A matrix of zeros, passed to LAPACK with its leading dimension. */
  matrix(rows: number, columns: number, width = this.width): Stored {
    return this.stored(rows, columns, width, Math.max(rows, 1));
  }

  /** A column of zeros, passed to LAPACK alone. */
  vector(length: number, width = this.width): Stored {
    return this.stored(length, 1, width, 0);
  }

  reals(length: number): Stored {
    return this.vector(length, 1);
  }

  scalar(re: number, im = 0): Stored {
    const scalar = this.vector(1);
    scalar.set(0, 0, re, im);
    return scalar;
  }

  /** The arguments WORK and LWORK, for a routine that needs a few vectors of length `order`, and `more`. */
  scratch(order: number, more = 0): Stored {
    return this.matrix(BLOCK_SIZE * (order + 1) + more, 1);
  }

  integers(length: number): Integers {
    return new Integers(this, this.allocate(4 * length));
  }

  /** Calls a LAPACK routine, named without its type's letter, and returns its INFO. */
  call(name: string, ...parameters: Argument[]): number {
    parameters.push(0);
    const info = this.invoke(name, parameters);
    if (info < 0) throw new Error(`LAPACK's ${this.prefix}${name} refused argument ${-info}.`);
    return info;
  }

  /** Calls a BLAS routine, which has no INFO. */
  blas(name: string, ...parameters: Argument[]): void {
    this.invoke(name, parameters);
  }

  /** Returns what the routine left in its last integer argument. */
  private invoke(name: string, parameters: Argument[]): number {
    const { words } = this;
    const addresses: number[] = [];
    let slot = WORKSPACE_START / 4 - 1;
    for (const parameter of parameters) {
      if (parameter === false) continue;
      if (typeof parameter === 'object') {
        addresses.push(parameter.address);
        if (parameter.extent === 0) continue;
        words[++slot] = parameter.extent;
      } else {
        words[++slot] = typeof parameter === 'string' ? parameter.charCodeAt(0) : parameter;
      }
      addresses.push(4 * slot);
    }
    const routine = this.routines.get(name) ?? this.find(name, addresses.length);
    try {
      routine(...addresses);
    } catch (error) {
      this.lapack.resetStack();
      throw error;
    }
    return words[slot];
  }

  private find(name: string, argumentCount: number): Routine {
    const { routines } = this.lapack;
    const routine = routines[`_${this.prefix}${name}_`] ?? routines[`_f2c_${this.prefix}${name}`];
    if (routine?.length !== argumentCount) {
      throw new Error(`LAPACK has no ${this.prefix}${name} with ${argumentCount} arguments.`);
    }
    this.routines.set(name, routine);
    return routine;
  }

  private stored(rows: number, columns: number, width: Width, extent: number): Stored {
    const address = this.allocate(rows * columns * width * this.numberBytes);
    return new Stored(this, address / this.numberBytes, rows, columns, width, extent);
  }

  private allocate(bytes: number): number {
    const address = this.top;
    this.top += 8 * Math.ceil(bytes / 8);
    // A view has length 0 once another workspace has grown the memory.
    if (this.top > 4 * this.words.length) this.grow();
    this.words.fill(0, address / 4, this.top / 4);
    return address;
  }

  private grow(): void {
    const { memory } = this.lapack;
    const pages = Math.ceil(this.top / PAGE_BYTES);
    if (pages > MAX_PAGES) {
      throw new InputError('This needs more than the 1 GB that LAPACK can use. Use a smaller matrix.');
    }
    const missing = pages - memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) memory.grow(missing);
    this.words = new Int32Array(memory.buffer);
    this.numbers = this.single ? new Float32Array(memory.buffer) : new Float64Array(memory.buffer);
  }
}

const workspaces: Workspace[] = [];

/** Starts an operation, and so ends the one before: nothing stored by that may be used again. */
export function workspaceOf(single: boolean, complex: boolean): Workspace {
  const work = (workspaces[2 * +single + +complex] ??= new Workspace(loadedLapack(), single, complex));
  work.reset();
  return work;
}

/** Starts an operation on these inputs. It is single if any of them is, and likewise complex. */
export function workspaceFor(...inputs: (Matrix<FloatArray> | undefined)[]): Workspace {
  let single = false;
  let complex = false;
  for (const input of inputs) {
    single ||= input?.re instanceof Float32Array;
    complex ||= input?.im !== undefined;
  }
  return workspaceOf(single, complex);
}
