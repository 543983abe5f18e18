import type { FigureContext, Trace } from '../figure.ts';
import { glow } from '../heat-map.ts';
import type { Range } from '../thin.ts';

const MOST_CELLS = 120_000;

/** Counts how often each cell of a grid is visited, like the afterglow of an oscilloscope's screen. */
export class Density {
  readonly counts: Float64Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly dx: number;
  private readonly dy: number;

  constructor(
    private readonly x: Range,
    private readonly y: Range,
    columns: number,
    rows: number,
  ) {
    const coarseness = Math.max(1, Math.sqrt((columns * rows) / MOST_CELLS));
    [this.columns, this.rows] = [columns, rows].map((count) => Math.max(8, Math.round(count / coarseness)));
    [this.dx, this.dy] = [(x[1] - x[0]) / this.columns, (y[1] - y[0]) / this.rows];
    this.counts = new Float64Array(this.columns * this.rows);
  }

  private visit(column: number, row: number): number {
    if (!(column >= 0 && column < this.columns && row >= 0 && row < this.rows)) return 0;
    return ++this.counts[Math.floor(row) * this.columns + Math.floor(column)];
  }

  /** Gives the visits to the point's cell so far, or 0 if it is off the grid. */
  addPoint(x: number, y: number): number {
    return this.visit((x - this.x[0]) / this.dx, (y - this.y[0]) / this.dy);
  }

  addLine(fromX: number, fromY: number, toX: number, toY: number): void {
    const column = (fromX - this.x[0]) / this.dx;
    const row = (fromY - this.y[0]) / this.dy;
    const across = (toX - fromX) / this.dx;
    const up = (toY - fromY) / this.dy;
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(up), 1));
    if (!Number.isFinite(steps)) return;
    // Only the stretch that crosses the grid is walked, however far the user has zoomed in.
    const isFlat = Math.abs(across) >= Math.abs(up);
    const pace = (isFlat ? across : up) / steps || 1;
    const enters = -(isFlat ? column : row) / pace;
    const leaves = enters + (isFlat ? this.columns : this.rows) / pace;
    const first = Math.max(0, Math.floor(Math.min(enters, leaves)));
    const count = Math.min(steps - first, this.columns + this.rows);
    for (let i = 0; i < count; i++)
      this.visit(column + (across * (first + i)) / steps, row + (up * (first + i)) / steps);
  }

  trace(name: string, { isDark }: FigureContext): Trace {
    const { counts, columns, rows, dx, dy } = this;
    const z = Array.from({ length: rows }, (_, row) =>
      Array.from(counts.subarray(row * columns, (row + 1) * columns)),
    );
    const most = counts.reduce((a, b) => Math.max(a, b), 2);
    return {
      type: 'heatmap',
      name,
      ...{ z, dx, dy, x0: this.x[0] + dx / 2, y0: this.y[0] + dy / 2 },
      ...{ zmin: 0, zmax: most, zsmooth: 'fast', colorscale: glow(isDark, most), showscale: false },
      hovertemplate: '%{x:.4~g}, %{y:.4~g}<br>%{z} visits<extra></extra>',
    } as Trace;
  }
}

/** A range a little wider than some values, which is never empty. */
export function around(low: number, high: number): Range {
  if (low > high) return [-1, 1];
  const margin = (high - low) * 0.06 || Math.abs(high) / 2 || 1;
  return [low - margin, high + margin];
}
