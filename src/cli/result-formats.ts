import type { Model } from '../engine/model/index.ts';
import { finalDiagnostics, runToEnd } from '../engine/run/result.ts';
import type { Run } from '../engine/run/run.ts';
import { SignalCsv } from '../formats/csv-writer.ts';
import { signalNamer } from '../formats/signal-names.ts';
import { VcdWriter } from '../formats/vcd-writer.ts';
import { InputError } from '../numerics/input-error.ts';
import { sizeOf } from '../numerics/matrix.ts';
import type { Content } from './output.ts';

/** JSON is built whole, and JavaScript's strings end at about 2^29 characters. */
const MOST_JSON_ELEMENTS = 10_000_000;

function* json(run: Run): Generator<string> {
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
  yield `${JSON.stringify(runToEnd(run))}\n`;
}

/** The Output blocks' signals or, in a model that has none, the instruments'. */
function* csv(run: Run): Generator<string> {
  const kind = run.channels.some((channel) => channel.kind === 'output') ? 'output' : 'instrument';
  const chosen = <Item>(items: readonly Item[]): Item[] =>
    items.filter((_, i) => run.channels[i].kind === kind);
  const writer = new SignalCsv(chosen(run.channels));
  yield writer.header;
  while (!run.done) yield writer.rows(chosen(run.advance()));
  finalDiagnostics(run);
}

/** The logic analyzers' and Output blocks' signals or, in a model that has neither, every instrument's. */
function* vcd(run: Run, { wires }: Model): Generator<string> {
  const wanted = run.channels.map(
    ({ kind, block }) => kind === 'output' || run.model.blocks.get(block)?.definition?.instrument === 'logic',
  );
  const chosen = <Item>(items: readonly Item[]): Item[] =>
    items.filter((_, i) => wanted[i] || !wanted.includes(true));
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

/** Each runs the model to its end as its content is taken, and throws if the run fails. The keys are file extensions too. */
export const RESULT_FORMATS: Readonly<Record<string, (run: Run, model: Model) => Content>> = {
  json,
  csv,
  vcd,
};
