import type { Diagram, Model } from '../engine/model/index.ts';
import type { EmbeddedData } from '../engine/model/schema.ts';
import { ENCODINGS, viewOf } from '../numerics/encodings.ts';
import type { Matrix } from '../numerics/matrix.ts';
import { MAX_EMBEDDED_BYTES, requireBytes } from './limits.ts';

type Packing = Pick<EmbeddedData, 'encoding' | 'fractionLength'>;

/** A multiple of 3, so that pieces of base64 join with no padding between. */
const ELEMENTS_PER_PIECE = 3 * 512;

/** The fewest bytes that hold every value exactly: whole numbers, fractions of full scale, or floats. */
function narrowestPacking(parts: readonly Float64Array[]): Packing {
  const all = (test: (value: number) => boolean): boolean =>
    parts.every((part) => {
      for (let i = 0; i < part.length; i++) if (!test(part[i])) return false;
      return true;
    });
  for (const encoding of ['int8', 'int16', 'int24', 'int32'] as const) {
    const bits = 8 * ENCODINGS[encoding].bytes - 1;
    const limit = 2 ** bits;
    const fits = (stored: number): boolean =>
      Object.is(stored | 0, stored) && stored >= -limit && stored < limit;
    if (all(fits)) return { encoding };
    if (all((value) => fits(value * limit))) return { encoding, fractionLength: bits };
  }
  return { encoding: all((value) => Object.is(Math.fround(value), value)) ? 'single' : 'double' };
}

function bytesIn(value: unknown): number {
  const { base64 } = Object(value);
  return typeof base64 === 'string' ? (base64.length / 4) * 3 : 0;
}

function bytesInBlocks({ blocks }: Diagram): number {
  return blocks.reduce(
    (sum, { params = {}, diagram }) =>
      Object.values(params).reduce<number>(
        (more, value) => more + bytesIn(value),
        sum + (diagram ? bytesInBlocks(diagram) : 0),
      ),
    0,
  );
}

/** The bytes of samples that a model carries, without those that are about to be replaced. */
export function embeddedBytes(model: Model, replaced?: unknown): number {
  return (
    Object.values(model.data ?? {}).reduce((sum, data) => sum + bytesIn(data), bytesInBlocks(model)) -
    bytesIn(replaced)
  );
}

/** Samples, or one matrix, as a model file keeps them. `carried` is what the model holds already, in bytes. */
export function embed(
  { rows, columns, re, im, sampleRate }: Matrix & { readonly sampleRate?: number },
  file: string,
  carried = 0,
): EmbeddedData {
  const parts = im ? [re, im] : [re];
  const packing = narrowestPacking(parts);
  const { write, bytes: size } = ENCODINGS[packing.encoding];
  requireBytes(
    carried + re.length * parts.length * size,
    MAX_EMBEDDED_BYTES,
    'The model would carry',
    'Use fewer columns or a shorter file, or give the file to sigloom run --input.',
  );
  const scale = 2 ** (packing.fractionLength ?? 0);
  const bytes = new Uint8Array(ELEMENTS_PER_PIECE * parts.length * size);
  const view = viewOf(bytes);
  const pieces: string[] = [];
  for (let first = 0; first < re.length; first += ELEMENTS_PER_PIECE) {
    let at = 0;
    for (let i = first; i < Math.min(re.length, first + ELEMENTS_PER_PIECE); i++) {
      for (let part = 0; part < parts.length; part++, at += size) write(view, at, parts[part][i] * scale);
    }
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(0, at))));
  }
  return {
    file,
    shape: [rows, columns],
    ...(im && { complex: true }),
    ...(sampleRate && { sampleRate }),
    ...packing,
    base64: pieces.join(''),
  };
}
