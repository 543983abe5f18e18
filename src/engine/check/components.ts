/**
 * The strongly connected components of a graph, each after those that it depends on.
 * This is Tarjan's algorithm with a stack of its own, since a long chain would overflow the call stack.
 */
export function components<Node>(
  nodes: Iterable<Node>,
  dependencies: (node: Node) => Iterable<Node>,
): Node[][] {
  interface Visit {
    readonly node: Node;
    readonly index: number;
    readonly rest: Iterator<Node>;
    lowest: number;
    open: boolean;
  }
  const visits = new Map<Node, Visit>();
  const open: Visit[] = [];
  const path: Visit[] = [];
  const found: Node[][] = [];
  const enter = (node: Node): void => {
    const index = visits.size;
    const visit = { node, index, lowest: index, open: true, rest: dependencies(node)[Symbol.iterator]() };
    visits.set(node, visit);
    open.push(visit);
    path.push(visit);
  };
  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.rest.next();
      if (!next.done) {
        const seen = visits.get(next.value);
        if (!seen) enter(next.value);
        else if (seen.open) visit.lowest = Math.min(visit.lowest, seen.index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest !== visit.index) continue;
      const members = open.splice(open.lastIndexOf(visit));
      for (const member of members) member.open = false;
      found.push(members.map((member) => member.node).reverse());
    }
  }
  return found;
}

const MOST_NAMES_LISTED = 12;

/** The blocks of a loop, for a message. */
export function nameList(ids: readonly string[]): string {
  const more = ids.length - MOST_NAMES_LISTED;
  return ids.slice(0, MOST_NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
