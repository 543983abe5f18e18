import type { ReactElement } from 'react';
import { type RAW_FORMATS, type ReadOptions } from '../../formats/data-array.ts';
import { CODE_PAGES } from '../../formats/text/decode.ts';
import { Field } from '../inspector/field.tsx';
import type { Preview, Use } from './data-reader.ts';

interface Choice {
  readonly option: keyof ReadOptions;
  readonly label: string;
  /** What to call each value. The empty one stands for none. */
  readonly values: Readonly<Record<string, string>>;
}

const DETECT = { '': 'Detect' };
const MOST_SKIPPED = 99;
const RAW_NAMES: Record<(typeof RAW_FORMATS)[number], string> = {
  cf32: 'I/Q, 32-bit float',
  cf64: 'I/Q, 64-bit float',
  cs16: 'I/Q, signed 16-bit',
  cs8: 'I/Q, signed 8-bit',
  cu8: 'I/Q, unsigned 8-bit',
  f32: 'Real, 32-bit float',
  f64: 'Real, 64-bit float',
  s16: 'Real, signed 16-bit',
  s32: 'Real, signed 32-bit',
  s8: 'Real, signed 8-bit',
  u8: 'Real, unsigned 8-bit',
};

const asIs = (values: readonly string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, value]));

const TEXT_CHOICES: readonly Choice[] = [
  {
    option: 'separator',
    label: 'Separator',
    values: {
      ...DETECT,
      comma: 'Comma',
      semicolon: 'Semicolon',
      tab: 'Tab',
      space: 'Spaces',
      bar: 'Bar',
      none: 'None',
    },
  },
  {
    option: 'decimal',
    label: 'Decimal mark',
    values: { ...DETECT, point: 'Point: 1.5', comma: 'Comma: 1,5' },
  },
  {
    option: 'skip',
    label: 'Lines above the data',
    values: { ...DETECT, ...asIs(Array.from({ length: MOST_SKIPPED + 1 }, (_, count) => String(count))) },
  },
  {
    option: 'gaps',
    label: 'Unreadable cells',
    values: { '': 'Refuse', nan: 'Read as NaN', skip: 'Leave the row out' },
  },
  { option: 'encoding', label: 'Encoding', values: { ...DETECT, ...asIs(CODE_PAGES) } },
];

function choicesFor({ format, array, fault }: Preview, use: Use): Choice[] {
  const variables = array?.variables ?? (fault?.option === 'variable' ? fault.values : undefined) ?? [];
  const isTable = array?.dimensions.length === 2 && array.dimensions[1] > 1;
  const wanted: (Choice | false)[] = [
    variables.length > 1 && {
      option: 'variable',
      label: 'Variable',
      values: { '': array?.variable ?? 'Choose…', ...asIs(variables) },
    },
    format === 'raw' &&
      Boolean(array ?? fault?.option) && {
        option: 'raw',
        label: 'Sample format',
        values: { '': array ? 'By its name' : 'Choose…', ...RAW_NAMES },
      },
    isTable &&
      use === 'signal' &&
      format !== 'wav' && {
        option: 'samples',
        label: 'Each sample is',
        values: { ...DETECT, rows: 'A row', columns: 'A column' },
      },
    isTable && {
      option: 'complex',
      label: 'Pairs of columns',
      values: { ...DETECT, pairs: 'Real and imaginary', no: 'Separate' },
    },
  ];
  return [...wanted.filter((choice) => choice !== false), ...(format === 'text' ? TEXT_CHOICES : [])];
}

/** The options that bear on this file. The one that would settle its fault is marked. */
export function ReadChoices({
  preview,
  use,
  options,
  onChange,
}: {
  preview: Preview;
  use: Use;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
}): ReactElement {
  return (
    <div className="data-choices">
      {choicesFor(preview, use).map(({ option, label, values }) => (
        <Field key={option} name={option} label={label}>
          {(control) => (
            <select
              {...control}
              className="input"
              aria-invalid={preview.fault?.option === option}
              value={options[option] ?? ''}
              onChange={({ target }) =>
                onChange({
                  ...options,
                  // These change which columns there are.
                  ...(['variable', 'separator', 'samples'].includes(option) && { columns: undefined }),
                  [option]: target.value || undefined,
                })
              }
            >
              <option value="">{values['']}</option>
              {Object.entries(values).map(
                ([value, name]) =>
                  value && (
                    <option key={value} value={value}>
                      {name}
                    </option>
                  ),
              )}
            </select>
          )}
        </Field>
      ))}
    </div>
  );
}
