import { zipSync } from 'fflate';
import type { Samples } from '../../engine/run/samples.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { ascii, encodeNumbers, joinBytes } from '../binary/bytes.ts';
import { NPY_MAGIC, NPY_TYPES } from '../binary/npy-reader.ts';
import {
  arraysWriter,
  elementWriter,
  type NumberArray,
  partBytes,
  valueEncoding,
  warnIfRounded,
} from './arrays.ts';
import { soleSignal, type WriterMaker } from './signal-writer.ts';

type Layout = Pick<NumberArray, 'spec' | 'encoding'>;

const ALIGNMENT = 64;
/** A fixed date makes equal results give equal files. */
const ZIP_OPTIONS = { level: 0, mtime: '2000-01-01T12:00:00' } as const;

function header(type: string, shape: readonly number[]): Uint8Array {
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const start = Uint8Array.from(`${NPY_MAGIC}\x01\0`, (character) => character.charCodeAt(0));
  const length = Math.ceil((start.length + 3 + text.length) / ALIGNMENT) * ALIGNMENT - start.length - 2;
  return joinBytes([start, encodeNumbers('uint16', [length]), ascii(`${text.padEnd(length - 1)}\n`)]);
}

/** Time comes first: (samples,), (samples, elements) or (samples, rows, columns). */
function signalHeader({ spec, encoding }: Layout, length: number): Uint8Array {
  const [code] =
    [...NPY_TYPES].find(([name, each]) => each === encoding && name.startsWith('c') === spec.complex) ?? [];
  const sample =
    spec.rows > 1 && spec.columns > 1 ? [spec.rows, spec.columns] : sizeOf(spec) > 1 ? [sizeOf(spec)] : [];
  return header(spec.type.kind === 'boolean' ? '|b1' : `<${code}`, [length, ...sample]);
}

function body(layout: Layout, samples: Samples): Uint8Array {
  const { rows, columns, complex } = layout.spec;
  const bytes = new Uint8Array(partBytes(layout, samples.length) * (complex ? 2 : 1));
  const write = elementWriter(layout, samples, bytes);
  for (let start = 0; start < samples.length * rows * columns; start += rows * columns) {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        write(start + column * rows + row, 're');
        if (complex) write(start + column * rows + row, 'im');
      }
    }
  }
  return bytes;
}

export const npyWriter: WriterMaker = (signals, options) => {
  const signal = soleSignal(signals, 'An NPY file');
  const { spec } = signal;
  // NumPy has no complex integers.
  const layout: Layout = {
    spec,
    encoding: spec.complex && spec.type.kind === 'fixed' ? 'double' : valueEncoding(spec.type),
  };
  warnIfRounded(signal, layout.encoding, options);
  return { header: signalHeader(layout, signal.length), write: ([samples]) => body(layout, samples) };
};

function npyFile(array: NumberArray): Uint8Array {
  const { samples, value = NaN } = array;
  return joinBytes(
    samples
      ? [signalHeader(array, samples.length), body(array, samples)]
      : [header('<f8', []), encodeNumbers('double', [value])],
  );
}

export const npzWriter: WriterMaker = (signals, options) =>
  arraysWriter(signals, options, {
    hasComplexIntegers: false,
    file: (arrays) => [
      zipSync(Object.fromEntries(arrays.map((array) => [`${array.name}.npy`, npyFile(array)])), ZIP_OPTIONS),
    ],
  });
