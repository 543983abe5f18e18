import type { MatrixViewParams } from '../../../blocks/instruments/matrix-view.ts';
import { formatNumber } from '../../../numerics/expression/format-value.ts';
import type { Work } from '../../../numerics/spectrum/work.ts';
import { sliceSamples } from '../../run/recorded.ts';
import { type Figure, type FigureContext, innerSize, notFiniteNote, type Trace } from '../figure.ts';
import { aboutZero, colourBar, RISING } from '../heat-map.ts';
import type { NamedSignal } from '../instrument.ts';
import { partReader } from '../series.ts';

const MOST_CELLS_ACROSS = 400;
/** The room that a cell needs for its number, and that the colour bar takes, in pixels. */
const ROOM = { cellWidth: 38, cellHeight: 14, colourBar: 50 };
const PART_TITLES = {
  magnitude: 'Magnitude',
  real: 'Real part',
  imaginary: 'Imaginary part',
  phase: 'Phase (rad)',
};

/** One sample of a signal as a heat map. */
export function* matrixFigure(
  signal: NamedSignal,
  sample: number,
  params: MatrixViewParams,
  context: FigureContext,
): Work<Figure> {
  const { rows, columns } = signal.spec;
  const axes = {
    x: { title: 'Column', isIndex: true, range: [0.5, columns + 0.5] as const },
    y: [{ title: 'Row', isIndex: true, range: [rows + 0.5, 0.5] as const }],
  };
  if (signal.length === 0) return { ...axes, traces: [] };
  const read = partReader(sliceSamples(signal, sample, sample + 1), signal.im ? params.complex : 'real');
  const [dy, dx] = [rows, columns].map((count) => Math.ceil(count / MOST_CELLS_ACROSS));
  const z = Array.from({ length: Math.ceil(rows / dy) }, () =>
    new Array<number>(Math.ceil(columns / dx)).fill(NaN),
  );
  let [low, high, notFinite] = [Infinity, -Infinity, 0];
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const [value, line, place] = [
        read(column * rows + row),
        z[Math.floor(row / dy)],
        Math.floor(column / dx),
      ];
      if (!Number.isFinite(value)) notFinite++;
      else {
        if (!(Math.abs(line[place]) >= Math.abs(value))) line[place] = value;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
    yield;
  }

  const reach = low > high ? 1 : Math.max(Math.abs(low), Math.abs(high)) || 1;
  const [zmin, zmax] = params.limits ?? (low < 0 ? [-reach, reach] : [0, reach]);
  const inner = innerSize(context);
  const hasNumbers =
    (inner.width - ROOM.colourBar) / columns >= ROOM.cellWidth && inner.height / rows >= ROOM.cellHeight;
  const gap = Math.max(rows, columns) <= 16 ? 1 : 0;
  const trace = {
    type: 'heatmap',
    name: signal.name,
    ...{ z, zmin, zmax, dx, dy, x0: (dx + 1) / 2, y0: (dy + 1) / 2, xgap: gap, ygap: gap },
    colorscale: zmin === -zmax ? aboutZero(context.isDark) : RISING,
    colorbar: colourBar(signal.im ? PART_TITLES[params.complex] : ''),
    hovertemplate: '(%{y}, %{x})  %{z:.7~g}<extra></extra>',
    ...(hasNumbers && {
      text: z.map((line) => line.map((value) => formatNumber(value, 3))),
      texttemplate: '%{text}',
      textfont: { size: 10 },
    }),
  } as Trace;
  const pooled = dx * dy > 1 ? [`Each cell shows the largest of ${dy}×${dx} elements.`] : [];
  return { ...axes, traces: [trace], notes: [...notFiniteNote(notFinite), ...pooled] };
}
