import type { ReactElement } from 'react';
import { parseEndpoint } from '../../engine/model/index.ts';
import { DOUBLE } from '../../numerics/data-type.ts';
import { formatValue } from '../../numerics/expression/index.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import { shortened } from '../geometry/text-width.ts';
import { useScene } from '../scene/scene-store.ts';
import type { SceneNet } from '../scene/scene.ts';
import { engineId } from '../store/shown-diagram.ts';
import { elementText } from './element-text.ts';
import { useRunStore } from './run-store.ts';

const LONGEST_VALUE = 22;

function briefText(value: Matrix): string {
  if (sizeOf(value) > 1) return formatValue(value);
  return elementText({ ...value, length: 1 }, DOUBLE, 0, { format: 'value', digits: value.im ? 3 : 5 });
}

function Value({ net, value }: { net: SceneNet; value: Matrix }): ReactElement | undefined {
  const [start, next] = net.wires[0]?.points ?? [];
  if (!next) return undefined;
  // It takes the place of the type's label, which was put where there is room.
  const { x, y } = net.label ?? { x: start.x + 4, y: start.y - 13 };
  const endsAtBlock = !net.label && next.x < start.x;
  const text = formatValue(value);
  return (
    <span
      className="wire-value"
      data-wire-value={net.key}
      title={text}
      style={{ left: x, top: y, translate: endsAtBlock ? 'calc(-100% - 8px)' : undefined }}
    >
      {shortened(briefText(value), LONGEST_VALUE)}
    </span>
  );
}

function Values({ values }: { values: ReadonlyMap<string, Matrix> }): ReactElement {
  const nets = useScene((scene) => scene.nets);
  return (
    <div className="canvas-layer wire-values">
      {[...nets.values()].map((net) => {
        const { block, port } = parseEndpoint(net.key);
        const value = values.get(`${engineId(block)}.${port}`);
        return value && <Value key={net.key} net={net} value={value} />;
      })}
    </div>
  );
}

/** While a run is paused, the value on each wire. */
export function WireValues(): ReactElement | undefined {
  const values = useRunStore((state) => state.values);
  return values && <Values values={values} />;
}
