import { type ReactElement, useCallback } from 'react';
import { checkModel } from '../../../engine/check/index.ts';
import { BlockShape } from '../../drawing/block-shape.tsx';
import { NetShape } from '../../drawing/net-shape.tsx';
import { boundsOf, inflated } from '../../geometry/plane.ts';
import { buildScene } from '../../scene/build-scene.ts';
import { planScene } from '../../scene/plan-scene.ts';
import type { Scene } from '../../scene/scene.ts';
import { blockLibrary, definitionOf } from '../../store/block-library.ts';
import type { Version } from '../storage/database.ts';
import { readVersion } from '../stored.ts';
import { useLoaded } from './use-loaded.ts';

/** A larger model would be a blur, and slow the list down. */
const MOST = { blocks: 80, characters: 100_000 };

async function sceneOf(version: Version): Promise<Scene | undefined> {
  if (version.blocks > MOST.blocks || version.characters > MOST.characters) return undefined;
  try {
    const { model } = await readVersion(version);
    const { blocks, sampleRate } = checkModel(model, blockLibrary().blocks);
    return buildScene(
      planScene({ diagram: model, checkedOf: (id) => blocks.get(id), sampleRate, showTypes: false }),
    );
  } catch {
    // The row does without a picture. Opening it says what is wrong.
    return undefined;
  }
}

/** A stored diagram in miniature, by which models of one name are told apart. */
export function VersionPicture({ version }: { version: Version }): ReactElement {
  const [scene] = useLoaded(useCallback(() => sceneOf(version), [version]));
  const [blocks, nets] = [[...(scene?.blocks.values() ?? [])], [...(scene?.nets.values() ?? [])]];
  const { x, y, width, height } = inflated(boundsOf([...blocks, ...nets.map(({ bounds }) => bounds)]), 40);
  return (
    <svg className="row-picture" viewBox={`${x} ${y} ${width} ${height}`} aria-hidden>
      {nets.map((net) => (
        <NetShape key={net.key} net={{ ...net, label: undefined }} />
      ))}
      {blocks.map(({ block, look, x: left, y: top }) => (
        <g key={block.id} transform={`translate(${left} ${top})`}>
          <BlockShape look={{ ...look, text: '', ports: [] }} category={definitionOf(block.type)?.category} />
        </g>
      ))}
    </svg>
  );
}
