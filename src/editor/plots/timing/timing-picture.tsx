import type { ReactElement } from 'react';
import type { Radix } from '../../../blocks/instruments/logic-analyzer.ts';
import { standaloneSvg } from '../../documents/picture/standalone-svg.ts';
import { svgFile } from '../../documents/picture/svg-file.ts';
import type { Row } from './rows.ts';
import { TimeWindow } from './time-window.ts';
import { ROW_HEIGHT, Wave, widthFor } from './wave.tsx';

const LEAST_WIDTH = 760;
const MARGIN = 16;
const [RULER_BASELINE, WAVES_TOP] = [46, 52];
const TICK_GAP = 70;

interface Props {
  readonly title: string;
  readonly rows: readonly Row[];
  readonly shown: TimeWindow;
  readonly radixOf: (row: Row) => Radix;
}

function TimingPicture({ title, rows, shown, radixOf }: Props): ReactElement {
  const view = new TimeWindow(shown.startingAt(shown.from), shown.whole, Math.max(LEAST_WIDTH, shown.width));
  const left =
    2 * MARGIN + Math.ceil(widthFor(Math.max('Cycle'.length, ...rows.map(({ name }) => name.length))));
  const [width, height] = [left + view.width + MARGIN, WAVES_TOP + rows.length * ROW_HEIGHT + MARGIN];
  const ticks = view.ticks(TICK_GAP);
  return (
    <svg className="timing-picture" width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
      <rect width={width} height={height} fill="#ffffff" />
      <text className="timing-title" x={MARGIN} y={24}>
        {title}
      </text>
      <text x={MARGIN} y={RULER_BASELINE}>
        Cycle
      </text>
      {rows.map(({ key, name }, i) => (
        <text key={key} x={MARGIN} y={WAVES_TOP + (i + 0.65) * ROW_HEIGHT}>
          {name}
        </text>
      ))}
      <svg x={left} width={view.width} height={height}>
        {ticks.map((tick) => (
          <text key={tick} x={view.xOf(tick) + 3} y={RULER_BASELINE}>
            {tick.toLocaleString('en')}
          </text>
        ))}
        <path
          className="timing-grid"
          d={ticks.map((tick) => `M${view.xOf(tick)} ${RULER_BASELINE - 10}V${height - MARGIN}`).join('')}
        />
        <g className="timing-waves">
          {rows.map((row, i) => (
            <Wave key={row.key} row={row} radix={radixOf(row)} view={view} top={WAVES_TOP + i * ROW_HEIGHT} />
          ))}
        </g>
      </svg>
    </svg>
  );
}

/** The cycles in view, with every row, at a size for a report. */
export function timingPictureFile(props: Props, format: 'png' | 'svg'): Promise<Blob> {
  return svgFile(standaloneSvg(<TimingPicture {...props} />), format);
}
