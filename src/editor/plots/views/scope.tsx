import { type ReactElement, useCallback } from 'react';
import type { FigureBuilder } from '../figure.ts';
import { Plot } from '../plot.tsx';
import { timeFigure, type TimeOptions } from '../time-figure.ts';
import { defineView, type ViewProps } from '../view.ts';

function ScopeView({ instrument }: ViewProps<TimeOptions>): ReactElement {
  const { signals, params } = instrument;
  const build = useCallback<FigureBuilder>(
    (context) => timeFigure(signals, params, context),
    [signals, params],
  );
  return <Plot instrument={instrument} build={build} />;
}

export const view = defineView('scope', ScopeView);
