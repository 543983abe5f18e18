import { memo, type ReactElement } from 'react';
import type { Radix } from '../../../blocks/instruments/logic-analyzer.ts';
import { type Row, valueText } from './rows.ts';
import type { TimeWindow } from './time-window.ts';

export const ROW_HEIGHT = 24;
const [HIGH, MIDDLE, LOW] = [4.5, 12, 19.5];
const CHARACTER_WIDTH = 6.4;
const NARROWEST = { bit: 2, bus: 5 };
/** How far a bus's lines take to cross. */
const SLOPE = 2.5;

interface Props {
  readonly row: Row;
  readonly radix: Radix;
  readonly view: TimeWindow;
  readonly top: number;
}

/** The pixels that a bus needs to show so many characters. */
export function widthFor(characters: number): number {
  return characters * CHARACTER_WIDTH + 2 * SLOPE;
}

/** One row's trace: a level for a bit, and a band with its values for a bus. */
export const Wave = memo(function Wave({ row, radix, view, top }: Props): ReactElement {
  const { signal, waveform, isBit } = row;
  const from = Math.max(0, Math.floor(view.from) - signal.first);
  const to = Math.min(signal.length, Math.ceil(view.from + view.span) - signal.first);
  const xOf = (sample: number): number => Math.round(10 * view.xOf(signal.first + sample)) / 10;
  const paths = { line: '', fill: '', busy: '' };
  const labels: ReactElement[] = [];
  for (const stretch of waveform.stretches(from, to, NARROWEST[isBit ? 'bit' : 'bus'] / view.cyclePixels)) {
    const [left, right] = [xOf(stretch.from), xOf(stretch.to)];
    const box = `M${left} ${HIGH}H${right}V${LOW}H${left}z`;
    if (stretch.isBusy) paths.busy += box;
    else if (isBit) {
      const isHigh = signal[row.part]?.[waveform.indexOf(stretch.from)] !== 0;
      paths.line += `${stretch.from > from ? `M${left} ${HIGH}V${LOW}` : ''}M${left} ${isHigh ? HIGH : LOW}H${right}`;
      if (isHigh) paths.fill += box;
    } else {
      const slope = Math.min(SLOPE, (right - left) / 2);
      paths.line += `M${left} ${MIDDLE}L${left + slope} ${HIGH}H${right - slope}L${right} ${MIDDLE}L${right - slope} ${LOW}H${left + slope}z`;
      const [start, end] = [Math.max(left, 0), Math.min(right, view.width)];
      const room = Math.floor((end - start - widthFor(0)) / CHARACTER_WIDTH);
      const text = room > 0 && valueText(row, stretch.from, radix, room);
      if (text) {
        labels.push(
          <text key={stretch.from} x={(start + end) / 2} y={MIDDLE + 3.5}>
            {text}
          </text>,
        );
      }
    }
  }
  return (
    <g className={isBit ? 'timing-bit' : 'timing-bus'} transform={`translate(0 ${top})`} data-row={row.name}>
      <path className="timing-fill" d={paths.fill} />
      <path className="timing-busy" d={paths.busy} />
      <path className="timing-line" d={paths.line} />
      {labels}
    </g>
  );
});
