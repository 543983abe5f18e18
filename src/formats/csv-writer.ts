import Papa from 'papaparse';
import type { Channel } from '../engine/compile/index.ts';
import { numberJson } from '../engine/run/recording.ts';
import { type Samples, storedAt } from '../engine/run/samples.ts';
import { isFloat } from '../numerics/data-type.ts';
import { sizeOf } from '../numerics/matrix.ts';
import { exactDecimal } from './decimal.ts';
import { lanesOf } from './lanes.ts';

/** A line of names. One that a spreadsheet would take for a formula gets a leading apostrophe. */
export function csvHeader(names: readonly string[]): string {
  return `${Papa.unparse([names], { escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}

/** A table of numbers, given by column. A column that ends early leaves its cells empty. */
export function csvTable(columns: readonly { name: string; values: ArrayLike<number> }[]): string {
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const cell = (values: ArrayLike<number>, row: number): string | number =>
    row < values.length ? numberJson(values[row]) : '';
  const rows = Array.from(
    { length },
    (_, row) => `${columns.map(({ values }) => cell(values, row)).join(',')}\n`,
  );
  return csvHeader(columns.map(({ name }) => name)) + rows.join('');
}

/** An Output goes by its id, and any other channel by "block.port". */
export function channelName({ kind, block, port }: Channel): string {
  return kind === 'output' ? block : `${block}.${port}`;
}

function columnNames(channel: Channel): string[] {
  return lanesOf(channel.spec).map(({ suffix }) => channelName(channel) + suffix);
}

function element(
  { spec: { type } }: Channel,
  samples: Samples,
  index: number,
  part: 're' | 'im',
): string | number {
  if (samples.storedRe && !isFloat(type))
    return exactDecimal(storedAt(samples, type, index, part), type.fractionLength);
  return numberJson(samples[part]?.[index] ?? 0);
}

/**
 * Writes a run as CSV, a chunk at a time: a column of time, then one for each element.
 * There is a row for each time at which any signal has a sample; a slower signal's cells are empty in between.
 */
export class SignalCsv {
  readonly header: string;
  private readonly written: number[];
  private readonly gaps: string[];

  /** `first` is the number of each channel's first sample. */
  constructor(
    private readonly channels: readonly Channel[],
    first = channels.map(() => 0),
  ) {
    const names = channels.map(columnNames);
    this.header = csvHeader(['time', ...names.flat()]);
    this.written = [...first];
    this.gaps = names.map((columns) => ','.repeat(columns.length));
  }

  /** The rows for the next stretch of time, given each channel's samples in it. */
  rows(chunk: readonly Samples[]): string {
    const { channels, written, gaps } = this;
    const first = [...written];
    const clockOf = (c: number): number =>
      written[c] - first[c] < chunk[c].length ? written[c] * channels[c].period : Infinity;
    let text = '';
    for (;;) {
      let lead = 0;
      for (let c = 1; c < channels.length; c++) if (clockOf(c) < clockOf(lead)) lead = c;
      const now = channels.length > 0 ? clockOf(lead) : Infinity;
      if (now === Infinity) return text;
      text += written[lead] / channels[lead].sampleRate;
      for (let c = 0; c < channels.length; c++) {
        text += clockOf(c) === now ? this.cells(channels[c], chunk[c], written[c]++ - first[c]) : gaps[c];
      }
      text += '\n';
    }
  }

  private cells(channel: Channel, samples: Samples, sample: number): string {
    const size = sizeOf(channel.spec);
    let text = '';
    for (let index = sample * size; index < (sample + 1) * size; index++) {
      text += `,${element(channel, samples, index, 're')}`;
      if (samples.im) text += `,${element(channel, samples, index, 'im')}`;
    }
    return text;
  }
}
