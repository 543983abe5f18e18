import type { Slot } from './storage.ts';
import type { Line, Node } from './tree.ts';

/** A copy whose last use is further off than this stays, which keeps the search short. */
const FURTHEST_USE = 64;

function flattened(node: Node): Exclude<Node, { kind: 'heading' }>[] {
  if (node.kind === 'heading') return [];
  return node.kind === 'line' ? [node] : [node, ...[...node.body, ...node.otherwise].flatMap(flattened)];
}

function changes(node: Node, slots: readonly Slot[]): boolean {
  return flattened(node).some(
    (each) =>
      each.kind === 'line' && slots.some((slot) => each.target === slot || each.writes?.includes(slot)),
  );
}

/** Puts what a copy was made from in its place, if that is still the same at every use. */
function substitute(copy: Line, target: Slot, later: readonly Node[], useCount: number): boolean {
  const users: Exclude<Node, { kind: 'heading' }>[] = [];
  for (const node of later) {
    if (users.length === useCount) break;
    users.push(...flattened(node).filter(({ reads }) => reads.includes(target)));
    // A line reads before it writes.
    if (changes(node, copy.reads) && (node.kind !== 'line' || users.length < useCount)) return false;
  }
  // gcc warns of a comparison between a thing and itself.
  if (users.length < useCount || users.some(({ text }) => text.includes(copy.text))) return false;
  const name = new RegExp(`(?<![\\w>.])${target.name}\\b`, 'g');
  for (const user of users) {
    user.text = user.text.replace(name, copy.text);
    user.reads = user.reads.flatMap((slot) => (slot === target ? copy.reads : slot));
  }
  return true;
}

/** Lowering copies a variable whenever its section might change it. Most such copies can go, and the name say what is meant. */
export function withoutCopies(nodes: readonly Node[]): Node[] {
  const useCounts = new Map<Slot, number>();
  for (const { reads } of nodes.flatMap(flattened))
    for (const slot of new Set(reads)) useCounts.set(slot, (useCounts.get(slot) ?? 0) + 1);

  function cleaned(list: readonly Node[]): Node[] {
    return list.flatMap((node, i): Node[] => {
      if (node.kind === 'if' || node.kind === 'for')
        return [{ ...node, body: cleaned(node.body), otherwise: cleaned(node.otherwise) }];
      if (node.kind !== 'line' || !node.isCopy || !node.target) return [node];
      const later = list.slice(i + 1, i + 1 + FURTHEST_USE);
      // What a copy reads was declared before it, and so has had its turn: no count that is still needed changes.
      return substitute(node, node.target, later, useCounts.get(node.target) ?? 0) ? [] : [node];
    });
  }
  return cleaned(nodes);
}
