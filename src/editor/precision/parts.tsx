import { CircleAlert, Square } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { ROUNDING_MODES, type RoundingMode } from '../../numerics/cast.ts';
import { showProblem } from '../problems/show-problem.ts';
import type { JobState } from './job.ts';
import { type Form, useForm } from './jobs.ts';

interface FieldProps {
  readonly name: keyof Form;
  readonly label: string;
  readonly help?: string;
}

interface NumberProps extends FieldProps {
  readonly unit?: string;
  readonly placeholder?: string;
}

export function NumberField({ name, label, help, unit, placeholder }: NumberProps): ReactElement {
  const value = useForm((form) => form[name]);
  return (
    <label title={help}>
      <span>{label}</span>
      <span className="with-unit" data-unit={unit}>
        <input
          className="input"
          type="number"
          step="any"
          value={value}
          placeholder={placeholder}
          onChange={({ target }) => useForm.setState({ [name]: target.value })}
        />
      </span>
    </label>
  );
}

interface ChoiceProps extends FieldProps {
  readonly choices: readonly (readonly [value: string, text: string])[];
}

export function ChoiceField({ name, label, help, choices }: ChoiceProps): ReactElement {
  const value = useForm((form) => form[name]);
  return (
    <label title={help}>
      <span>{label}</span>
      <select
        className="input"
        value={value}
        onChange={({ target }) => useForm.setState({ [name]: target.value })}
      >
        {choices.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function numberIn(text: string): number | undefined {
  return text === '' ? undefined : Number(text);
}

/** The fields that Propose and Optimize share. */
export function ScalingFields(): ReactElement {
  return (
    <>
      <NumberField
        name="margin"
        label="Safety margin"
        unit="%"
        placeholder="0"
        help="Room above the ranges seen"
      />
      <ChoiceField
        name="rounding"
        label="Rounding"
        help="For every block that gets a new type. floor is free in hardware, but biased; nearest often saves bits."
        choices={[['', 'each block’s own'], ...ROUNDING_MODES.map((mode) => [mode, mode] as const)]}
      />
    </>
  );
}

export function scalingIn({ margin, rounding }: Form): { margin: number; rounding?: RoundingMode } {
  return { margin: Number(margin), rounding: ROUNDING_MODES.find((mode) => mode === rounding) };
}

interface SettingsProps {
  readonly action: string;
  readonly isRunning: boolean;
  /** There is a result to act on, so that starting again is not the next step. */
  readonly isSecondary?: boolean;
  readonly children: ReactNode;
  onStart(): void;
  onStop(): void;
}

/** A tool's fields, and the button that starts and stops it. */
export function Settings({
  action,
  isRunning,
  isSecondary,
  children,
  onStart,
  onStop,
}: SettingsProps): ReactElement {
  return (
    <form
      className="precision-settings"
      onSubmit={(event) => {
        event.preventDefault();
        onStart();
      }}
    >
      {children}
      {isRunning ? (
        <button
          className="button outlined"
          type="button"
          onClick={(event) => {
            // By the time that the click has its effect, this is the submit button again.
            event.preventDefault();
            onStop();
          }}
        >
          <Square aria-hidden />
          Stop
        </button>
      ) : (
        <button className={isSecondary ? 'button outlined' : 'button primary'}>{action}</button>
      )}
    </form>
  );
}

/** Fills the room of a result that is not there. */
export function Placeholder({ title, children }: { title: string; children?: ReactNode }): ReactElement {
  return (
    <div className="precision-placeholder">
      <h3>{title}</h3>
      {children}
    </div>
  );
}

export function Failure({
  refusal,
  fault,
}: NonNullable<JobState<unknown, unknown>['failure']>): ReactElement {
  return (
    <div className="precision-placeholder failed" role="alert">
      <CircleAlert aria-hidden />
      <p>{refusal}</p>
      {fault?.block !== undefined && (
        <button className="button outlined" onClick={() => showProblem(fault)}>
          Show the block
        </button>
      )}
    </div>
  );
}

export function Stat({
  label,
  tone,
  children,
}: {
  label: string;
  tone?: 'good' | 'bad';
  children: ReactNode;
}): ReactElement {
  return (
    <div className={tone}>
      <dt title={label}>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** A table shows so many rows, and more when asked, since a model may have tens of thousands. */
export const PAGE_ROWS = 200;

export function MoreRows({ hidden, onShow }: { hidden: number; onShow(): void }): ReactElement | false {
  return (
    hidden > 0 && (
      <button className="button more-rows" onClick={onShow}>
        Show {Math.min(hidden, PAGE_ROWS)} more of {hidden.toLocaleString('en')}
      </button>
    )
  );
}
