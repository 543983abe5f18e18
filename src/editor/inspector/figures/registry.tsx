import { type ComponentType, lazy, type ReactElement, Suspense } from 'react';
import type { BlockContext } from '../../../engine/block.ts';
import { type CheckedBlock, contextOf } from '../../../engine/check/index.ts';
import type { SignalSpec } from '../../../engine/signal-spec.ts';

export interface FigureProps {
  /** In the shown diagram. */
  readonly id: string;
  readonly block: BlockContext<unknown, SignalSpec>;
  readonly checked: CheckedBlock;
}

type Place = 'top' | 'bottom';

interface FigureKind {
  /** Above the parameters, or below them. */
  readonly place: Place;
  readonly Drawing: ComponentType<FigureProps>;
}

/** By the `figure` of a block's declaration. Each is loaded when it is first shown. */
const FIGURES: Readonly<Record<string, FigureKind | undefined>> = {
  cordic: { place: 'bottom', Drawing: lazy(() => import('./cordic-figure.tsx')) },
  filter: { place: 'top', Drawing: lazy(() => import('./filter/filter-figure.tsx')) },
};

/** The block's drawing, if it has one for this place. While its signals are not known, `block` has no inputs or outputs. */
export function Figure({
  place,
  id,
  checked,
  sampleRate,
}: {
  place: Place;
  id: string;
  checked: CheckedBlock;
  sampleRate: number;
}): ReactElement | undefined {
  const kind = FIGURES[checked.definition?.figure ?? ''];
  const Drawing = kind?.place === place ? kind.Drawing : undefined;
  const block = contextOf(checked, sampleRate) ?? {
    inputs: {},
    outputs: {},
    params: checked.params,
    sampleRate,
  };
  return (
    Drawing && (
      <Suspense>
        <Drawing id={id} block={block} checked={checked} />
      </Suspense>
    )
  );
}
