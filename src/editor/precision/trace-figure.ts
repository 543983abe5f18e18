import type { Trace } from '../../engine/precision/compare.ts';
import { csvTable } from '../../formats/csv-writer.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Work } from '../../numerics/spectrum/work.ts';
import type { Figure, FigureContext } from '../plots/figure.ts';
import type { Series } from '../plots/series.ts';
import type { Range } from '../plots/thin.ts';
import { seriesFigure } from '../plots/time-figure.ts';

const CLOSE_UP_SAMPLES = 120;
const ROWS_PER_PIECE = 4096;

function* csvOf(columns: readonly Series[]): Iterable<string> {
  const [{ length, rate }] = columns;
  for (let start = 0; start < length; start += ROWS_PER_PIECE) {
    const rows = Array.from({ length: Math.min(ROWS_PER_PIECE, length - start) }, (_, i) => start + i);
    const all = [{ name: 'time', at: (i: number) => i / rate }, ...columns];
    const text = csvTable(all.map(({ name, at }) => ({ name, values: rows.map(at) })));
    yield start === 0 ? text : text.slice(text.indexOf('\n') + 1);
  }
}

function worstIndex({ length, at }: Series): number {
  let worst = 0;
  for (let i = 1; i < length; i++) if (Math.abs(at(i)) > Math.abs(at(worst))) worst = i;
  return worst;
}

/** One part of a signal and of its double above, and their difference below. A matrix's elements are laid end to end. */
export function* traceFigure(
  [actual, reference]: readonly [Trace, Trace],
  part: 're' | 'im',
  isCloseUp: boolean,
  context: FigureContext,
): Work<Figure> {
  const { spec, sampleRate } = actual.channel;
  const [rate, length] = [sampleRate * sizeOf(spec), actual.samples.length * sizeOf(spec)];
  const [ours, theirs] = [actual, reference].map(({ samples }) => samples[part] ?? samples.re);
  const series = (name: string, at: Series['at']): Series => ({ name, length, first: 0, rate, at });
  const both = [
    series('double', (i) => theirs[i]),
    series(spec.type.kind === 'fixed' ? 'fixed' : 'model', (i) => ours[i]),
  ];
  const error = series('difference', (i) => ours[i] - theirs[i]);
  const span = Math.max(1, isCloseUp ? Math.min(CLOSE_UP_SAMPLES, length - 1) : length - 1);
  const from = isCloseUp
    ? Math.max(0, Math.min(worstIndex(error) - Math.floor(span / 2), length - 1 - span))
    : 0;
  const range: Range = [from / rate, (from + span) / rate];
  const groups = [
    {
      axis: { title: spec.complex ? { re: 'Real part', im: 'Imaginary part' }[part] : 'Value' },
      series: both,
    },
    { axis: { title: 'Difference' }, series: [error] },
  ];
  const title = span < length - 1 ? 'Time (s), near the largest error' : 'Time (s)';
  const figure = yield* seriesFigure(groups, { title, range }, 'line', context);
  return {
    ...figure,
    // The double is drawn wider, so that it still shows where the other lies on it.
    traces: figure.traces.map((trace) =>
      trace.name === 'double'
        ? { ...trace, opacity: 0.45, line: { ...trace.line, width: isCloseUp ? 4 : 2 } }
        : trace,
    ),
    notes: [
      ...(figure.notes ?? []),
      ...(sizeOf(spec) > 1 ? [`Each sample’s ${sizeOf(spec)} elements are drawn end to end.`] : []),
    ],
    csv: () => csvOf([...both, error]),
  };
}
