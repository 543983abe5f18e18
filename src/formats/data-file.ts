import { InputError } from '../numerics/input-error.ts';
import { latin1 } from './binary/bytes.ts';
import { isMat, readMat, refuseOtherMat } from './binary/mat-reader.ts';
import { isNpy, readNpy } from './binary/npy-reader.ts';
import { isZip, readNpz } from './binary/npz-reader.ts';
import { rawFormatOf, readRaw } from './binary/raw-reader.ts';
import { isWav, readWav } from './binary/wav-reader.ts';
import {
  ChoiceNeeded,
  type DataArray,
  listed,
  quoted,
  READ_OPTIONS,
  type ReadOptions,
  type Variable,
} from './data-array.ts';
import { requireFileSize } from './limits.ts';
import { isBinary } from './text/decode.ts';
import { readTable } from './text/table-reader.ts';

export type DataFormat = 'text' | 'wav' | 'mat' | 'npy' | 'npz' | 'raw';

export interface DataFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Reading extends DataArray {
  /** For a MAT or NPZ file, the variable that was read and those that could be. */
  readonly variable?: string;
  readonly variables?: readonly string[];
}

const FOREIGN: readonly [RegExp, string][] = [
  [/^(?:ID3|fLaC|OggS|FORM|.{4}ftyp)/s, 'This kind of audio or video is not read. Save it as WAV.'],
  [/^\xd0\xcf.\xe0/, 'This is a spreadsheet workbook. Save the sheet as CSV.'],
  [
    /^(?:\x89PNG|\xff\xd8\xff|GIF8|%PDF)/,
    'This is a picture or a document. Choose a CSV, WAV, MAT or NPY file.',
  ],
];
const RAW_EXTENSIONS = ['iq', 'raw', 'pcm', 'bin', 'sigmf-data'];

function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** By what is in the file, whatever it is called. Only raw samples have nothing but their name to go by. */
export function formatOf({ name, bytes }: DataFile): DataFormat {
  if (isWav(bytes)) return 'wav';
  if (isNpy(bytes)) return 'npy';
  if (isMat(bytes)) return 'mat';
  if (isZip(bytes)) return 'npz';
  const extension = extensionOf(name);
  return rawFormatOf(extension) || RAW_EXTENSIONS.includes(extension) || isBinary(bytes) ? 'raw' : 'text';
}

function checkOptions(options: ReadOptions): void {
  for (const option of Object.keys(READ_OPTIONS) as (keyof ReadOptions)[]) {
    const [value, allowed]: [string | undefined, readonly string[] | undefined] = [
      options[option],
      READ_OPTIONS[option],
    ];
    if (value !== undefined && allowed && !allowed.includes(value))
      throw new ChoiceNeeded(`${quoted(value)} is not a choice for ${option}.`, option);
  }
}

function chooseVariable(all: readonly Variable[], asked: string | undefined, wanted: string): Reading {
  const usable = all.filter(({ unusable, size }) => !unusable && size > 0);
  const variables = usable.map(({ name }) => name);
  // What Sigloom saves beside a signal is no signal of its own.
  const arrays = usable.filter(({ name, size }) => size > 1 && !name.endsWith('_stored'));
  const sole = [arrays, usable].find(({ length }) => length === 1)?.[0];
  const chosen =
    all.find(({ name }) => name === (asked ?? wanted)) ?? (asked === undefined ? sole : undefined);
  if (usable.length === 0) {
    const others = all.map(({ name, unusable = 'empty' }) => `${name} is ${unusable}`);
    throw new InputError(
      `The file has no array of numbers${others.length > 0 ? `: ${listed(others, 3)}` : ''}. Save one in it.`,
    );
  }
  if (!chosen || chosen.unusable) {
    const cause = chosen
      ? `${chosen.name} is ${chosen.unusable}`
      : asked === undefined
        ? 'The file has several variables'
        : `There is no variable ${quoted(asked)}`;
    throw new ChoiceNeeded(`${cause}. Choose from ${listed(variables)}.`, 'variable', variables);
  }
  const rate = [`${chosen.name}_rate`, 'fs', 'Fs', 'sampleRate', 'sample_rate']
    .map((rateName) => usable.find(({ name, size }) => name === rateName && size === 1))
    .find((variable) => variable && variable !== chosen)
    ?.read().re[0];
  const sampleRate = rate !== undefined && rate > 0 && rate < Infinity ? rate : undefined;
  return { ...chosen.read(), sampleRate, variable: chosen.name, variables };
}

function readByFormat(file: DataFile, options: ReadOptions, wanted: string): Reading {
  const { name, bytes } = file;
  const [format, extension] = [formatOf(file), extensionOf(name)];
  const raw = options.raw ?? (format === 'raw' ? rawFormatOf(extension) : undefined);
  if (raw) return readRaw(bytes, raw);
  refuseOtherMat(bytes, format === 'raw' && extension === 'mat');
  if (format === 'wav') return readWav(bytes);
  if (format === 'npy') return readNpy(bytes);
  if (format === 'mat' || format === 'npz')
    return chooseVariable(format === 'mat' ? readMat(bytes) : readNpz(bytes), options.variable, wanted);
  // Words such as 4000 would pass for decimal numbers.
  if (format === 'text' && ['hex', 'mem'].includes(extension))
    throw new InputError(
      'Hex words say nothing of their sign or scale, so they are not read. Use CSV, MAT or NPY.',
    );
  if (format === 'text') return readTable(bytes, options);
  const foreign = FOREIGN.find(([start]) => start.test(latin1(bytes, 0, 8)));
  if (foreign) throw new InputError(foreign[1]);
  throw new ChoiceNeeded(
    'This is not CSV, WAV, MAT or NPY. If it holds raw samples, choose their format.',
    'raw',
  );
}

/** The one way in for a data file. Of several variables, one named `wanted` is taken unasked. It throws an InputError. */
export function readDataFile(file: DataFile, options: ReadOptions = {}, wanted = ''): Reading {
  requireFileSize(file.bytes.length);
  if (file.bytes.length === 0) throw new InputError('The file is empty. Export it again.');
  checkOptions(options);
  const reading = readByFormat(file, options, wanted);
  if (reading.re.length === 0) throw new InputError('The file has no samples. Export it again.');
  return reading;
}
