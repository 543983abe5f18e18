import { lazy, type ReactElement } from 'react';
import type { CheckedModel } from '../../engine/check/index.ts';
import { activeBlocks, parametersOfKind } from '../../engine/precision/subject.ts';
import { MEASURES } from '../../engine/precision/sweep-point.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { openInspector } from '../inspector/open-inspector.ts';
import { Boundary } from '../shell/boundary.tsx';
import { useCheckStore } from '../store/check-store.ts';
import { select } from '../store/selection.ts';
import { useIsCurrent } from './job.ts';
import { sweeping, useForm } from './jobs.ts';
import { ChoiceField, Failure, Placeholder, Settings } from './parts.tsx';

const SweepPlot = lazy(() => import('./sweep-plot.tsx'));

/** The context's single numbers, each with values that are worth a try. Those that types are written with come first, and the rate last. */
function variablesOf(checked: CheckedModel): { name: string; values: string }[] {
  const types = activeBlocks(checked).flatMap((block) =>
    parametersOfKind(block, 'type').map((name) => block.written[name]),
  );
  const inTypes = new Set(types.join(' ').match(/\w+/g));
  const rank = ({ name, now }: { name: string; now: number }): number =>
    inTypes.has(name) ? 0 : now === checked.sampleRate ? 2 : 1;
  return [...checked.scope]
    .flatMap(([name, value]) => {
      if (typeof value === 'string' || sizeOf(value) !== 1 || value.im) return [];
      const [now] = value.re;
      const isWhole = Number.isInteger(now) && now > 1;
      const [from, to] = [now / 2, now * 1.5].map((end) =>
        isWhole ? Math.ceil(end) : Number(end.toPrecision(3)),
      );
      const values = isWhole
        ? `${from}:${Math.ceil(now / 16)}:${to}`
        : now === 0
          ? '-1:0.2:1'
          : `linspace(${from},${to},11)`;
      return { name, now, values };
    })
    .sort((a, b) => rank(a) - rank(b));
}

function Introduction({ isNeeded }: { isNeeded: boolean }): ReactElement {
  const openContext = (): void => {
    select({});
    openInspector('context');
  };
  return (
    <Placeholder title={isNeeded ? 'A sweep needs a variable' : 'One run for each value of a variable'}>
      <p>
        Any number that the context assigns can be swept: a gain, a frequency, a word length. For a word
        length, write <code>w = 12</code> in the context, and <code>fixdt(1,w,w-1)</code> as a block’s type.
      </p>
      <button className="button outlined" onClick={openContext}>
        Edit the context
      </button>
    </Placeholder>
  );
}

export function SweepTab(): ReactElement {
  const { status, result, progress, failure, model } = sweeping.use();
  const isCurrent = useIsCurrent(model);
  const form = useForm();
  const variables = variablesOf(useCheckStore(({ checked }) => checked));
  const variable = variables.find(({ name }) => name === form.variable) ?? variables.at(0);
  if (!variable) return <Introduction isNeeded />;
  const settings = { variable: variable.name, values: form.values ?? variable.values };
  const start = (): void =>
    sweeping.start(async ({ tools, lanes, report, ...job }) =>
      tools.sweep(job.model, settings, await lanes(), report),
    );
  return (
    <>
      <Settings
        action="Sweep"
        isRunning={status === 'running'}
        onStart={start}
        onStop={() => sweeping.stop()}
      >
        <label>
          <span>Variable</span>
          <select
            className="input"
            value={variable.name}
            onChange={({ target }) => useForm.setState({ variable: target.value, values: undefined })}
          >
            {variables.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label title="An expression, such as 8:2:24 or [0.5 1 2]">
          <span>Values</span>
          <input
            className="input code"
            spellCheck={false}
            value={settings.values}
            onChange={({ target }) => useForm.setState({ values: target.value })}
          />
        </label>
        <ChoiceField name="measure" label="Measure" choices={Object.entries(MEASURES)} />
      </Settings>
      {failure ? (
        <Failure {...failure} />
      ) : result ? (
        <div className="precision-plot whole">
          <Boundary name="plot">
            <SweepPlot swept={result} measure={form.measure} isStale={!isCurrent} />
          </Boundary>
        </div>
      ) : status === 'running' ? (
        <Placeholder title={`Sweeping ${variable.name}…`}>
          <progress aria-label="Progress" value={progress ?? 0} />
        </Placeholder>
      ) : (
        <Introduction isNeeded={false} />
      )}
    </>
  );
}
