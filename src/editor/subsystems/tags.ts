import type { Diagram, ModelBlock } from '../../engine/model/index.ts';
import { freeName, writeParameter } from '../edits/operations.ts';
import { definitionOf } from '../store/block-library.ts';
import { blocksWithin } from './paths.ts';
import { passageOf } from './ports.ts';

function tagOf({ type, params }: ModelBlock): string {
  return String(params?.tag ?? definitionOf(type)?.params.tag?.default);
}

function sendersIn({ blocks }: Diagram): ModelBlock[] {
  return blocks.flatMap((block) =>
    block.mode ? [] : block.diagram ? sendersIn(block.diagram) : passageOf(block) === 'send' ? [block] : [],
  );
}

/** Each From with the Goto that it takes, by the checker's rule: the nearest, looking inwards before outwards. */
function bindings(diagram: Diagram, outer: readonly ModelBlock[][] = []): [ModelBlock, ModelBlock][] {
  const within = sendersIn(diagram);
  const ranks = [within.filter((sender) => diagram.blocks.includes(sender)), within, ...outer];
  return diagram.blocks.flatMap((block): [ModelBlock, ModelBlock][] => {
    if (block.diagram) return bindings(block.diagram, ranks);
    if (passageOf(block) !== 'receive') return [];
    const nearest = ranks
      .map((senders) => senders.filter((sender) => tagOf(sender) === tagOf(block)))
      .find((senders) => senders.length > 0);
    return nearest?.length === 1 ? [[block, nearest[0]]] : [];
  });
}

/** Moves blocks between the diagrams of a draft. Where a From would lose its Goto, they get a tag of their own, which is reported. */
export function keepingTags(top: Diagram, move: () => void): string[] {
  const before = bindings(top);
  move();
  const after = new Map(bindings(top));
  const lost = new Set(
    before.filter(([receiver, sender]) => after.get(receiver) !== sender).map(([, sender]) => sender),
  );
  const taken = new Set(blocksWithin(top.blocks).map(tagOf));
  return [...lost].map((sender) => {
    const [old, tag] = [tagOf(sender), freeName(tagOf(sender), taken)];
    taken.add(tag);
    for (const pair of before.filter((each) => each[1] === sender))
      for (const block of pair) writeParameter(block, 'tag', tag);
    return `The tag ${old} of ${sender.id} is now ${tag}, to keep it apart from another ${old}.`;
  });
}
