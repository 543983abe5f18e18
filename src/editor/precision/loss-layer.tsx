import { type ReactElement, useMemo } from 'react';
import { createPortal } from 'react-dom';
import { originOf } from '../../engine/check/checked-model.ts';
import { parseEndpoint } from '../../engine/model/index.ts';
import { keyOf } from '../../engine/precision/changes.ts';
import type { Comparison, LossRow } from '../../engine/precision/compare.ts';
import { sqnrText, typesText } from '../../formats/loss-table.ts';
import { wirePaths } from '../drawing/net-shape.tsx';
import { useScene } from '../scene/scene-store.ts';
import type { SceneNet } from '../scene/scene.ts';
import { checkedBlock } from '../store/check-store.ts';
import { bandOf, BANDS } from './bands.ts';
import { useIsCurrent } from './job.ts';
import { comparing } from './jobs.ts';
import './losses.css';

/** Past this many nets the figures could not be read, and would slow the canvas. */
const MOST_LABELS = 400;
/** A longer label may overhang its wire at both ends, so the figure goes to its middle. */
const PLAIN_LABEL_WIDTH = 56;

/** The signal of a net in the shown diagram, which may be computed in another. */
export function signalKeyOf(output: string): string | undefined {
  const { block, port } = parseEndpoint(output);
  const checked = checkedBlock(block);
  const origin = checked && originOf(checked, port);
  return origin && keyOf(origin.block.id, origin.port);
}

function Label({ net, row }: { net: SceneNet; row: LossRow }): ReactElement | undefined {
  const [start, next] = net.wires[0]?.points ?? [];
  if (!next) return undefined;
  // It takes the place of the type's label, which was put where there is room.
  const { x, y } = net.label ?? { x: start.x + 4, y: start.y - 14 };
  const indent = Math.max(0, ((net.label?.width ?? 0) - PLAIN_LABEL_WIDTH) / 2);
  const endsAtBlock = !net.label && next.x < start.x;
  return (
    <span
      className="wire-value wire-loss"
      data-wire-loss={net.key}
      data-band={bandOf(row.sqnr)}
      title={typesText(row)}
      style={{ left: x + indent, top: y, translate: endsAtBlock ? 'calc(-100% - 8px)' : undefined }}
    >
      {sqnrText(row.sqnr)}
    </span>
  );
}

function Legend(): ReactElement {
  return (
    <ul className="loss-legend popup" aria-label="Wire colours">
      <li>SQNR, dB</li>
      {BANDS.map(({ text }, band) => (
        <li key={band} data-band={band}>
          {text}
        </li>
      ))}
    </ul>
  );
}

function Losses({ rows }: Pick<Comparison, 'rows'>): ReactElement {
  const nets = useScene((scene) => scene.nets);
  const signals = useMemo(
    () =>
      new Map(rows.filter(({ kind }) => kind === 'signal').map((row) => [keyOf(row.block, row.name), row])),
    [rows],
  );
  const measured = [...nets.values()].flatMap((net) => {
    const row = signals.get(signalKeyOf(net.key) ?? '');
    return row ? { net, row } : [];
  });
  const frame = document.querySelector('.workspace-canvas');
  return (
    <>
      <svg className="canvas-layer loss-wires" aria-hidden>
        {BANDS.map((_, band) => {
          const own = measured.filter(({ row }) => bandOf(row.sqnr) === band);
          const paths = own.flatMap(({ net }) => net.wires.map(wirePaths));
          const dots = own.flatMap(({ net }) => net.routed.junctions.map(({ x, y }) => `M${x} ${y}h0`));
          return (
            <g key={band} data-band={band}>
              <path className="line" d={paths.map(({ line }) => line).join('')} />
              <path className="head" d={paths.map(({ head }) => head).join('')} />
              <path className="dots" d={dots.join('')} />
            </g>
          );
        })}
      </svg>
      <div className="canvas-layer wire-losses">
        {measured.length <= MOST_LABELS && measured.map((each) => <Label key={each.net.key} {...each} />)}
      </div>
      {frame && createPortal(<Legend />, frame)}
    </>
  );
}

/** Colours each wire by its SQNR, for as long as the comparison is true of the model. */
export default function LossLayer(): ReactElement | false {
  const { result, model } = comparing.use();
  return useIsCurrent(model) && result !== undefined && <Losses rows={result.rows} />;
}
