import { type ReactElement, useCallback } from 'react';
import type { FigureBuilder } from '../figure.ts';
import { Plot } from '../plot.tsx';
import { timeFigure } from '../time-figure.ts';
import { defineView, type ViewProps } from '../view.ts';

/** An Output block or a probed wire, which has no settings for its plot. */
function SignalView({ instrument }: ViewProps): ReactElement {
  const { signals } = instrument;
  const build = useCallback<FigureBuilder>(
    (context) =>
      timeFigure(signals, { style: signals[0].spec.type.kind === 'boolean' ? 'stair' : 'line' }, context),
    [signals],
  );
  return <Plot instrument={instrument} build={build} />;
}

export const view = defineView('signal', SignalView);
