import type { ReactFlowInstance } from '@xyflow/react';
import { centreOf, contains, inflated, type Point, type Rect } from '../geometry/plane.ts';
import { currentScene } from '../scene/scene-store.ts';
import { sceneBounds } from '../scene/scene.ts';

export const ZOOM = { least: 0.05, most: 4, mostWhenFitting: 1.25, leastReadable: 0.7, step: 1.25 } as const;
const MARGIN = 28;

type View = Pick<ReactFlowInstance, 'getViewport' | 'setViewport'>;
let canvas: { view: View; element: HTMLElement } | undefined;
let lastPointer: Point | undefined;
let followsSize = false;

export function attachCanvas(view: View, element: HTMLElement): void {
  canvas = { view, element };
}

export function focusCanvas(): void {
  canvas?.element.focus({ preventScroll: true });
}

/** The canvas's place in the window. */
export function canvasRect(): Rect {
  const { x, y, width, height } = canvas?.element.getBoundingClientRect() ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  };
  return { x, y, width, height };
}

function transform(): Point & { zoom: number } {
  return canvas?.view.getViewport() ?? { x: 0, y: 0, zoom: 1 };
}

export function currentZoom(): number {
  return transform().zoom;
}

export function clientPoint({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  return { x: clientX, y: clientY };
}

export function toDiagram(client: Point): Point {
  const [{ x, y, zoom }, frame] = [transform(), canvasRect()];
  return { x: (client.x - frame.x - x) / zoom, y: (client.y - frame.y - y) / zoom };
}

export function toClient(point: Point): Point {
  const [{ x, y, zoom }, frame] = [transform(), canvasRect()];
  return { x: frame.x + x + point.x * zoom, y: frame.y + y + point.y * zoom };
}

export function isOnCanvas(client: Point): boolean {
  return contains(canvasRect(), client);
}

export function viewCentre(): Point {
  return toDiagram(centreOf(canvasRect()));
}

export function notePointer(client: Point | undefined): void {
  lastPointer = client;
}

/** Where something new should go: at the pointer if it is over the canvas, or else in the middle. */
export function pointOfInterest(): Point {
  return lastPointer ? toDiagram(lastPointer) : viewCentre();
}

/** From now on the view is the user's, and stays put when the canvas changes size. */
export function releaseView(): void {
  followsSize = false;
}

export function panBy(offset: Point): void {
  const { x, y, zoom } = transform();
  releaseView();
  void canvas?.view.setViewport({ x: x + offset.x, y: y + offset.y, zoom });
}

export function centreOn(point: Point, wantedZoom = currentZoom()): void {
  const zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, wantedZoom));
  const { width, height } = canvasRect();
  releaseView();
  // Whole pixels keep lines sharp.
  void canvas?.view.setViewport({
    x: Math.round(width / 2 - point.x * zoom),
    y: Math.round(height / 2 - point.y * zoom),
    zoom,
  });
}

export function zoomTo(zoom: number): void {
  centreOn(viewCentre(), zoom);
}

function zoomThatFits(rect: Rect): number {
  const { width, height } = canvasRect();
  return Math.min((width - 2 * MARGIN) / rect.width, (height - 2 * MARGIN) / rect.height);
}

export function fitView(): void {
  const bounds = sceneBounds(currentScene());
  centreOn(centreOf(bounds), bounds.width > 0 ? Math.min(zoomThatFits(bounds), ZOOM.mostWhenFitting) : 1);
  followsSize = true;
}

export function refitUnlessReleased(): void {
  if (followsSize) fitView();
}

/** Pans just far enough to bring a rectangle into view. */
export function reveal(rect: Rect): void {
  const frame = inflated(canvasRect(), -MARGIN);
  const [start, end] = [toClient(rect), toClient({ x: rect.x + rect.width, y: rect.y + rect.height })];
  const shortfall = (from: number, to: number, least: number, most: number): number =>
    from < least ? least - from : Math.max(least - from, Math.min(0, most - to));
  const x = shortfall(start.x, end.x, frame.x, frame.x + frame.width);
  const y = shortfall(start.y, end.y, frame.y, frame.y + frame.height);
  if (x !== 0 || y !== 0) panBy({ x: Math.round(x), y: Math.round(y) });
}

/** Shows a rectangle large enough to read, moving the view only if it must. */
export function jumpTo(rect: Rect): void {
  const corners = [rect, { x: rect.x + rect.width, y: rect.y + rect.height }];
  const isReadable = currentZoom() >= ZOOM.leastReadable;
  if (isReadable && corners.every((corner) => isOnCanvas(toClient(corner)))) return;
  centreOn(centreOf(rect), Math.min(isReadable ? currentZoom() : 1, zoomThatFits(rect)));
}
