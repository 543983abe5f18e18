import type { SignalSpec } from '../engine/signal-spec.ts';

/** One real number of each sample of a signal. */
export interface Lane {
  /** What follows the signal's name, such as `(2,1).im`. */
  readonly suffix: string;
  /** In column-major order. */
  readonly element: number;
  readonly part: 're' | 'im';
}

export function lanesOf({ rows, columns, complex }: SignalSpec): Lane[] {
  const parts = complex ? (['re', 'im'] as const) : (['re'] as const);
  return Array.from({ length: rows * columns }, (_, element) => {
    const indices = rows === 1 || columns === 1 ? [element] : [element % rows, Math.floor(element / rows)];
    const place = rows * columns === 1 ? '' : `(${indices.map((index) => index + 1).join()})`;
    return parts.map((part) => ({ suffix: complex ? `${place}.${part}` : place, element, part }));
  }).flat();
}
