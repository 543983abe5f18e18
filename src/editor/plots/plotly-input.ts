import type { Layout, LayoutAxis } from 'plotly.js';
import { themeValue } from '../theme/theme.ts';
import { type Axis, type Figure, MARGIN, type Trace } from './figure.ts';
import { escapeMarkup } from './markup.ts';
import type { Range } from './thin.ts';

/** The ranges that the user has chosen, by plotly's name for each axis and from that axis's origin. */
export type Zoom = Readonly<Partial<Record<string, Range>>>;

export interface PlotTheme {
  readonly font: string;
  readonly text: string;
  readonly muted: string;
  readonly surface: string;
  readonly grid: string;
  readonly line: string;
  readonly traces: readonly string[];
}

const STACK_GAP_PIXELS = 10;

export function readTheme(): PlotTheme {
  return {
    font: themeValue('--font'),
    text: themeValue('--text'),
    muted: themeValue('--text-muted'),
    surface: themeValue('--surface'),
    grid: themeValue('--border'),
    line: themeValue('--border-strong'),
    traces: Array.from({ length: 8 }, (_, index) => themeValue(`--trace-${index + 1}`)),
  };
}

export function namedAxes({ x, y }: Figure): [string, Axis][] {
  return [
    ['xaxis', x],
    ...y.map((axis, index): [string, Axis] => [`yaxis${index === 0 ? '' : index + 1}`, axis]),
  ];
}

function axisLayout(
  axis: Axis,
  zoom: Range | undefined,
  ticks: number,
  theme: PlotTheme,
): Partial<LayoutAxis> {
  const { title, origin = 0, isLogarithmic, isIndex } = axis;
  const chosen = zoom?.map((end) => end + origin) ?? axis.range;
  const range = chosen?.map((end) => (isLogarithmic ? Math.log10(end) : end));
  const hasFewIndices = isIndex && range && Math.abs(range[1] - range[0]) <= ticks;
  return {
    title: { text: escapeMarkup(title), standoff: 6, font: { size: 11 } },
    type: isLogarithmic ? 'log' : 'linear',
    ...(range ? { range, autorange: false } : { autorange: true }),
    ...(hasFewIndices ? { dtick: 1 } : { nticks: ticks }),
    exponentformat: 'SI',
    // plotly would write a logarithmic axis's ticks in this format too, without their prefixes.
    ...(!isLogarithmic && { hoverformat: '.7~g' }),
    showgrid: !isIndex || !axis.range,
    gridcolor: theme.grid,
    zeroline: !isIndex,
    zerolinecolor: theme.line,
    showline: true,
    mirror: true,
    linecolor: theme.line,
    ticks: 'outside',
    ticklen: 3,
    tickcolor: theme.line,
    // These spare plotly measuring every label again and again, which is a third of its time.
    tickangle: 0,
    ticklabeloverflow: 'allow',
  };
}

export function layoutOf(
  figure: Figure,
  zoom: Zoom,
  theme: PlotTheme,
  width: number,
  height: number,
): Partial<Layout> {
  const count = figure.y.length;
  const gap = count > 1 ? Math.min(STACK_GAP_PIXELS / height, 0.3 / count) : 0;
  const share = (1 + gap) / count;
  const axes = namedAxes(figure).map(([name, axis], index) => {
    const ticks = Math.max(3, Math.round(index === 0 ? width / 62 : (height * share) / 28));
    const place =
      index === 0
        ? { anchor: count > 1 ? `y${count}` : 'y', mirror: count > 1 ? 'all' : true }
        : {
            automargin: true,
            domain: [Math.max(0, 1 - index * share + gap), 1 - (index - 1) * share],
            ...(figure.isSquare && { scaleanchor: 'x' }),
          };
    return [
      name,
      {
        ...axisLayout(axis, zoom[name], ticks, theme),
        ...place,
        ...(figure.isImage && { showgrid: false, zeroline: false }),
      },
    ];
  });
  return {
    ...Object.fromEntries(axes),
    width,
    height,
    margin: { ...MARGIN },
    font: { family: theme.font, size: 10, color: theme.muted },
    paper_bgcolor: theme.surface,
    plot_bgcolor: theme.surface,
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: {
      bgcolor: theme.surface,
      bordercolor: theme.line,
      font: { family: theme.font, size: 11, color: theme.text },
    },
    barmode: 'overlay',
    bargap: 0.06,
  };
}

/** The traces that the user has not hidden, with their names made safe. */
export function dataOf({ traces }: Figure, hidden: ReadonlySet<string>): Trace[] {
  return traces
    .filter(({ name = '' }) => !hidden.has(name))
    .map((trace) => ({ ...trace, name: escapeMarkup(trace.name ?? ''), hoverlabel: { namelength: -1 } }));
}
