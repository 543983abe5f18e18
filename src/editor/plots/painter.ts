import type { PlotlyHTMLElement, PlotRelayoutEvent } from 'plotly.js';
import type { Work } from '../../numerics/spectrum/work.ts';
import type { Figure, FigureBuilder } from './figure.ts';
import { dataOf, layoutOf, namedAxes, readTheme, type Zoom } from './plotly-input.ts';
import { Plotly } from './plotly.ts';
import { inSlices } from './schedule.ts';
import type { Range } from './thin.ts';

export interface Picture {
  readonly build: FigureBuilder;
  readonly zoom: Zoom;
  readonly hidden: ReadonlySet<string>;
  readonly isDark: boolean;
  readonly width: number;
  readonly height: number;
}

export interface PainterEvents {
  onDrawn(figure: Figure, picture: Picture): void;
  onFailed(error: unknown): void;
  onZoom(zoom: Zoom): void;
}

interface Drawing {
  readonly figure: Figure;
  readonly picture: Picture;
  readonly plot: Promise<PlotlyHTMLElement>;
}

const CONFIG = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
} as const;

/** Keeps one element showing the latest picture asked for. Those that it had no time for are passed over. */
export class Painter {
  private wanted?: Picture;
  private drawn?: Drawing;
  private isBusy = false;
  private isHeld = false;
  private readonly life = new AbortController();

  constructor(
    private readonly element: HTMLElement,
    private readonly events: PainterEvents,
  ) {
    // Drawing in the middle of a drag would take the zoom box out of the user's hand.
    const { signal } = this.life;
    element.addEventListener('pointerdown', ({ button }) => (this.isHeld = button === 0), { signal });
    for (const type of ['pointerup', 'pointercancel', 'blur']) {
      window.addEventListener(type, () => setTimeout(() => this.release()), { signal });
    }
  }

  show(picture: Picture): void {
    this.wanted = picture;
    void this.catchUp();
  }

  close(): void {
    this.life.abort();
    Plotly.purge(this.element);
  }

  private release(): void {
    this.isHeld = false;
    void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.wanted && !this.isHeld && !this.life.signal.aborted) {
      try {
        await this.paint();
      } catch (error) {
        if (!this.life.signal.aborted) this.events.onFailed(error);
      }
    }
    this.isBusy = false;
  }

  private async paint(): Promise<void> {
    const drawing = await inSlices(this.draw(), this.life.signal);
    const plot = await drawing?.plot;
    if (!drawing || !plot || this.life.signal.aborted) return;
    this.listen(plot);
    this.drawn = drawing;
    this.events.onDrawn(drawing.figure, drawing.picture);
  }

  private *draw(): Work<Drawing | undefined> {
    const picture = this.wanted;
    this.wanted = undefined;
    if (!picture) return undefined;
    const { build, zoom, hidden, isDark, width, height } = picture;
    const theme = readTheme();
    const colour = (index: number): string => theme.traces[index % theme.traces.length];
    const built = build({ width, height, zoom: zoom.xaxis, yZoom: zoom.yaxis, isDark, colour });
    const figure = 'traces' in built ? built : yield* built;
    if (this.isHeld) return void (this.wanted ??= picture);
    const layout = layoutOf(figure, zoom, theme, width, height);
    return { figure, picture, plot: Plotly.react(this.element, dataOf(figure, hidden), layout, CONFIG) };
  }

  private listen(plot: PlotlyHTMLElement): void {
    plot.removeAllListeners('plotly_relayout');
    plot.removeAllListeners('plotly_doubleclick');
    plot.on('plotly_relayout', (change) => this.zoomed(change));
    plot.on('plotly_doubleclick', () => this.events.onZoom({}));
  }

  private zoomed(change: PlotRelayoutEvent): void {
    if (!this.drawn) return;
    const { layout } = this.element as PlotlyHTMLElement;
    const ranges = namedAxes(this.drawn.figure)
      .filter(([name]) => Object.keys(change).some((key) => key.startsWith(`${name}.range`)))
      .map(([name, { origin = 0, isLogarithmic }]) => {
        const { range } = Reflect.get(layout, name) as { range: Range };
        return [name, range.map((end) => (isLogarithmic ? 10 ** end : end) - origin)];
      });
    if (ranges.length > 0) this.events.onZoom({ ...this.drawn.picture.zoom, ...Object.fromEntries(ranges) });
  }
}
