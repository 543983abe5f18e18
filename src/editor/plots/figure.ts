import type { PlotData } from 'plotly.js';
import type { Fact } from '../../engine/block.ts';
import type { Work } from '../../numerics/spectrum/work.ts';
import type { Range } from './thin.ts';

export const MARGIN = { l: 54, r: 18, t: 6, b: 38 };

/** A plotly trace. Its `name` is plain text, and is escaped on its way in. */
export type Trace = Partial<PlotData>;

export interface Axis {
  /** Plain text. */
  readonly title: string;
  /** What is shown until the user zooms. Without it the axis fits the data. */
  readonly range?: Range;
  /** Where the data starts on an axis that scrolls. A zoom moves along with it. */
  readonly origin?: number;
  readonly isLogarithmic?: boolean;
  /** It counts things, so its ticks are whole numbers. */
  readonly isIndex?: boolean;
}

export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
}

/** What a view wants drawn, apart from the theme's fonts and the user's zoom. */
export interface Figure {
  readonly traces: readonly Trace[];
  readonly x: Axis;
  /** Several are stacked from the top, and traces name them `y`, `y2` and so on. */
  readonly y: readonly Axis[];
  /** One unit is as long on both axes. */
  readonly isSquare?: boolean;
  /** It fills its frame with colour, and needs no grid. */
  readonly isImage?: boolean;
  readonly legend?: readonly LegendEntry[];
  /** Measurements, written with the plot. */
  readonly readout?: readonly Fact[];
  /** What the reader must know to trust the picture, such as what it leaves out. */
  readonly notes?: readonly string[];
  /** The numbers behind it, unthinned, as pieces of a CSV file. */
  csv?(): Iterable<string>;
}

export interface FigureContext {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The range that the user has zoomed the x axis to, from its `origin`. */
  readonly zoom?: Range;
  /** Likewise of the first y axis. */
  readonly yZoom?: Range;
  readonly isDark: boolean;
  /** The theme's colour for the nth trace. */
  colour(index: number): string;
}

export type FigureBuilder = (context: FigureContext) => Figure | Work<Figure>;

/** About how much of a plot's room is inside its axes. */
export function innerSize({ width, height }: FigureContext): { width: number; height: number } {
  return {
    width: Math.max(1, width - MARGIN.l - MARGIN.r),
    height: Math.max(1, height - MARGIN.t - MARGIN.b),
  };
}

export function countText(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function notFiniteNote(count: number): string[] {
  return count > 0 ? [`Not drawn: ${countText(count, 'NaN or infinite value')}.`] : [];
}
