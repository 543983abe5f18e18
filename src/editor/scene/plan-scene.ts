import { originOf, rateText, type CheckedBlock } from '../../engine/check/index.ts';
import { parseEndpoint, type Diagram, type Wire } from '../../engine/model/index.ts';
import { specText } from '../../engine/signal-spec.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { compareRationals, ONE, scaled, type Rational } from '../../numerics/rational.ts';
import { layOutNote } from './note-layout.ts';
import { onCanvas, placeBlocks } from './place-blocks.ts';
import { wireKey, type SceneBlock, type SceneNet, type SceneNote } from './scene.ts';

export interface SceneSource {
  readonly diagram: Diagram;
  readonly checkedOf: (id: string) => CheckedBlock | undefined;
  readonly sampleRate: number;
  readonly showTypes: boolean;
}

interface Connection {
  readonly key: string;
  readonly wire: Wire;
  readonly target: string;
  readonly port: string;
}

export interface NetPlan extends Pick<SceneNet, 'key' | 'signal' | 'isMatrix'> {
  readonly source: string;
  readonly port: string;
  readonly type: string;
  readonly connections: Connection[];
}

/** The part of a scene that dragging does not change. */
export interface ScenePlan {
  readonly blocks: ReadonlyMap<string, SceneBlock>;
  readonly notes: ReadonlyMap<string, SceneNote>;
  readonly nets: readonly NetPlan[];
}

/** A rate is worth the room only where it begins: at a block that changes it, or at a source with its own. */
function newRateOf({ anyRate, sources, inputRate, outputRate }: CheckedBlock): Rational | undefined {
  if (anyRate || !outputRate) return undefined;
  const before = (sources.size > 0 && inputRate) || ONE;
  return compareRationals(outputRate, before) === 0 ? undefined : outputRate;
}

function planNet(key: string, { checkedOf, sampleRate, showTypes }: SceneSource): NetPlan {
  const { block: source, port } = parseEndpoint(key);
  const drawn = checkedOf(source);
  const origin = drawn && originOf(drawn, port);
  const checked = origin?.block;
  const spec =
    origin && checked?.outputs && Object.hasOwn(checked.outputs, origin.port)
      ? checked.outputs[origin.port]
      : undefined;

  if (!spec) return { key, source, port, connections: [], type: '', signal: 'unknown', isMatrix: false };
  const rate = checked && newRateOf(checked);
  const hertz = rate ? ` · ${rateText(scaled(sampleRate, rate))}` : '';
  return {
    key,
    source,
    port,
    connections: [],
    type: showTypes ? specText(spec) + hertz : '',
    signal: spec.type.kind === 'fixed' ? 'fixed' : 'floating',
    isMatrix: sizeOf(spec) > 1,
  };
}

export function planScene(source: SceneSource, previous?: ScenePlan): ScenePlan {
  const { diagram, checkedOf } = source;
  const blocks = placeBlocks(diagram, checkedOf, previous?.blocks);
  const nets = new Map<string, NetPlan>();
  for (const wire of diagram.wires) {
    const { block: target, port } = parseEndpoint(wire.to);
    if (!blocks.has(target) || !blocks.has(parseEndpoint(wire.from).block)) continue;
    const net = nets.get(wire.from) ?? planNet(wire.from, source);
    nets.set(wire.from, net);
    net.connections.push({ key: wireKey(wire), wire, target, port });
  }
  const notes = (diagram.notes ?? []).map(({ id, text, position, width }): [string, SceneNote] => [
    id,
    { id, text, ...onCanvas(position), ...layOutNote(text, width) },
  ]);
  return { blocks, notes: new Map(notes), nets: [...nets.values()] };
}
