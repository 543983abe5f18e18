import type { ReactElement } from 'react';
import { isFloat, type DataType } from '../../../numerics/data-type.ts';
import { Facts } from '../sections.tsx';
import { bitRuns, powerText, rangeText, resolutionText } from './type-facts.ts';
import './types.css';

/** Beyond this, single bits are too thin to draw. */
const MOST_DRAWN = 72;

/** A type's bits as a picture, with its range and resolution. */
export function TypeLayout({ type }: { type: DataType }): ReactElement {
  const runs = bitRuns(type);
  const isDrawn = runs.reduce((total, { bits }) => total + bits, 0) <= MOST_DRAWN;
  return (
    <div className="type-layout">
      <div className="bit-word" aria-hidden>
        {runs.map(({ kind, bits }) => (
          <span key={kind} className={`bits-${kind}`} style={{ flexGrow: bits }}>
            {Array.from({ length: isDrawn ? bits : Math.min(1, bits) }, (_, bit) => (
              <i key={bit} />
            ))}
          </span>
        ))}
      </div>
      <ul className="bit-legend" aria-label="Bits">
        {runs
          .filter(({ bits }) => bits > 0)
          .map(({ kind, bits }) => (
            <li key={kind} className={`bits-${kind}`}>
              <i />
              {bits} {kind === 'gap' ? 'not stored' : kind}
            </li>
          ))}
      </ul>
      <Facts
        facts={[
          { label: 'Range', value: rangeText(type) },
          { label: 'Resolution', value: resolutionText(type) },
          ...(isFloat(type)
            ? []
            : [
                {
                  label: 'Top bit',
                  value: (type.signed ? '−' : '') + powerText(type.wordLength - type.fractionLength - 1),
                },
              ]),
        ]}
      />
    </div>
  );
}
