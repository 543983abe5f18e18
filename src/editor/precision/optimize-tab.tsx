import { lazy, type ReactElement } from 'react';
import type { OptimizeProgress, Optimum } from '../../engine/precision/optimize.ts';
import { measuredSinks } from '../../engine/precision/subject.ts';
import { figureText, sqnrText } from '../../formats/loss-table.ts';
import { accuracyText } from '../../formats/precision-summary.ts';
import { countText } from '../plots/figure.ts';
import { Boundary } from '../shell/boundary.tsx';
import { useCheckStore } from '../store/check-store.ts';
import { optimizing, useForm } from './jobs.ts';
import {
  ChoiceField,
  Failure,
  NumberField,
  numberIn,
  Placeholder,
  ScalingFields,
  scalingIn,
  Settings,
  Stat,
} from './parts.tsx';
import { Review } from './review.tsx';

const CostPlot = lazy(() => import('./cost-plot.tsx'));

function start(sinks: readonly string[]): void {
  const form = useForm.getState();
  const target = { sqnr: numberIn(form.sqnr), maxError: numberIn(form.maxError) };
  const settings = { ...target, ...scalingIn(form), outputs: sinks.filter((id) => id === form.output) };
  optimizing.start(async ({ tools, model, lanes, report }) =>
    tools.optimize(model, settings, await lanes(), report),
  );
}

function Searching({ progress }: { progress?: OptimizeProgress }): ReactElement {
  const { stage = 'Running in double, to see the ranges', share = 0, trials = 0, best } = progress ?? {};
  return (
    <Placeholder title={`${stage}…`}>
      <progress aria-label="Progress" value={share} />
      <p>
        {countText(trials, 'trial')}
        {best && `. The best so far has ${best.bits} bits.`}
      </p>
    </Placeholder>
  );
}

function Verdict({ optimum }: { optimum?: Optimum }): ReactElement {
  if (!optimum)
    return (
      <p className="precision-note">Stopped. This is the best so far, and was not checked on other noise.</p>
    );
  const { shortfall, uniform, best, otherSeeds, trials, diagnostics } = optimum;
  const saving = uniform && Math.round(100 * (1 - best.bits / uniform.bits));
  return (
    <>
      {shortfall ? (
        <p className="precision-note bad" role="alert">
          <b>The target was not reached.</b> {shortfall} This is the best found.
        </p>
      ) : (
        <p className="precision-note good">
          <b>Target met with no overflow</b>, after {countText(trials, 'trial')}.{' '}
          {uniform &&
            `One word length for all needs ${uniform.wordLength} bits each, ${uniform.bits} in total${saving && saving > 0 ? `: this saves ${saving}%` : ''}. `}
          {otherSeeds
            ? `Worst of ${otherSeeds.count} other noise seeds: ${accuracyText(otherSeeds)}.`
            : 'The model has no noise to vary, so this holds for its own input only.'}
        </p>
      )}
      {diagnostics.map(({ message }, index) => (
        <p key={index} className="precision-note">
          {message}
        </p>
      ))}
    </>
  );
}

function Outcome(): ReactElement {
  const { status, result, progress, model, applied } = optimizing.use();
  const { best, target } = result ?? progress ?? {};
  if (status === 'running') return <Searching progress={progress} />;
  if (!best) return <Placeholder title="Stopped before any trial met the target" />;
  return (
    <Review
      proposals={best.proposals}
      left={result?.left ?? []}
      model={model}
      applied={applied}
      isBrief
      notes={<Verdict optimum={result} />}
      onApplied={(next) => optimizing.use.setState({ applied: next })}
    >
      <dl className="precision-stats">
        <Stat label="Total bits">{best.bits}</Stat>
        {target?.sqnr !== undefined && <Stat label="SQNR">{sqnrText(best.sqnr)}</Stat>}
        {target?.maxError !== undefined && <Stat label="Largest error">{figureText(best.largestError)}</Stat>}
      </dl>
    </Review>
  );
}

export function OptimizeTab(): ReactElement {
  const { status, result, progress, failure } = optimizing.use();
  const sinks = measuredSinks(useCheckStore(({ checked }) => checked)).map(({ id }) => id);
  const latest = result ?? progress;
  return (
    <>
      <Settings
        action="Optimize"
        isRunning={status === 'running'}
        isSecondary={result !== undefined}
        onStart={() => start(sinks)}
        onStop={() => optimizing.stop()}
      >
        <NumberField name="sqnr" label="Least SQNR" unit="dB" placeholder="any" />
        <NumberField name="maxError" label="Largest error" placeholder="any" />
        {sinks.length > 1 && (
          <ChoiceField
            name="output"
            label="Measured at"
            choices={[['', 'every output'], ...sinks.map((id) => [id, id] as const)]}
          />
        )}
        <ScalingFields />
      </Settings>
      {failure ? (
        <Failure {...failure} />
      ) : status === 'idle' ? (
        <Placeholder title="The fewest bits that are accurate enough">
          <p>
            Say how accurate the outputs must be, and press <b>Optimize</b>. It tries word lengths for every
            signal, coefficient and accumulator, keeps the cheapest set with no overflow, and checks it on
            other noise. The model may still be in double.
          </p>
        </Placeholder>
      ) : (
        <>
          <div className="precision-column wide">
            <Outcome />
          </div>
          <div className="precision-plot large">
            <Boundary name="plot">{latest && <CostPlot progress={latest} />}</Boundary>
          </div>
        </>
      )}
    </>
  );
}
