import { type PointerEvent, type ReactElement, type ReactNode, useId, useState } from 'react';

export const SIZE = { width: 256, height: 150 };
const AREA = { left: 34, right: 250, top: 6, bottom: 122 };
/** Values far outside the plot are drawn this many pixels from it, at most. */
const FURTHEST = 1000;

export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly number[];
  readonly title: string;
  readonly isLogarithmic?: boolean;
  tickText?(value: number): string;
}

export function numberText(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value < 0 ? '−∞' : '∞';
  const rounded = Number(value.toPrecision(digits));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e5);
  return (isExtreme ? rounded.toExponential().replace('+', '') : String(rounded)).replaceAll('-', '−');
}

/** Round numbers from low to high, with at most `most` gaps. */
export function roundTicks(low: number, high: number, most = 5): number[] {
  const least = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step =
    [1, 2, 5, 10].map((factor) => factor * decade).find((size) => size >= least * (1 - 1e-9)) ?? least;
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step + 0);
}

/** How far along an axis a value is, from 0 to 1. */
function shareOf({ low, high, isLogarithmic }: Axis, value: number): number {
  return isLogarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

export function valueAlong({ low, high, isLogarithmic }: Axis, share: number): number {
  return isLogarithmic ? low * (high / low) ** share : low + share * (high - low);
}

function pixel(from: number, to: number, share: number): number {
  return Number(Math.max(-FURTHEST, Math.min(FURTHEST, from + share * (to - from))).toFixed(2));
}

/** Turns values into the drawing's coordinates. */
export interface Scales {
  x(value: number): number;
  y(value: number): number;
}

export function scalesOf(x: Axis, y: Axis): Scales {
  return {
    x: (value) => pixel(AREA.left, AREA.right, shareOf(x, value)),
    y: (value) => pixel(AREA.bottom, AREA.top, shareOf(y, value)),
  };
}

/** A line through points, lifted where a value is NaN or jumps by more than `mostJump`. */
export function linePath(
  scales: Scales,
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  mostJump = Infinity,
): string {
  return Array.from(ys, (y, i) => {
    if (Number.isNaN(y)) return '';
    const isJoined = i > 0 && !Number.isNaN(ys[i - 1]) && !(Math.abs(y - ys[i - 1]) > mostJump);
    return `${isJoined ? 'L' : 'M'}${scales.x(xs[i])} ${scales.y(y)}`;
  }).join('');
}

interface Props {
  readonly label: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Shown under the plot while the pointer is not on it. */
  readonly note: ReactNode;
  /** The place nearest to a value of x that has a reading, and that reading. */
  read(x: number): { x: number; text: string };
  readonly children: ReactNode;
}

/** Axes round some traces, with a readout that follows the pointer. */
export function Chart({ label, x, y, note, read, children }: Props): ReactElement {
  const clip = useId();
  const [share, setShare] = useState<number>();
  const scales = scalesOf(x, y);
  const reading = share === undefined ? undefined : read(valueAlong(x, share));
  const follow = ({ currentTarget, clientX }: PointerEvent<SVGSVGElement>): void => {
    const at = new DOMPoint(clientX, 0).matrixTransform(currentTarget.getScreenCTM()?.inverse()).x;
    setShare(Math.max(0, Math.min(1, (at - AREA.left) / (AREA.right - AREA.left))));
  };
  const frame = { x: AREA.left, y: AREA.top, width: AREA.right - AREA.left, height: AREA.bottom - AREA.top };
  const grid = [
    ...x.ticks.map((tick) => `M${scales.x(tick)} ${AREA.top}V${AREA.bottom}`),
    ...y.ticks.map((tick) => `M${AREA.left} ${scales.y(tick)}H${AREA.right}`),
  ];
  return (
    <>
      <svg
        className="filter-chart"
        viewBox={`0 0 ${SIZE.width} ${SIZE.height}`}
        role="img"
        aria-label={label}
        onPointerDown={follow}
        onPointerMove={follow}
        onPointerLeave={() => setShare(undefined)}
      >
        <clipPath id={clip}>
          <rect {...frame} x={frame.x - 3} width={frame.width + 6} />
        </clipPath>
        <rect className="filter-frame" {...frame} />
        <path className="filter-grid" d={grid.join('')} />
        {x.ticks.map((tick) => (
          <text key={tick} x={scales.x(tick)} y={AREA.bottom + 12} textAnchor="middle">
            {(x.tickText ?? numberText)(tick)}
          </text>
        ))}
        {y.ticks.map((tick) => (
          <text key={tick} x={AREA.left - 4} y={scales.y(tick) + 3} textAnchor="end">
            {numberText(tick)}
          </text>
        ))}
        <text x={(AREA.left + AREA.right) / 2} y={SIZE.height - 3} textAnchor="middle">
          {x.title}
        </text>
        <text x={AREA.left - 4} y={SIZE.height - 3} textAnchor="end">
          {y.title}
        </text>
        <g clipPath={`url(#${clip})`}>{children}</g>
        {reading && (
          <path className="filter-cursor" d={`M${scales.x(reading.x)} ${AREA.top}V${AREA.bottom}`} />
        )}
      </svg>
      <p className="filter-readout">{reading?.text ?? note}</p>
    </>
  );
}
