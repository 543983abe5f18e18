import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useRef,
} from 'react';
import type { Range } from '../thin.ts';
import type { TimeWindow } from './time-window.ts';

export const ZOOM_STEP = 2;
const DRAG_PIXELS = 4;
const WHEEL_PIXELS_PER_DOUBLING = 200;

interface Props {
  readonly view: TimeWindow;
  readonly height: number;
  readonly cursor: number;
  readonly onRange: (range: Range) => void;
  readonly onCursor: (cycle: number) => void;
  readonly onZoom: (factor: number) => void;
  readonly children: ReactNode;
}

/** The surface that the waves are drawn on. It takes the pointer, the wheel and the keys. */
export function WaveArea({ view, height, cursor, onRange, onCursor, onZoom, children }: Props): ReactElement {
  const area = useRef<SVGSVGElement>(null);
  const press = useRef<{ x: number; from: number; isDrag: boolean }>(undefined);
  const [first, last] = [view.whole[0], view.whole[1] - 1];

  // React's wheel listeners are passive, and could not keep Ctrl and the wheel from zooming the page.
  useEffect(() => {
    const element = area.current;
    if (!element) return undefined;
    const onWheel = (event: WheelEvent): void => {
      const { ctrlKey, metaKey, shiftKey, deltaX, deltaY, clientX } = event;
      if (ctrlKey || metaKey) {
        const about = view.cycleAt(clientX - element.getBoundingClientRect().left);
        onRange(view.zoomed(2 ** (-deltaY / WHEEL_PIXELS_PER_DOUBLING), about));
      } else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
        onRange(view.startingAt(view.cycleAt(deltaX || deltaY)));
      } else return;
      event.preventDefault();
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [view, onRange]);

  const onPointerDown = ({ button, clientX, currentTarget, pointerId }: PointerEvent): void => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    press.current = { x: clientX, from: view.from, isDrag: false };
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const start = press.current;
    if (!start || (!start.isDrag && Math.abs(clientX - start.x) < DRAG_PIXELS)) return;
    start.isDrag = true;
    onRange(view.startingAt(start.from - (clientX - start.x) / view.cyclePixels));
  };
  const onPointerUp = ({ clientX, currentTarget }: PointerEvent): void => {
    if (press.current?.isDrag === false)
      onCursor(Math.floor(view.cycleAt(clientX - currentTarget.getBoundingClientRect().left)));
    press.current = undefined;
  };

  const goTo = (cycle: number): void => {
    const inside = Math.max(first, Math.min(cycle, last));
    onCursor(inside);
    onRange(view.showing(inside));
  };
  const keys: Readonly<Record<string, (() => void) | undefined>> = {
    ArrowLeft: () => goTo(cursor - 1),
    ArrowRight: () => goTo(cursor + 1),
    Home: () => goTo(first),
    End: () => goTo(last),
    '+': () => onZoom(ZOOM_STEP),
    '=': () => onZoom(ZOOM_STEP),
    '-': () => onZoom(1 / ZOOM_STEP),
    '0': () => onRange(view.whole),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  };

  return (
    <svg
      ref={area}
      className="timing-waves"
      width={view.width}
      height={height}
      role="slider"
      aria-label="Cursor"
      aria-valuemin={first}
      aria-valuemax={last}
      aria-valuenow={cursor}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={() => (press.current = undefined)}
      onKeyDown={onKeyDown}
    >
      {children}
    </svg>
  );
}
