import type { Channel } from '../engine/compile/index.ts';
import type { Model } from '../engine/model/index.ts';
import { finalDiagnostics, runToEnd } from '../engine/run/result.ts';
import type { Run } from '../engine/run/run.ts';
import { channelName } from '../formats/csv-writer.ts';
import { listed } from '../formats/data-array.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type ExportOptions,
  type Piece,
  SignalChoiceNeeded,
} from '../formats/export/index.ts';
import { signalNamer } from '../formats/signal-names.ts';
import { VcdWriter } from '../formats/vcd-writer.ts';
import { InputError } from '../numerics/input-error.ts';
import { sizeOf } from '../numerics/matrix.ts';
import type { Content } from './output.ts';

/** JSON is built whole, and JavaScript's strings end at about 2^29 characters. */
const MOST_JSON_ELEMENTS = 10_000_000;

export interface ResultOptions extends ExportOptions {
  /** The ids of the blocks to write, or "block.port". */
  readonly signal?: readonly string[];
}

type ResultFormat = (run: Run, model: Model, options: ResultOptions) => Content;

/** It runs before the file is opened, so that Ctrl+C has nothing to wait for. */
function json(run: Run, _: Model, { signal }: ResultOptions): Content {
  if (signal)
    throw new InputError('JSON holds every signal. Leave out --signal, or choose another --format.');
  const { channels, lengths } = run;
  const elements = channels.reduce(
    (sum, { spec }, i) => sum + lengths[i] * sizeOf(spec) * (spec.complex ? 2 : 1),
    0,
  );
  if (elements > MOST_JSON_ELEMENTS) {
    throw new InputError(
      `The result has ${elements} numbers, and JSON holds at most ${MOST_JSON_ELEMENTS}. Use --format csv, or run fewer steps.`,
    );
  }
  return [`${JSON.stringify(runToEnd(run))}\n`];
}

/** Picks from a list that has an item for each channel: those asked for, or else the usual ones, or else all. */
function chooser(
  { channels }: Run,
  asked: ResultOptions['signal'],
  isUsual: (channel: Channel) => boolean,
): <Item>(items: readonly Item[]) => Item[] {
  const indices = (test: (channel: Channel) => boolean): number[] =>
    channels.flatMap((channel, i) => (test(channel) ? [i] : []));
  const named = asked?.flatMap((name) => {
    const found = indices((channel) => channel.block === name || channelName(channel) === name);
    if (found.length > 0) return found;
    throw new InputError(
      `--signal ${name}: the run records no such signal. It has ${listed(channels.map(channelName)) || 'none'}.`,
    );
  });
  const chosen = named ?? indices(channels.some(isUsual) ? isUsual : () => true);
  return (items) => chosen.map((i) => items[i]);
}

/** The Output blocks' signals or, in a model that has none, the instruments'. */
function exported({ writer: makeWriter }: ExportFormat): ResultFormat {
  return function* (run, _, options): Generator<Piece> {
    const chosen = chooser(run, options.signal, ({ kind }) => kind === 'output');
    const { lengths } = run;
    const signals = chosen(
      run.channels.map((channel, i) => ({ ...channel, name: channelName(channel), length: lengths[i] })),
    );
    if (signals.length === 0)
      throw new InputError('The model records nothing. Wire a signal to an Output block.');
    try {
      const writer = makeWriter(signals, options);
      yield writer.header;
      while (!run.done) yield writer.write(chosen(run.advance()));
      finalDiagnostics(run);
      yield* writer.end?.() ?? [];
    } catch (error) {
      throw error instanceof SignalChoiceNeeded
        ? new InputError(`${error.message} For example: --signal ${signals[0].name}`)
        : error;
    }
  };
}

/** The logic analyzers' and Output blocks' signals or, in a model that has neither, every instrument's. */
function* vcd(run: Run, { wires }: Model, { signal }: ResultOptions): Generator<string> {
  const chosen = chooser(
    run,
    signal,
    ({ kind, block }) => kind === 'output' || run.model.blocks.get(block)?.definition?.instrument === 'logic',
  );
  const nameOf = signalNamer(run.model, wires);
  const writer = new VcdWriter(
    chosen(run.channels).map((channel) => ({
      ...channel,
      name: channel.kind === 'output' ? channel.block : nameOf(channel),
    })),
  );
  yield writer.header;
  while (!run.done) yield writer.changes(chosen(run.advance()));
  yield writer.end();
  finalDiagnostics(run);
}

/** Each runs the model to its end, and throws if the run fails. The keys are file extensions too. */
export const RESULT_FORMATS: Readonly<Record<string, ResultFormat>> = {
  json,
  ...Object.fromEntries(
    Object.entries(EXPORT_FORMATS).map(([extension, format]) => [extension, exported(format)]),
  ),
  vcd,
};
