import { Grid3x3 } from 'lucide-react';
import { useDeferredValue, useEffect, useMemo, type ReactElement, type ReactNode } from 'react';
import type { CheckedBlock } from '../../engine/check/index.ts';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { ParamSpec, Written } from '../../engine/params.ts';
import type { TypeSetting } from '../../engine/type-params.ts';
import { isFloat, typeName } from '../../numerics/data-type.ts';
import type { EditOptions } from '../store/model-store.ts';
import { takesNames } from '../subsystems/names.ts';
import { DraftField } from '../widgets/draft-field.tsx';
import { showDraft, useDraftStore } from './draft-store.ts';
import type { Completion } from './expression/completion.ts';
import { ExpressionInput } from './expression/expression-input.tsx';
import { valueNote } from './expression/value-note.ts';
import { Field, type ControlProps } from './field.tsx';
import { openGrid, pasteTable, takesMatrix } from './matrix/matrix-editing.tsx';
import type { ResolvedType } from './types/resolved-type.ts';
import { rangeText } from './types/type-facts.ts';
import { RULE_HELP, TypePicker, typeOf } from './types/type-picker.tsx';

const TYPE_WORDS: readonly Completion[] = [
  { name: 'fixdt', detail: '(signed, word, fraction)', isCall: true },
  ...['double', 'single', 'boolean', ...[8, 16, 32, 64].flatMap((bits) => [`int${bits}`, `uint${bits}`])].map(
    (name) => ({ name, detail: '' }),
  ),
];

interface Props {
  readonly block: CheckedBlock;
  readonly name: string;
  readonly spec: ParamSpec;
  readonly resolved?: ResolvedType;
  readonly faults: readonly Diagnostic[];
  /** A button beside the label. */
  readonly action?: ReactNode;
  /** Undefined stands for the default. */
  onChange(value: Written | undefined, options?: EditOptions): void;
}

type ControlOf = Props & { readonly control: ControlProps };

/** Typed text as the file should have it: a plain number as a JSON number, and nothing for an empty field. */
export function writtenFrom(typed: string): Written | undefined {
  const text = typed.trim();
  if (text === '') return undefined;
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function settingOf({ block, name }: Props): TypeSetting['value'] {
  return (block.params[name] as TypeSetting).value;
}

/** The type that a rule comes to, or the range of one that is spelled out. */
function typeNote(props: Props): string | undefined {
  const setting = settingOf(props);
  const type = typeOf({ setting, resolved: props.resolved });
  if (!type || props.faults.length > 0) return undefined;
  if (type !== setting) return `= ${typeName(type)}`;
  return isFloat(type) ? undefined : rangeText(type);
}

function TextControl(props: ControlOf): ReactElement {
  const { block, name, spec, resolved, control, onChange } = props;
  const { kind, label, help, choices = [] } = spec;
  const [written, { scope }] = [block.written[name], block];
  const field = {
    ...control,
    className: 'input code',
    value: written,
    placeholder: String(spec.default),
    onDraft: (text: string | undefined) => showDraft(name, text),
    onCommit: (text: string) => onChange(kind === 'text' ? text || undefined : writtenFrom(text)),
  };
  const hasGrid = useMemo(() => spec.kind === 'expression' && takesMatrix(spec), [spec]);
  if (!takesNames(block, name)) return <DraftField {...field} />;
  const words = choices.map((word) => ({ name: word, detail: kind === 'type' ? RULE_HELP[word] : '' }));
  const target = { title: `${label} of ${block.id}`, scope, onApply: field.onCommit };
  return (
    <div onPaste={(event) => hasGrid && pasteTable(event, target)}>
      <ExpressionInput
        {...field}
        scope={scope}
        words={kind === 'type' ? [...words, ...TYPE_WORDS] : words}
        hasOwnNames={kind === 'text'}
      >
        {kind === 'type' && (
          <TypePicker
            {...{ label, help, written, resolved }}
            rules={choices}
            setting={settingOf(props)}
            onPick={(text) => onChange(text, { merge: `type ${block.id} ${name}` })}
          />
        )}
        {hasGrid && (
          <button
            className="button icon"
            tabIndex={-1}
            aria-label={`Edit ${label.toLowerCase()} as a grid`}
            title="Edit as a grid (Alt+↓)"
            onClick={() => openGrid(useDraftStore.getState().draft?.text ?? written, target)}
          >
            <Grid3x3 aria-hidden />
          </button>
        )}
      </ExpressionInput>
    </div>
  );
}

function Control(props: ControlOf): ReactElement {
  const { block, name, spec, onChange, control } = props;
  const written = block.written[name];
  if (spec.kind === 'toggle')
    return (
      <input
        {...control}
        type="checkbox"
        checked={written === 'true'}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  if (spec.kind !== 'choice') return <TextControl {...props} />;
  return (
    <select {...control} className="input" value={written} onChange={({ target }) => onChange(target.value)}>
      {[...new Set([...(spec.choices ?? []), written])].map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}

export function ParameterField(props: Props): ReactElement {
  const { block, name, spec, faults, action } = props;
  const { kind, label, help } = spec;
  useEffect(() => () => showDraft(name, undefined), [name]);
  const draft = useDraftStore((state) => (state.draft?.parameter === name ? state.draft.text : undefined));
  const text = useDeferredValue(draft) ?? block.written[name];
  const value = useMemo(
    () => (kind === 'expression' || kind === 'seed' ? valueNote(text, block.scope) : undefined),
    [kind, text, block.scope],
  );
  const onChange: Props['onChange'] = (given, options) =>
    props.onChange(String(given) === String(spec.default) ? undefined : given, options);
  const note = kind === 'type' && draft === undefined ? typeNote(props) : value;
  return (
    <Field {...{ name, label, help, faults, note, action }} isInline={kind === 'toggle'}>
      {(control) => <Control {...props} control={control} onChange={onChange} />}
    </Field>
  );
}
