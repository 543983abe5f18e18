import { expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';

export interface PlottedTrace {
  name: string;
  x: number[];
  y: number[];
  /** A heat map's rows. */
  z: number[][];
}

/** One card of the plot dock, by the id of its block. */
export class PlotCard {
  readonly page: Page;
  readonly card: Locator;

  constructor(page: Page, id: string) {
    this.page = page;
    this.card = page.locator(`[data-instrument=${JSON.stringify(id)}]`);
  }

  /** Waits until the run has ended or paused, and this plot shows all of it. */
  async settled(): Promise<void> {
    await expect(this.page.locator('.run-status[data-outdated="false"]')).toHaveAttribute(
      'data-status',
      /finished|stopped|paused|failed/,
    );
    await this.card.scrollIntoViewIfNeeded();
    await expect(this.card).toHaveAttribute('aria-busy', 'false');
  }

  /** The numbers that are drawn now, even while a run goes on. The stalks of stems are left out. */
  drawn(): Promise<PlottedTrace[]> {
    return this.card.locator('.js-plotly-plot').evaluate((plot) =>
      Reflect.get(plot, 'data')
        .filter(({ hoverinfo }) => hoverinfo !== 'skip')
        .map(({ name, x = [], y = [], z = [] }) => ({
          name,
          x: [...x],
          y: [...y],
          z: z.map((row) => [...row]),
        })),
    );
  }

  /** The numbers that are drawn once the run has ended. A trace of over twice the plot's width in samples is thinned. */
  async traces(): Promise<PlottedTrace[]> {
    await this.settled();
    return this.drawn();
  }

  /** The y values of a trace. */
  async values(index = 0): Promise<number[]> {
    return (await this.traces())[index].y;
  }

  async range(axis: 'xaxis' | 'yaxis' = 'xaxis'): Promise<number[]> {
    await this.settled();
    return this.card
      .locator('.js-plotly-plot')
      .evaluate((plot, name) => Reflect.get(plot, 'layout')[name].range, axis);
  }

  async readout(): Promise<Record<string, string>> {
    await this.settled();
    const [labels, values] = await Promise.all(
      ['dt', 'dd'].map((tag) => this.card.locator(tag).allTextContents()),
    );
    return Object.fromEntries(labels.map((label, index) => [label, values[index]]));
  }

  /** Drags across the plot, between two fractions of its width. */
  async zoom(from: number, to: number): Promise<void> {
    const box = await this.card.locator('.nsewdrag').first().boundingBox();
    if (!box) throw new Error('The plot is not on the page.');
    await this.page.mouse.move(box.x + from * box.width, box.y + box.height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + to * box.width, box.y + box.height / 2, { steps: 3 });
    await this.page.mouse.up();
    await expect(this.card.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  }

  /** The file that an item of the export menu saves, such as "CSV table". */
  async exported(item: string): Promise<Buffer> {
    await this.settled();
    await this.card.getByRole('button', { name: /^Export/ }).click();
    const downloading = this.page.waitForEvent('download');
    await this.page.getByRole('menuitem', { name: item }).click();
    return readFile(await (await downloading).path());
  }
}
