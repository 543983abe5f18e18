import { type ComponentType, lazy, type ReactElement, Suspense } from 'react';
import type { BlockContext } from '../../../engine/block.ts';
import { type CheckedBlock, contextOf } from '../../../engine/check/index.ts';
import type { SignalSpec } from '../../../engine/signal-spec.ts';

export interface FigureProps {
  readonly id: string;
  readonly block: BlockContext<unknown, SignalSpec>;
}

/** By the `figure` of a block's declaration. Each is loaded when it is first shown. */
const FIGURES: Readonly<Record<string, ComponentType<FigureProps> | undefined>> = {
  cordic: lazy(() => import('./cordic-figure.tsx')),
};

/** The block's drawing, if it has one. While its signals are not known, `block` has no inputs or outputs. */
export function Figure({
  checked,
  sampleRate,
}: {
  checked: CheckedBlock;
  sampleRate: number;
}): ReactElement | undefined {
  const Drawing = FIGURES[checked.definition?.figure ?? ''];
  const block = contextOf(checked, sampleRate) ?? {
    inputs: {},
    outputs: {},
    params: checked.params,
    sampleRate,
  };
  return (
    Drawing && (
      <Suspense>
        <Drawing id={checked.id} block={block} />
      </Suspense>
    )
  );
}
