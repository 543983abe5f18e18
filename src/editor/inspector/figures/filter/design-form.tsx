import { type ReactElement, useState } from 'react';
import { setParameters } from '../../../edits/properties.ts';
import { endMerge } from '../../../store/model-store.ts';
import { Field } from '../../field.tsx';
import { Fold } from '../../sections.tsx';
import {
  type Design,
  designFault,
  FAMILIES,
  isBand,
  KINDS,
  readDesign,
  startingDesign,
  type Target,
  writeDesign,
} from './design.ts';

type Typed = Partial<Record<keyof Design, string>>;

interface Props {
  /** In the shown diagram. */
  readonly id: string;
  readonly written: Readonly<Record<string, string>>;
  readonly target: Target;
}

const HELP: Record<keyof Design, string> = {
  kind: 'Which frequencies pass.',
  family:
    'Butterworth is the flattest. The others cut more sharply, and ripple in the passband, the stopband or both.',
  order: 'A higher order cuts more sharply. For IIR filters, a band doubles it.',
  cutOff:
    'The gain here is −6 dB for FIR and −3 dB for Butterworth. For the others, it is where the ripple ends.',
  upperCutOff: 'The upper edge of the band.',
  ripple: 'How much the gain varies in the passband.',
  attenuation: 'How far down the stopband is.',
};

function withTyped(design: Design, typed: Typed): Design {
  const values = Object.entries(typed).map(([field, text]) => [
    field,
    field === 'kind' || field === 'family' ? text : Number(text.trim() || NaN),
  ]);
  return { ...design, ...Object.fromEntries(values) };
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** Writes a filter's expression from plain choices. Each valid change goes to the model at once. */
export function DesignForm({ id, written, target }: Props): ReactElement {
  const inModel = readDesign(written, target);
  const [isOpen] = useState(inModel !== undefined);
  // What is typed stays in its field, valid or not, until the model changes some other way, as by Undo.
  const [kept, setKept] = useState<{ typed: Typed; over: Record<string, string> }>();
  const isCurrent =
    kept && Object.entries(kept.over).every(([parameter, text]) => written[parameter] === text);
  const typed = isCurrent ? kept.typed : {};
  const base = inModel ?? startingDesign(target);
  const design = withTyped(base, typed);
  const fault = designFault(design, target);

  const change = (changes: Typed): void => {
    const next = withTyped(design, changes);
    const parameters = writeDesign(next, target);
    const isValid = !designFault(next, target);
    const over = isValid
      ? parameters
      : Object.fromEntries(Object.keys(parameters).map((name) => [name, written[name]]));
    setKept({ typed: { ...typed, ...changes }, over });
    if (isValid) setParameters(id, parameters, { merge: `design ${id} ${Object.keys(changes)}` });
  };
  const select = (
    field: 'kind' | 'family',
    label: string,
    options: [value: string, text: string][],
  ): ReactElement => (
    <Field name={`design-${field}`} label={label} help={HELP[field]}>
      {(control) => (
        <select
          {...control}
          className="input"
          value={design[field]}
          onChange={({ target: { value } }) => {
            change({ [field]: value });
            endMerge();
          }}
        >
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
  const number = (field: keyof Design, label: string): ReactElement => (
    <Field key={field} name={`design-${field}`} label={label} help={HELP[field]}>
      {(control) => (
        <input
          {...control}
          aria-invalid={fault?.field === field}
          className="input"
          inputMode="decimal"
          autoComplete="off"
          value={typed[field] ?? design[field]}
          onChange={({ target: { value } }) => change({ [field]: value })}
          onBlur={endMerge}
        />
      )}
    </Field>
  );
  const isFir = target.form === 'coefficients';
  return (
    <Fold title="Design a filter" open={isOpen || undefined}>
      <div className="field-pair">
        {select('kind', 'Kind', Object.entries(KINDS))}
        {!isFir &&
          select(
            'family',
            'Family',
            Object.entries(FAMILIES).map(([name, { label }]) => [name, label]),
          )}
        {isFir && number('order', 'Order')}
        {number('cutOff', isBand(design) ? 'From (Hz)' : 'Cut-off (Hz)')}
        {isBand(design) && number('upperCutOff', 'To (Hz)')}
        {!isFir && number('order', 'Order')}
        {!isFir &&
          FAMILIES[design.family].levels.map((level) =>
            number(level, level === 'ripple' ? 'Ripple (dB)' : 'Stopband (dB)'),
          )}
      </div>
      {fault && (
        <p ref={reveal} className="field-fault" role="alert">
          {fault.message}
        </p>
      )}
      {!inModel && !fault && (
        <button
          className="button outlined"
          onClick={() => {
            change({});
            endMerge();
          }}
        >
          Use this design
        </button>
      )}
    </Fold>
  );
}
