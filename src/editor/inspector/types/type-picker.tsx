import { Binary } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import type { TypeRule, TypeSetting } from '../../../engine/type-params.ts';
import {
  fixed,
  isFloat,
  MAX_FRACTION_LENGTH,
  MAX_WORD_LENGTH,
  typeName,
  type DataType,
  type FixedType,
} from '../../../numerics/data-type.ts';
import { endMerge } from '../../store/model-store.ts';
import { CountField } from '../count-field.tsx';
import type { ResolvedType } from './resolved-type.ts';
import { TypeLayout } from './type-layout.tsx';

export const RULE_HELP: Readonly<Record<string, string>> = {
  auto: 'The block chooses, from its inputs',
  input: 'The type of the first input',
  product: 'The product type',
  accumulator: 'The accumulator type',
} satisfies Record<TypeRule, string>;

const PRESETS = ['double', 'single', 'boolean', 'int8', 'uint8', 'int16', 'int32', 'Q7', 'Q15', 'Q31'];
const FIRST_FIXED = fixed(true, 16, 15);

interface Props {
  readonly label: string;
  readonly help: string;
  readonly rules: readonly string[];
  readonly written: string;
  readonly setting: TypeSetting['value'];
  readonly resolved?: ResolvedType;
  onPick(text: string): void;
}

/** The type that a setting names, or else the one that it comes to. */
export function typeOf({ setting, resolved }: Pick<Props, 'setting' | 'resolved'>): DataType | undefined {
  return typeof setting === 'string' || setting.kind === 'open' ? resolved?.type : setting;
}

function FixedPointControls({ setting, resolved, onPick }: Props): ReactElement {
  const type = typeOf({ setting, resolved });
  const open = typeof setting !== 'string' && setting.kind === 'open' ? setting : undefined;
  const known = type?.kind === 'fixed' ? type : FIRST_FIXED;
  const now = fixed(
    open?.signed ?? known.signed,
    open?.wordLength ?? known.wordLength,
    open?.fractionLength ?? known.fractionLength,
  );
  const isBest = open !== undefined && open.fractionLength === undefined;
  const pick = (change: Partial<FixedType>, best = isBest): void => {
    const { signed, wordLength, fractionLength } = { ...now, ...change };
    onPick(`fixdt(${Number(signed)},${wordLength}${best ? '' : `,${fractionLength}`})`);
  };
  return (
    <>
      <div className="field-pair">
        <CountField
          label="Word length"
          value={now.wordLength}
          least={1}
          most={MAX_WORD_LENGTH}
          onChange={(wordLength) => pick({ wordLength })}
        />
        <CountField
          label="Fraction length"
          value={now.fractionLength}
          least={-MAX_FRACTION_LENGTH}
          most={MAX_FRACTION_LENGTH}
          onChange={(fractionLength) => pick({ fractionLength }, false)}
        />
      </div>
      <div className="field-pair">
        <label className="type-tick">
          <input
            type="checkbox"
            checked={now.signed}
            onChange={({ target }) => pick({ signed: target.checked })}
          />
          Signed
        </label>
        {(isBest || resolved?.isConstant) && (
          <label className="type-tick" title="The largest fraction length at which every value fits">
            <input type="checkbox" checked={isBest} onChange={({ target }) => pick({}, target.checked)} />
            Best precision
          </label>
        )}
      </div>
    </>
  );
}

function Choices(props: Props): ReactElement {
  const { label, help, rules, written, setting, resolved, onPick } = props;
  const type = typeOf(props);
  const isFixed = typeof setting !== 'string' && (setting.kind === 'fixed' || setting.kind === 'open');
  return (
    <>
      <div>
        <h2>{label}</h2>
        <p className="muted">{help}</p>
      </div>
      <div className="chips" role="group" aria-label="Common types">
        {[...rules, ...PRESETS].map((text) => (
          <button
            key={text}
            aria-pressed={text === written.trim()}
            title={RULE_HELP[text]}
            onClick={() => onPick(text)}
          >
            {text}
          </button>
        ))}
      </div>
      <h3 className="caption">Fixed point</h3>
      <FixedPointControls {...props} />
      <div className="type-result">
        <h3>{type ? typeName(type) : 'It depends on the block’s inputs and settings.'}</h3>
        {type && <TypeLayout type={type} />}
        {isFixed && resolved?.type && isFloat(resolved.type) && (
          <p className="muted">The input is floating point, so the block ignores this setting.</p>
        )}
      </div>
    </>
  );
}

/** A button that opens the picker. Each choice in it acts at once, so the wires and plots follow. */
export function TypePicker(props: Props): ReactElement {
  return (
    <Popover.Root onOpenChange={endMerge}>
      <Popover.Trigger
        className="button icon"
        tabIndex={-1}
        aria-label={`Pick ${props.label.toLowerCase()}`}
        title="Pick a type (Alt+↓)"
      >
        <Binary aria-hidden />
      </Popover.Trigger>
      <Popover.Anchor className="type-anchor" />
      <Popover.Portal>
        <Popover.Content
          className="type-picker popup"
          aria-label={props.label}
          side="left"
          align="start"
          alignOffset={-24}
          sideOffset={18}
          collisionPadding={8}
        >
          <Choices {...props} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
