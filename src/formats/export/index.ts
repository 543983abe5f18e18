import { SignalCsv } from '../csv-writer.ts';
import { hexWriter } from './hex.ts';
import { matWriter } from './mat.ts';
import { npyWriter, npzWriter } from './numpy.ts';
import type { WriterMaker } from './signal-writer.ts';
import { wavWriter } from './wav.ts';

export {
  type ExportedSignal,
  type ExportOptions,
  type Piece,
  SignalChoiceNeeded,
  type SignalWriter,
} from './signal-writer.ts';

export interface ExportFormat {
  readonly label: string;
  readonly summary: string;
  readonly isText?: boolean;
  readonly holdsOneSignal?: boolean;
  readonly writer: WriterMaker;
}

const csvWriter: WriterMaker = (signals, { first }) => {
  const csv = new SignalCsv(signals, first);
  return { header: csv.header, write: (chunk) => csv.rows(chunk) };
};

/** By file extension. The editor and the command line offer them all. */
export const EXPORT_FORMATS: Readonly<Record<string, ExportFormat>> = {
  csv: {
    label: 'CSV',
    summary: 'A table with a column of time, and every digit.',
    isText: true,
    writer: csvWriter,
  },
  wav: { label: 'WAV', summary: 'A channel for each element. Full scale is ±1.', writer: wavWriter },
  mat: {
    label: 'MAT',
    summary: 'For MATLAB, Octave and SciPy, with rates and stored integers.',
    writer: matWriter,
  },
  npy: {
    label: 'NPY',
    summary: 'One signal as a NumPy array, with time first.',
    holdsOneSignal: true,
    writer: npyWriter,
  },
  npz: { label: 'NPZ', summary: 'Several NumPy arrays, with rates and stored integers.', writer: npzWriter },
  hex: {
    label: 'Hex',
    summary: 'The stored integers of one signal, for $readmemh.',
    isText: true,
    holdsOneSignal: true,
    writer: hexWriter,
  },
};
