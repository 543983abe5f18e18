import { InputError } from '../numerics/input-error.ts';

/** What the user may settle where a file leaves it open. All are text, as typed. */
export interface ReadOptions {
  /** Which array of a MAT or NPZ file. */
  readonly variable?: string;
  /** Names, numbers from 1 and ranges such as `2:4`, with commas between. */
  readonly columns?: string;
  /** Whether each sample is one of the `rows` or of the `columns`. */
  readonly samples?: string;
  /** `pairs` reads each two columns as a real and an imaginary part. */
  readonly complex?: string;
  readonly separator?: string;
  readonly decimal?: string;
  /** The number of lines above the data. */
  readonly skip?: string;
  /** What an empty or unreadable cell becomes. */
  readonly gaps?: string;
  /** The code page of a file that is not Unicode. */
  readonly encoding?: string;
  /** The number format of a file with no header. */
  readonly raw?: string;
}

export const RAW_FORMATS = [
  'cf32',
  'cf64',
  'cs16',
  'cs8',
  'cu8',
  'f32',
  'f64',
  's16',
  's32',
  's8',
  'u8',
] as const;

/** Every option, with its values if they are fixed. */
export const READ_OPTIONS = {
  variable: undefined,
  columns: undefined,
  samples: ['rows', 'columns'],
  complex: ['pairs', 'no'],
  separator: ['comma', 'semicolon', 'tab', 'space', 'bar', 'none'],
  decimal: ['point', 'comma'],
  skip: undefined,
  gaps: ['nan', 'skip'],
  encoding: undefined,
  raw: RAW_FORMATS,
} as const satisfies Record<keyof ReadOptions, readonly string[] | undefined>;

/** A fault that an option can settle. The editor and the command line each say how to set it. */
export class ChoiceNeeded extends InputError {
  constructor(
    message: string,
    readonly option: keyof ReadOptions,
    readonly values: readonly string[] = READ_OPTIONS[option] ?? [],
  ) {
    super(message);
  }
}

/** Numbers as a file holds them, before any is taken for time or for a channel. */
export interface DataArray {
  /** Two or more. */
  readonly dimensions: readonly number[];
  /** How far apart in `re` neighbours along each dimension are. */
  readonly strides: readonly number[];
  readonly re: Float64Array;
  readonly im?: Float64Array;
  /** The same numbers, if they are 64-bit integers that doubles round. */
  readonly exact?: BigInt64Array | BigUint64Array;
  /** Which of three dimensions is time, by the custom of the tool that writes such files. */
  readonly timeDimension?: 0 | 2;
  readonly sampleRate?: number;
  /** The values are integers of this many bits, scaled to ±1. */
  readonly pcmBits?: number;
  readonly table?: TableDetails;
  /** What was understood, such as "WAV, 16-bit PCM". */
  readonly description: string;
  readonly warnings: readonly string[];
}

/** What a text file says about its columns. */
export interface TableDetails {
  /** The rows of names and units above the data. */
  readonly headings: readonly (readonly string[])[];
  /** Columns of words or dates, and empty ones with no name. */
  readonly textColumns: ReadonlySet<number>;
  /** Each column's first empty or unreadable cell. It matters only if the column is used. */
  readonly faults: ReadonlyMap<number, InputError>;
}

/** One variable of a file that holds several. It is unpacked only if it is chosen. */
export interface Variable {
  readonly name: string;
  readonly size: number;
  /** Why it is no array of numbers, as in "a cell array". */
  readonly unusable?: string;
  read(): DataArray;
}

export function product(sizes: readonly number[]): number {
  return sizes.includes(0) ? 0 : sizes.reduce((all, size) => all * size, 1);
}

export function stridesOf(dimensions: readonly number[], order: 'column-major' | 'row-major'): number[] {
  return dimensions.map((_, i) =>
    product(order === 'column-major' ? dimensions.slice(0, i) : dimensions.slice(i + 1)),
  );
}

/** The user's text inside a message. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

export function listed(items: readonly string[], most = 8): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ' …' : '');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
