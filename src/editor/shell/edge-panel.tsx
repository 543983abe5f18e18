import {
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { trackPointer } from '../canvas/track-pointer.ts';
import { usePreferences, type PanelName } from '../store/preferences.ts';

const KEY_STEP = 20;

interface Props {
  readonly name: PanelName;
  readonly edge: 'left' | 'right' | 'bottom';
  /** In pixels, until the user chooses another size. */
  readonly usual: number;
  readonly least: number;
  readonly most: number;
  readonly children: ReactNode;
}

/** A panel along an edge of its flex container, with a splitter on its inner side. Its size is remembered. */
export function EdgePanel({ name, edge, usual, least, most, children }: Props): ReactElement {
  const panel = useRef<HTMLDivElement>(null);
  const [isDragging, setDragging] = useState(false);
  const size = usePreferences(({ panelSizes }) => panelSizes[name]) ?? usual;
  const [axis, extent] = edge === 'bottom' ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const growth = edge === 'left' ? 1 : -1;

  const resize = (wanted: number | undefined): void => {
    const allowed = wanted === undefined ? undefined : Math.round(Math.min(most, Math.max(least, wanted)));
    usePreferences.setState(({ panelSizes }) => ({ panelSizes: { ...panelSizes, [name]: allowed } }));
  };
  const shownSize = (): number => panel.current?.getBoundingClientRect()[extent] ?? size;
  const onPointerDown = (press: PointerEvent): void => {
    const [from, start] = [shownSize(), axis === 'x' ? press.clientX : press.clientY];
    press.preventDefault();
    setDragging(true);
    const move = (client: { x: number; y: number }): void => resize(from + growth * (client[axis] - start));
    trackPointer(press, { move, drop: move, end: () => setDragging(false) });
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const step = (axis === 'x' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown']).indexOf(key);
    if (step >= 0) resize(shownSize() + growth * (2 * step - 1) * KEY_STEP);
  };

  const splitter = (
    <div
      className={`splitter ${isDragging ? 'dragging' : ''}`}
      role="separator"
      tabIndex={0}
      aria-label={`Resize the ${name}`}
      aria-orientation={axis === 'x' ? 'vertical' : 'horizontal'}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onDoubleClick={() => resize(undefined)}
    />
  );
  return (
    <>
      {edge !== 'left' && splitter}
      <div ref={panel} id={name} className="edge-panel" style={{ flexBasis: size }}>
        {children}
      </div>
      {edge === 'left' && splitter}
    </>
  );
}
