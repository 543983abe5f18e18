export interface Link {
  readonly from: string;
  readonly output: string;
  readonly to: string;
  readonly input: string;
  /** It leads back to a block that its signal has already passed through. */
  readonly closesLoop: boolean;
}

export interface Flow {
  /** Each block comes after those that feed it, loops aside. */
  readonly order: readonly string[];
  readonly links: readonly Link[];
  /** The blocks whose outputs lead nowhere but back. */
  readonly feedback: ReadonlySet<string>;
}

/** Follows signals depth first from the sources, to tell the forward path from the feedback. */
export function traceFlow(ids: readonly string[], links: readonly Link[]): Flow {
  const outgoing = new Map<string, Link[]>(ids.map((id) => [id, []]));
  for (const link of links) outgoing.get(link.from)?.push(link);
  const fed = new Set(links.map(({ to }) => to));
  const roots = [...ids.filter((id) => !fed.has(id)).toReversed(), ...ids.filter((id) => fed.has(id))];

  const visited = new Set<string>();
  const finished = new Set<string>();
  const closing = new Set<Link>();
  const loopHeads = new Set<string>();
  const feedback = new Set<string>();
  for (const root of roots) {
    if (visited.has(root)) continue;
    visited.add(root);
    const path = [{ id: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const onward = outgoing.get(top.id) ?? [];
      const link = onward.at(top.next++);
      if (!link) {
        const leadsBack = (other: Link): boolean => closing.has(other) || feedback.has(other.to);
        if (onward.length > 0 && !loopHeads.has(top.id) && onward.every(leadsBack)) feedback.add(top.id);
        finished.add(top.id);
        path.pop();
      } else if (!visited.has(link.to)) {
        visited.add(link.to);
        path.push({ id: link.to, next: 0 });
      } else if (!finished.has(link.to)) {
        closing.add(link);
        loopHeads.add(link.to);
      }
    }
  }
  return {
    order: [...finished].reverse(),
    links: links.map((link) => ({ ...link, closesLoop: closing.has(link) })),
    feedback,
  };
}
