import { produce } from 'immer';
import type { CheckedBlock } from '../../engine/check/index.ts';
import type { Diagram, Model, ModelBlock } from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import { freeName, idsOf } from '../edits/operations.ts';
import { diagramAt, pathOf } from '../subsystems/paths.ts';

export interface Input {
  readonly block: CheckedBlock;
  readonly port: string;
}

/** Blocks to put, in this order, into the wire that feeds an input. */
export interface Insertion extends Input {
  readonly added: readonly Pick<ModelBlock, 'type' | 'params'>[];
}

/** Parameters to set on a block; undefined removes one. */
export interface Setting {
  readonly block: CheckedBlock;
  readonly values: Readonly<Record<string, Written | undefined>>;
}

export interface Fix {
  readonly label: string;
  /** It may check the model several times, so it waits until the fix is chosen. */
  plan(): Insertion | Setting;
}

/** An input as its own diagram names it. */
export function endpointOf({ block, port }: Input): string {
  return `${pathOf(block).at(-1)}.${port}`;
}

export function addUnplaced(diagram: Diagram, block: Insertion['added'][number]): string {
  const id = freeName(block.type, idsOf(diagram.blocks));
  diagram.blocks.push({ id, ...block });
  return id;
}

/** The model as an insertion would leave it, without regard to layout. */
export function withInsertion(model: Model, insertion: Insertion): Model {
  return produce(model, (draft) => {
    const diagram = diagramAt(draft, pathOf(insertion.block).slice(0, -1));
    const to = endpointOf(insertion);
    for (const block of insertion.added) {
      const wire = diagram.wires.find((each) => each.to === to);
      const id = addUnplaced(diagram, block);
      if (wire) wire.to = `${id}.in`;
      diagram.wires.push({ from: `${id}.out`, to });
    }
  });
}
