import { expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import type { Model } from '../../src/engine/model/index.ts';
import { PlotCard } from './plots.ts';

export interface Point {
  x: number;
  y: number;
}

export async function centreOf(locator: Locator): Promise<Point> {
  const box = await locator.boundingBox();
  if (!box) throw new Error(`${locator} is not on the page.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

function completed(model: object) {
  return { format: 'sigloom', version: 1, name: 'Test model', wires: [], ...model };
}

/** The editor as a user works it, with the real mouse and keyboard. */
export class Editor {
  readonly page: Page;
  readonly canvas: Locator;
  readonly palette: Locator;
  readonly inspector: Locator;
  readonly problems: Locator;

  constructor(page: Page) {
    this.page = page;
    // Listening from the start: Playwright begins to intercept file choosers only some time after it is asked.
    page.on('filechooser', () => undefined);
    this.canvas = page.getByRole('application', { name: 'Diagram' });
    this.palette = page.getByRole('navigation', { name: 'Palette' });
    this.inspector = page.getByRole('region', { name: 'Inspector' });
    this.problems = page.getByRole('region', { name: 'Problems' });
  }

  /** Opens the page, which on a first visit shows an example. */
  async visit(path = './'): Promise<void> {
    await this.page.goto(path);
    await expect(this.page.getByRole('menubar')).toBeVisible();
    await expect(this.inspector).toBeVisible();
    await expect(this.palette).toHaveAttribute('aria-busy', 'false');
  }

  async openEmpty(): Promise<void> {
    await this.open({ name: 'Untitled', blocks: [] });
    await expect(this.blocks).toHaveCount(0);
  }

  /** Opens the page with a model. Its `format`, `version`, `name` and `wires` may be left out. */
  async open(model: object): Promise<void> {
    // Serving it as the first visit's example saves each test the time of running and plotting that.
    let isServed = false;
    const example = '**/examples/welcome.sigloom.json';
    await this.page.route(example, (route) => {
      isServed = true;
      return route.fulfill({ json: completed(model) });
    });
    await this.visit();
    await this.page.unroute(example);
    if (!isServed) await this.load(model);
  }

  /** Imports a model into the page that is open. */
  async load(model: object): Promise<void> {
    const whole = completed(model);
    await this.importFile('model.sigloom.json', JSON.stringify(whole));
    await expect(this.page).toHaveTitle(`${whole.name} – Sigloom`);
    await this.dismissNotices();
  }

  async importFile(name: string, content: string | Buffer): Promise<void> {
    const choosing = this.page.waitForEvent('filechooser');
    await this.page.keyboard.press('ControlOrMeta+o');
    await (await choosing).setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
  }

  /** Exports the model, and gives the path of the downloaded file. */
  async exportFile(): Promise<string> {
    const downloading = this.page.waitForEvent('download');
    await this.page.keyboard.press('ControlOrMeta+s');
    return (await downloading).path();
  }

  async exportedText(): Promise<string> {
    return readFile(await this.exportFile(), 'utf8');
  }

  async model(): Promise<Model> {
    return JSON.parse(await this.exportedText());
  }

  /** The model's wires as sorted `from > to` texts. */
  async wires(): Promise<string[]> {
    return (await this.model()).wires.map(({ from, to }) => `${from} > ${to}`).sort();
  }

  async dismissNotices(): Promise<void> {
    // Not by pointer: a notice may leave by itself between finding it and clicking it.
    await this.page
      .locator('.notice [aria-label="Dismiss"]')
      .evaluateAll((buttons) => buttons.forEach((button) => (button as HTMLElement).click()));
  }

  async menu(menu: string, item: string): Promise<void> {
    await this.page.getByRole('menubar').getByRole('menuitem', { name: menu, exact: true }).click();
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  /** Presses Run, and waits for the run's end. */
  async run(): Promise<void> {
    await this.page
      .getByRole('group', { name: 'Run controls' })
      .getByRole('button', { name: 'Run', exact: true })
      .click();
    await expect(this.page.locator('.run-status[data-outdated="false"]')).toHaveAttribute(
      'data-status',
      'finished',
    );
  }

  /** The plot of an instrument or Output block. */
  plot(id: string): PlotCard {
    return new PlotCard(this.page, id);
  }

  get blocks(): Locator {
    return this.canvas.locator('[data-block]');
  }

  get selectedBlocks(): Locator {
    return this.canvas.locator('[data-block][data-selected="true"]');
  }

  block(id: string): Locator {
    return this.canvas.locator(`[data-block=${JSON.stringify(id)}]`);
  }

  /** By `block.port`. */
  port(endpoint: string): Locator {
    return this.canvas.locator(`[data-port=${JSON.stringify(endpoint)}]`);
  }

  /** The wires from an output, with their label. */
  net(output: string): Locator {
    return this.canvas.locator(`[data-net=${JSON.stringify(output)}]`);
  }

  /** A point of the window that is a fraction of the way along the wires from an output. */
  pointOnWire(output: string, fraction = 0.5): Promise<Point> {
    return this.net(output)
      .locator('.wire-reach')
      .evaluate((path: SVGPathElement, share) => {
        const { x, y } = path
          .getPointAtLength(path.getTotalLength() * share)
          .matrixTransform(path.getScreenCTM() ?? undefined);
        return { x, y };
      }, fraction);
  }

  /** A point of the window, from one measured from the canvas's top left corner. */
  async canvasPoint({ x, y }: Point): Promise<Point> {
    const box = await this.canvas.boundingBox();
    return { x: (box?.x ?? 0) + x, y: (box?.y ?? 0) + y };
  }

  async drag(from: Point | Locator, to: Point | Locator): Promise<void> {
    const [start, end] = await Promise.all(
      [from, to].map((place) => ('x' in place ? place : centreOf(place))),
    );
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(
      start.x + Math.sign(end.x - start.x) * 3,
      start.y + Math.sign(end.y - start.y) * 3,
    );
    await this.page.mouse.move(end.x, end.y, { steps: 3 });
    await this.page.mouse.up();
  }

  async paletteEntry(type: string): Promise<Locator> {
    const entry = this.palette.locator(`[data-block-type="${type}"]`);
    await entry.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    return entry;
  }

  /** Drags a block from the palette to a point of the canvas, and gives its id. */
  async addBlock(type: string, at: Point): Promise<string> {
    const count = await this.blocks.count();
    await this.drag(await this.paletteEntry(type), await this.canvasPoint(at));
    await expect(this.blocks).toHaveCount(count + 1);
    return (await this.selectedBlocks.getAttribute('data-block')) ?? '';
  }

  /** Drags between two ports, each given as `block.port`. */
  async wire(from: string, to: string): Promise<void> {
    await this.drag(this.port(from), this.port(to));
    await expect(this.net(from)).toBeAttached();
  }

  async select(first: string, ...others: string[]): Promise<void> {
    // Near the corner, clear of any control on the block's face.
    const position = { x: 8, y: 3 };
    await this.block(first).click({ position });
    for (const id of others) await this.block(id).click({ position, modifiers: ['Shift'] });
    await expect(this.selectedBlocks).toHaveCount(1 + others.length);
  }

  async selectWire(output: string, fraction = 0.5): Promise<void> {
    const { x, y } = await this.pointOnWire(output, fraction);
    await this.page.mouse.click(x, y);
  }

  /** Sets a field of the inspector by its name in the file, unfolding it if need be. */
  async setField(name: string, value: string | boolean): Promise<void> {
    const field = this.inspector.locator(`[name="${name}"]`);
    await expect(field).toBeAttached();
    if (!(await field.isVisible()))
      await this.inspector.locator(`details:has([name="${name}"]) > summary`).click();
    if (typeof value === 'boolean') await field.setChecked(value);
    else if (await field.evaluate((element) => element.tagName === 'SELECT')) await field.selectOption(value);
    else {
      await field.fill(value);
      await field.blur();
    }
  }

  async setParameter(block: string, name: string, value: string | boolean): Promise<void> {
    await this.select(block);
    await this.setField(name, value);
  }
}
