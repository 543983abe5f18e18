import { ENCODINGS, viewOf } from '../numerics/encodings.ts';
import { InputError } from '../numerics/input-error.ts';
import { type Matrix, MAX_ELEMENTS, type Shape, sizeOf } from '../numerics/matrix.ts';
import { type EmbeddedData, embeddedDataSchema } from './model/schema.ts';
import type { ParamInfo, ParamSpec } from './params.ts';

const DAMAGED = 'The embedded data is damaged. Load its file again.';
const ELEMENTS_PER_PIECE = 2 ** 14;

/** Samples that a model carries. They stay as base64 until a stretch of them is asked for, so checking costs nothing. */
export class Embedded implements Shape {
  readonly rows: number;
  readonly columns: number;
  readonly complex: boolean;
  /** The number of samples. */
  readonly length: number;
  private readonly elementBytes: number;

  constructor(readonly data: EmbeddedData) {
    const { shape, complex = false, encoding, base64 } = data;
    [this.rows, this.columns] = shape;
    if (sizeOf(this) > MAX_ELEMENTS) throw new InputError(`A matrix has at most ${MAX_ELEMENTS} elements.`);
    this.complex = complex;
    this.elementBytes = ENCODINGS[encoding].bytes * (complex ? 2 : 1);
    const padding = base64.endsWith('==') ? 2 : base64.endsWith('=') ? 1 : 0;
    this.length = ((base64.length / 4) * 3 - padding) / (this.elementBytes * sizeOf(this));
    if (!Number.isInteger(this.length) || this.length < 1) throw new InputError(DAMAGED);
  }

  /** Decodes `count` elements from element `first` into the target, from its element `at`. */
  decode(
    first: number,
    count: number,
    { re, im }: Pick<Matrix<Float64Array | Float32Array>, 're' | 'im'>,
    at = 0,
  ): void {
    const { read, bytes } = ENCODINGS[this.data.encoding];
    const scale = 2 ** -(this.data.fractionLength ?? 0);
    for (let done = 0; done < count; done += ELEMENTS_PER_PIECE) {
      const piece = Math.min(ELEMENTS_PER_PIECE, count - done);
      const view = this.bytes((first + done) * this.elementBytes, piece * this.elementBytes);
      for (let i = 0; i < piece; i++) {
        re[at + done + i] = read(view, i * this.elementBytes, true) * scale;
        if (im) im[at + done + i] = read(view, i * this.elementBytes + bytes, true) * scale;
      }
    }
  }

  /** Four characters hold three bytes, so any stretch can be decoded alone. */
  private bytes(start: number, length: number): DataView {
    const skipped = start % 3;
    const text = this.data.base64.slice(((start - skipped) / 3) * 4, Math.ceil((start + length) / 3) * 4);
    let binary = '';
    try {
      binary = atob(text);
    } catch {
      // It is reported below, as too short.
    }
    if (binary.length < skipped + length) throw new InputError(DAMAGED);
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = binary.charCodeAt(skipped + i);
    return viewOf(bytes);
  }
}

const matrices = new WeakMap<EmbeddedData, { base64: string; matrix: Matrix }>();

/** A matrix of the context. Edits keep the data's identity, so it is decoded once. */
export function embeddedMatrix(data: EmbeddedData): Matrix {
  const known = matrices.get(data);
  if (known?.base64 === data.base64) return known.matrix;
  const embedded = new Embedded(data);
  if (embedded.length !== 1) throw new InputError(DAMAGED);
  const { rows, columns, complex } = embedded;
  const part = (): Float64Array => new Float64Array(rows * columns);
  const matrix = { rows, columns, re: part(), ...(complex && { im: part() }) };
  embedded.decode(0, rows * columns, matrix);
  matrices.set(data, { base64: data.base64, matrix });
  return matrix;
}

/** A parameter that holds samples. It parses as undefined until it has some. */
export function embeddedSamples(info: ParamInfo): ParamSpec<Embedded | undefined> {
  const parse = (written: unknown): Embedded | undefined => {
    if (written === '') return undefined;
    if (typeof written !== 'object')
      throw new InputError(
        'This holds the samples themselves, not a path. Choose the file in the editor, or use an Input block and --input.',
      );
    const { data } = embeddedDataSchema.safeParse(written);
    if (!data) throw new InputError(DAMAGED);
    return new Embedded(data);
  };
  return { kind: 'data', default: '', ...info, parse };
}
