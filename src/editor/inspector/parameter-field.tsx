import { useEffect, type ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { ParamSpec, Written } from '../../engine/params.ts';
import { DraftField } from '../widgets/draft-field.tsx';
import { showDraft } from './draft-store.ts';
import { Field, type ControlProps } from './field.tsx';

const COMMON_TYPES = ['double', 'single', 'boolean', 'int16', 'int32', 'Q15', 'Q31', 'fixdt(1,16,8)'];

interface Props {
  readonly name: string;
  readonly spec: ParamSpec;
  /** As typed, or the default. */
  readonly written: string;
  readonly faults: readonly Diagnostic[];
  /** Undefined stands for the default. */
  onChange(value: Written | undefined): void;
}

/** Typed text as the file should have it: a plain number as a JSON number, and nothing for an empty field. */
export function writtenFrom(typed: string): Written | undefined {
  const text = typed.trim();
  if (text === '') return undefined;
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function Control({ spec, written, onChange, control }: Props & { control: ControlProps }): ReactElement {
  const change = (value: Written | undefined): void =>
    onChange(String(value) === String(spec.default) ? undefined : value);
  const { kind, choices = [] } = spec;
  if (kind === 'toggle') {
    return (
      <input
        {...control}
        type="checkbox"
        checked={written === 'true'}
        onChange={({ target }) => change(target.checked)}
      />
    );
  }
  if (kind === 'choice') {
    return (
      <select {...control} className="input" value={written} onChange={({ target }) => change(target.value)}>
        {[...new Set([...choices, written])].map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    );
  }
  const suggestions = kind === 'type' ? [...choices, ...COMMON_TYPES] : choices;
  const list = suggestions.length > 0 ? `${control.id}-suggestions` : undefined;
  return (
    <>
      <DraftField
        {...control}
        className="input code"
        value={written}
        placeholder={String(spec.default)}
        list={list}
        onDraft={(text) => showDraft(control.name, text)}
        onCommit={(text) => change(kind === 'text' ? text || undefined : writtenFrom(text))}
      />
      {list && (
        <datalist id={list}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function ParameterField(props: Props): ReactElement {
  const { name, spec, faults } = props;
  useEffect(() => () => showDraft(name, undefined), [name]);
  return (
    <Field name={name} label={spec.label} help={spec.help} faults={faults} isInline={spec.kind === 'toggle'}>
      {(control) => <Control {...props} control={control} />}
    </Field>
  );
}
