import type { ReactElement } from 'react';
import { type Radix, RADIXES } from '../../../blocks/instruments/logic-analyzer.ts';
import { isFloat, typeName } from '../../../numerics/data-type.ts';
import { type Row, valueText } from './rows.ts';

const RADIX_NAMES: Readonly<Record<Radix, string>> = {
  real: 'real',
  decimal: 'dec',
  hex: 'hex',
  binary: 'bin',
};

interface Props {
  readonly row: Row;
  readonly radix: Radix;
  readonly cursor: number;
  readonly onRadix: (radix: Radix) => void;
}

/** A row's name, its value at the cursor, and its radix. */
export function RowLabel({ row, radix, cursor, onRadix }: Props): ReactElement {
  const { name, signal, isBit } = row;
  const { type } = signal.spec;
  const value = signal.length > 0 ? valueText(row, cursor - signal.first, isBit ? 'binary' : radix) : '';
  return (
    <li>
      <span title={`${name}: ${typeName(type)}`}>{name}</span>
      <output aria-label={name} aria-live="off" title={value}>
        {value}
      </output>
      {!isBit && !isFloat(type) && (
        <select
          aria-label={`Radix of ${name}`}
          value={radix}
          onChange={({ target }) => onRadix(RADIXES[target.selectedIndex])}
        >
          {RADIXES.map((option) => (
            <option key={option} value={option}>
              {RADIX_NAMES[option]}
            </option>
          ))}
        </select>
      )}
    </li>
  );
}
