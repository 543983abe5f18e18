import { type ReactElement, useCallback } from 'react';
import type { FigureBuilder, FigureContext } from './figure.ts';
import type { NamedSignal } from './instrument.ts';
import { Plot } from './plot.tsx';
import { defineView, type InstrumentView, type ViewProps } from './view.ts';

/** A view that is one figure of the instrument's signals, with no controls of its own. */
export function figureView<Params>(
  kind: string,
  figure: (
    signals: readonly NamedSignal[],
    params: Params,
    context: FigureContext,
  ) => ReturnType<FigureBuilder>,
): InstrumentView {
  function FigureView({ instrument }: ViewProps<Params>): ReactElement {
    const { signals, params } = instrument;
    const build = useCallback<FigureBuilder>(
      (context) => figure(signals, params, context),
      [signals, params],
    );
    return <Plot instrument={instrument} build={build} />;
  }
  return defineView(kind, FigureView);
}
