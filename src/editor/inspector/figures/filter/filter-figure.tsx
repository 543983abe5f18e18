import { type ReactElement, useDeferredValue, useMemo, useState } from 'react';
import type { CheckedBlock } from '../../../../engine/check/index.ts';
import { isError } from '../../../../engine/diagnostic.ts';
import type { SignalSpec } from '../../../../engine/signal-spec.ts';
import type { LinearFilter } from '../../../../numerics/filter-design/linear-filter.ts';
import { InputError } from '../../../../numerics/input-error.ts';
import { LapackNotLoaded } from '../../../../numerics/lapack/index.ts';
import { useCheckStore } from '../../../store/check-store.ts';
import { type Draft, useDraftStore } from '../../draft-store.ts';
import { Section } from '../../sections.tsx';
import type { FigureProps } from '../registry.tsx';
import { DesignForm } from './design-form.tsx';
import { ImpulsePlot, type PlotProps, ResponsePlot } from './plots.tsx';
import { RootPlot } from './root-plot.tsx';
import './filter-figure.css';

const VIEWS = {
  Magnitude: (props: PlotProps) => <ResponsePlot quantity="Magnitude" {...props} />,
  Phase: (props: PlotProps) => <ResponsePlot quantity="Phase" {...props} />,
  Impulse: (props: PlotProps) => <ImpulsePlot {...props} />,
  Poles: (props: PlotProps) => <RootPlot {...props} />,
};
type View = keyof typeof VIEWS;

/** Undefined where the text or the settings make no filter, which half-typed text often does. */
function filterOf(
  { definition, params, scope }: CheckedBlock,
  input: SignalSpec | undefined,
  draft?: Draft,
): LinearFilter | undefined {
  try {
    const typed = draft && {
      [draft.parameter]: definition?.params[draft.parameter]?.parse(draft.text, scope, draft.parameter),
    };
    return definition?.filter?.({ ...params, ...typed }, input);
  } catch (error) {
    if (error instanceof InputError || error instanceof LapackNotLoaded) return undefined;
    throw error;
  }
}

/** The name that the model's sample rate is written as, if the filter runs at that rate. */
function useRateName({ scope }: CheckedBlock, rate: number): string | undefined {
  const written = useCheckStore(({ model }) => model.simulation?.sampleRate);
  return [String(written).trim(), 'fs'].find((name) => {
    const value = scope.get(name);
    return typeof value === 'object' && value.re.length === 1 && value.re[0] === rate;
  });
}

export default function FilterFigure({ id, block, checked }: FigureProps): ReactElement {
  const [view, setView] = useState<View>('Magnitude');
  const [isLogarithmic, setLogarithmic] = useState(false);
  const draft = useDeferredValue(useDraftStore((state) => state.draft));
  const input: SignalSpec | undefined = block.inputs.in;
  const faulty = useCheckStore((state) => state.checked.diagnostics)
    .filter((fault) => fault.block === checked.id && isError(fault))
    .flatMap(({ parameter }) => parameter ?? []);
  const saved = useMemo(() => filterOf(checked, input), [checked, input]);
  const typed = useMemo(() => draft && filterOf(checked, input, draft), [checked, input, draft]);
  // A faulty parameter stands at its default, which is not the user's filter.
  const filter = faulty.every((parameter) => typed && parameter === draft?.parameter)
    ? (typed ?? saved)
    : undefined;
  const gain = saved?.upsampling ?? 1;
  const rate = block.sampleRate * gain;
  const rateName = useRateName(checked, rate);
  const Plot = VIEWS[view];
  return (
    <>
      <Section>
        <div
          className="filter-figure"
          role="group"
          aria-label="Filter response"
          data-stale={draft !== undefined && !typed}
        >
          <div className="tabs filter-tabs">
            {(Object.keys(VIEWS) as View[]).map((name) => (
              <button key={name} aria-pressed={name === view} onClick={() => setView(name)}>
                {name}
              </button>
            ))}
          </div>
          {filter ? (
            <Plot
              filter={filter}
              rate={block.sampleRate * (filter.upsampling ?? 1)}
              isLogarithmic={isLogarithmic}
            />
          ) : (
            <p className="filter-missing muted">These settings give no response to draw.</p>
          )}
          <div className="filter-legend">
            {filter?.quantized && (
              <>
                <span className="filter-key filter-ideal">Ideal</span>
                <span className="filter-key filter-quantized">Quantized</span>
              </>
            )}
            {(view === 'Magnitude' || view === 'Phase') && (
              <label>
                <input
                  type="checkbox"
                  checked={isLogarithmic}
                  onChange={({ target }) => setLogarithmic(target.checked)}
                />
                Log axis
              </label>
            )}
          </div>
        </div>
      </Section>
      {saved?.form && (
        <DesignForm
          key={id}
          id={id}
          written={checked.written}
          target={{ form: saved.form, rate, rateName, gain }}
        />
      )}
    </>
  );
}
