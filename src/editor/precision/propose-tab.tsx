import type { ReactElement } from 'react';
import { DEFAULT_FRACTION_LENGTH, DEFAULT_WORD_LENGTH } from '../../engine/precision/propose.ts';
import { overflowText, type Score } from '../../engine/precision/trial.ts';
import { figureText, sqnrText } from '../../formats/loss-table.ts';
import { proposing, useForm } from './jobs.ts';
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

function start(): void {
  const form = useForm.getState();
  const settings = { given: form.given, length: numberIn(form.length), ...scalingIn(form) };
  proposing.start(({ tools, model }) => tools.propose(model, settings));
}

function Forecast({ score, isUnchanged }: { score: Score; isUnchanged: boolean }): ReactElement {
  const { errors, overflowed, sqnr, largestError } = score;
  if (errors)
    return (
      <p className="precision-stats bad">With all of these, the model would not run. {errors[0].message}</p>
    );
  return (
    <dl className="precision-stats">
      {isUnchanged && <Stat label="Types">Nothing to change</Stat>}
      <Stat label={isUnchanged ? 'Output SQNR' : 'Output SQNR with these types'}>{sqnrText(sqnr)}</Stat>
      <Stat label="Largest error">{figureText(largestError)}</Stat>
      <Stat label="Overflows" tone={overflowed.length > 0 ? 'bad' : undefined}>
        {overflowed.length > 0 ? overflowText(overflowed) : 'none'}
      </Stat>
    </dl>
  );
}

export function ProposeTab(): ReactElement {
  const { status, result, failure, model, applied } = proposing.use();
  const isWord = useForm(({ given }) => given === 'word');
  const usual = isWord ? DEFAULT_WORD_LENGTH : DEFAULT_FRACTION_LENGTH;
  return (
    <>
      <Settings
        action="Propose types"
        isRunning={status === 'running'}
        isSecondary={result !== undefined}
        onStart={start}
        onStop={() => proposing.stop()}
      >
        <ChoiceField
          name="given"
          label="Propose"
          choices={[
            ['word', 'fraction lengths'],
            ['fraction', 'word lengths'],
          ]}
        />
        <NumberField
          name="length"
          label={isWord ? 'Word length' : 'Fraction length'}
          unit="bits"
          placeholder={`own, or ${usual}`}
          help={`For every type. Left empty, a fixed-point type keeps its own, and the others get ${usual}.`}
        />
        <ScalingFields />
      </Settings>
      {failure ? (
        <Failure {...failure} />
      ) : result ? (
        <Review
          {...result}
          model={model}
          applied={applied}
          onApplied={(next) => proposing.use.setState({ applied: next })}
        >
          <Forecast score={result.score} isUnchanged={result.proposals.length === 0} />
        </Review>
      ) : status === 'running' ? (
        <Placeholder title="Running in double, to see the ranges…" />
      ) : (
        <Placeholder title="From double to fixed point in three steps">
          <ol className="precision-steps">
            <li>
              <b>Propose</b> runs the model in double, and gives every signal a fixed-point type that holds
              its range.
            </li>
            <li>
              <b>Compare</b> runs fixed point beside double, and colours each wire by the accuracy it has
              left.
            </li>
            <li>
              <b>Optimize</b> searches for the fewest bits that give the accuracy you need.
            </li>
          </ol>
          <p>
            Start with <b>Propose types</b>. Nothing changes until you apply it, and one undo takes it back.
          </p>
        </Placeholder>
      )}
    </>
  );
}
