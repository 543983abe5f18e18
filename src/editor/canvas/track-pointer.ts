import { distanceBetween, inflated, type Point } from '../geometry/plane.ts';
import { canvasRect, clientPoint, isOnCanvas, panBy } from './viewport.ts';

const DRAG_THRESHOLD = 4;
const EDGE = 16;
const PAN_PER_FRAME = 8;

export type Press = Pick<PointerEvent, 'clientX' | 'clientY' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

/** Whether a press adds to the selection. */
export function isAdding({ shiftKey, ctrlKey, metaKey }: Press): boolean {
  return shiftKey || ctrlKey || metaKey;
}

export interface Tracker {
  /** Points are in the window's coordinates. */
  move(client: Point): void;
  drop(client: Point): void;
  /** The pointer was let go without moving. */
  click?(): void;
  /** After a click, keeps following the pointer, and drops at the next press. */
  readonly sticky?: boolean;
  /** Pans the canvas while the pointer is at its edge. */
  readonly pansAtEdge?: boolean;
  /** Runs first however the gesture ends, by Escape too. */
  end(): void;
}

function edgePush(client: Point): Point {
  const { x, y, width, height } = inflated(canvasRect(), -EDGE);
  const push = (value: number, least: number, most: number): number =>
    value < least ? PAN_PER_FRAME : value > most ? -PAN_PER_FRAME : 0;
  return { x: push(client.x, x, x + width), y: push(client.y, y, y + height) };
}

/** Follows a mouse, pen or finger from a press until it is let go. */
export function trackPointer(press: { clientX: number; clientY: number }, tracker: Tracker): void {
  const start = clientPoint(press);
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let latest: Point | undefined;
  let isStuck = false;

  const finish = (): void => {
    listening.abort();
    tracker.end();
  };
  const panAtEdge = (): void => {
    if (listening.signal.aborted) return;
    const push = latest && !isStuck && isOnCanvas(latest) ? edgePush(latest) : { x: 0, y: 0 };
    if (latest && (push.x !== 0 || push.y !== 0)) {
      panBy(push);
      tracker.move(latest);
    }
    requestAnimationFrame(panAtEdge);
  };
  const onMove = (event: PointerEvent): void => {
    if (!latest && distanceBetween(start, clientPoint(event)) < DRAG_THRESHOLD) return;
    tracker.move((latest = clientPoint(event)));
  };
  const onRelease = (event: PointerEvent): void => {
    if (!latest && tracker.sticky) {
      isStuck = true;
      return tracker.move((latest = start));
    }
    finish();
    if (latest) tracker.drop(clientPoint(event));
    else tracker.click?.();
  };
  const onPress = (event: PointerEvent): void => {
    // A second finger ends a drag; the press that ends a sticky one must not start something else.
    finish();
    if (!isStuck || event.button !== 0 || !isOnCanvas(clientPoint(event))) return;
    event.stopPropagation();
    tracker.drop(clientPoint(event));
  };
  const onKey = (event: KeyboardEvent): void => {
    if (['Shift', 'Control', 'Alt', 'Meta', ' '].includes(event.key)) return;
    // Any other key could edit the diagram under the gesture.
    if (event.key === 'Escape') event.preventDefault();
    finish();
  };

  window.addEventListener('pointermove', onMove, options);
  window.addEventListener('pointerup', onRelease, options);
  window.addEventListener('pointerdown', onPress, options);
  window.addEventListener('pointercancel', finish, options);
  window.addEventListener('keydown', onKey, options);
  if (tracker.pansAtEdge) panAtEdge();
}
