import type { EmbeddedData } from '../../engine/model/schema.ts';
import { asMatrix, asSignal, type DataSignal, ROUNDED } from '../../formats/arrange.ts';
import { columnLabel } from '../../formats/columns.ts';
import { ChoiceNeeded, type ReadOptions } from '../../formats/data-array.ts';
import {
  type DataFile,
  type DataFormat,
  formatOf,
  readDataFile,
  type Reading,
} from '../../formats/data-file.ts';
import { embed } from '../../formats/embed.ts';
import { requireFileSize } from '../../formats/limits.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { InputError } from '../../numerics/input-error.ts';
import { formatValue } from '../../numerics/expression/format-value.ts';
import { sizeOf } from '../../numerics/matrix.ts';

export type Use = 'signal' | 'matrix';

export interface PreviewColumn {
  readonly label: string;
  readonly cells: readonly string[];
}

/** What was understood of a file, small enough to pass to the page. */
export interface Preview {
  readonly format: DataFormat;
  /** The first lines of a text file that could not be read. */
  readonly lines?: readonly string[];
  readonly array?: Pick<Reading, 'description' | 'dimensions' | 'variable' | 'variables'> & {
    readonly columns: readonly PreviewColumn[];
  };
  readonly result?: Omit<DataSignal, 're' | 'im' | 'exact'> & {
    readonly complex: boolean;
    /** For each of the first few elements, the least and greatest value in each stretch of time. */
    readonly outlines: readonly (readonly (readonly [number, number])[])[];
  };
  readonly fault?: {
    readonly message: string;
    readonly option?: keyof ReadOptions;
    readonly values?: readonly string[];
  };
}

const SHOWN = { rows: 5, columns: 32, lines: 8, lineLength: 120, bytes: 4096, outlines: 4, stretches: 300 };

function previewColumns(reading: Reading): PreviewColumn[] {
  const { dimensions, strides, re, im, table } = reading;
  if (dimensions.length > 2) return [];
  return Array.from({ length: Math.min(SHOWN.columns, dimensions[1]) }, (_, column) => ({
    label: columnLabel(reading, column),
    cells: Array.from({ length: Math.min(SHOWN.rows, dimensions[0]) }, (_, row) => {
      const at = row * strides[0] + column * strides[1];
      if (table?.faults.has(column) && Number.isNaN(re[at]))
        return table.textColumns.has(column) ? 'text' : '?';
      if (!im?.[at]) return String(Number(re[at].toPrecision(8)));
      return formatValue({ rows: 1, columns: 1, re: re.subarray(at, at + 1), im: im.subarray(at, at + 1) });
    }),
  }));
}

function outlinesOf(signal: DataSignal): [number, number][][] {
  const { re, im, length } = signal;
  const size = sizeOf(signal);
  const count = Math.min(length, SHOWN.stretches);
  const outline = (part: Float64Array, element: number): [number, number][] =>
    Array.from({ length: count }, (_, stretch) => {
      let [least, most] = [Infinity, -Infinity];
      for (
        let n = Math.floor((stretch * length) / count);
        n < Math.floor(((stretch + 1) * length) / count);
        n++
      ) {
        const value = part[n * size + element];
        if (value < least && value > -Infinity) least = value;
        if (value > most && value < Infinity) most = value;
      }
      return [least, most];
    });
  const parts = im ? [re, im] : [re];
  return Array.from({ length: Math.min(size * parts.length, SHOWN.outlines) }, (_, lane) =>
    outline(parts[lane % parts.length], Math.floor(lane / parts.length)),
  );
}

/** The worker's side of the import dialog, so that a long file does not hold the page up. */
export class DataReader {
  private file: DataFile = { name: '', bytes: new Uint8Array() };
  private last?: { readonly key: string; readonly reading: Reading };

  async open(file: File): Promise<void> {
    requireFileSize(file.size);
    this.file = { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  }

  /** Choosing other columns does not parse the file again. */
  private read({ variable, separator, decimal, skip, encoding, raw }: ReadOptions): Reading {
    const options = { variable, separator, decimal, skip, encoding, raw };
    const key = JSON.stringify(options);
    if (this.last?.key !== key) this.last = { key, reading: readDataFile(this.file, options) };
    return this.last.reading;
  }

  private arranged(use: Use, options: ReadOptions): DataSignal {
    const reading = this.read(options);
    return use === 'signal' ? asSignal(reading, options) : { ...asMatrix(reading, options), length: 1 };
  }

  preview(use: Use, options: ReadOptions): Preview {
    const format = formatOf(this.file);
    let array: Preview['array'];
    try {
      const reading = this.read(options);
      const { description, dimensions, variable, variables } = reading;
      array = { description, dimensions, variable, variables, columns: previewColumns(reading) };
      const signal = this.arranged(use, options);
      const { rows, columns, length, used, sampleRate, im, exact } = signal;
      const warnings = [...signal.warnings, ...(exact ? [ROUNDED] : [])];
      const outlines = length > 1 ? outlinesOf(signal) : [];
      return {
        format,
        array,
        result: { rows, columns, length, used, sampleRate, warnings, complex: im !== undefined, outlines },
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const choice = error instanceof ChoiceNeeded ? { option: error.option, values: error.values } : {};
      return {
        format,
        array,
        lines: format === 'text' && !array ? this.firstLines() : undefined,
        fault: { message: error.message, ...choice },
      };
    }
  }

  private firstLines(): string[] {
    const { text } = decodeText(this.file.bytes.subarray(0, SHOWN.bytes));
    return text
      .trimEnd()
      .split('\n', SHOWN.lines)
      .map((line) => line.slice(0, SHOWN.lineLength));
  }

  /** `carried` is the bytes of samples that the model has already. */
  embed(use: Use, options: ReadOptions, carried: number): EmbeddedData {
    const { name } = this.file;
    const { variable } = this.read(options);
    return embed(this.arranged(use, options), variable ? `${name}: ${variable}` : name, carried);
  }
}
