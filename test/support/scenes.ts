import { standardBlocks } from '../../src/blocks/index.ts';
import { overlaps } from '../../src/editor/geometry/plane.ts';
import { segmentsOf } from '../../src/editor/geometry/polyline.ts';
import { buildScene } from '../../src/editor/scene/build-scene.ts';
import { planScene } from '../../src/editor/scene/plan-scene.ts';
import { nameRect } from '../../src/editor/scene/scene.ts';
import { pathId } from '../../src/engine/model/index.ts';
import { checkModel } from '../../src/engine/check/index.ts';

/** A model, or the inside of one of its subsystems, as the canvas would draw it. */
export function sceneOf(model, previous, drag, subsystem) {
  const { blocks, sampleRate } = checkModel(model, standardBlocks);
  return buildScene(
    planScene({
      diagram: subsystem?.diagram ?? model,
      checkedOf: (id) => blocks.get(pathId(subsystem?.id, id)),
      sampleRate,
      showTypes: true,
    }),
    previous,
    drag,
  );
}

const spanOf = ([a, b]) => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

function shareALine(a, b) {
  const common = (start, extent) =>
    Math.min(a[start] + a[extent], b[start] + b[extent]) - Math.max(a[start], b[start]);
  const [across, down] = [common('x', 'width'), common('y', 'height')];
  return (across > 0 && down === 0) || (down > 0 && across === 0);
}

/** Whatever makes a scene hard to read: overlapping blocks, slanted wires, wires through blocks or along other signals. */
export function blemishesOf(scene) {
  const blocks = [...scene.blocks];
  const runs = [...scene.wires.values()].flatMap(({ key, wire, points }) =>
    segmentsOf(points).map((ends) => ({ key, from: wire.from, span: spanOf(ends) })),
  );
  return [
    ...blocks.flatMap(([id, a], index) =>
      blocks.slice(0, index).flatMap(([other, b]) => (overlaps(a, b) ? `${id} overlaps ${other}` : [])),
    ),
    ...runs.flatMap(({ key, span }) => (span.width > 0 && span.height > 0 ? `${key} slants` : [])),
    ...runs.flatMap(({ key, span }) =>
      blocks.flatMap(([id, block]) => (overlaps(span, block) ? `${key} crosses ${id}` : [])),
    ),
    ...runs.flatMap((a, index) =>
      runs
        .slice(0, index)
        .flatMap((b) =>
          a.from !== b.from && shareALine(a.span, b.span) ? `${a.key} runs along ${b.key}` : [],
        ),
    ),
  ];
}

/** Text that something else covers: a note, a block's name or a wire's label. A circle's name may sit in its own corner. */
export function crowdingOf({ blocks, notes, nets, wires }) {
  const texts = [
    ...[...notes].map(([id, note]) => [`the note ${id}`, note]),
    ...[...blocks].map(([id, block]) => [`the name of ${id}`, nameRect(block)]),
    ...[...nets].flatMap(([key, { label }]) => (label ? [[`the label of ${key}`, label]] : [])),
  ];
  const runs = [...wires.values()].flatMap(({ key, points }) =>
    segmentsOf(points).map((ends) => [key, spanOf(ends)]),
  );
  return texts.flatMap(([text, a], index) =>
    [...texts.slice(0, index), ...blocks, ...runs].flatMap(([other, b]) =>
      overlaps(a, b) && text !== `the name of ${other}` ? `${other} covers ${text}` : [],
    ),
  );
}
