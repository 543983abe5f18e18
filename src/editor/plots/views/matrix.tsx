import { type ReactElement, useCallback, useState } from 'react';
import type { MatrixViewParams } from '../../../blocks/instruments/matrix-view.ts';
import type { FigureBuilder } from '../figure.ts';
import { matrixFigure } from '../figures/matrix.ts';
import { Plot } from '../plot.tsx';
import { secondsText } from '../units.ts';
import { defineView, type ViewProps } from '../view.ts';

function MatrixView({ instrument }: ViewProps<MatrixViewParams>): ReactElement {
  const {
    signals: [signal],
    params,
  } = instrument;
  // At its right end the slider follows the latest sample.
  const [chosen, choose] = useState(Infinity);
  const last = Math.max(0, signal.length - 1);
  const sample = Math.min(chosen, last);
  const build = useCallback<FigureBuilder>(
    (context) => matrixFigure(signal, sample, params, context),
    [signal, sample, params],
  );
  const step = signal.first + sample;
  return (
    <Plot instrument={instrument} build={build}>
      {last > 0 && (
        <label className="plot-steps">
          <input
            type="range"
            aria-label="Step"
            max={last}
            value={sample}
            onChange={({ target }) => choose(target.valueAsNumber === last ? Infinity : target.valueAsNumber)}
          />
          <span>
            Step {step.toLocaleString('en')} · {secondsText(step / signal.sampleRate)}
          </span>
        </label>
      )}
    </Plot>
  );
}

export const view = defineView('matrix', MatrixView);
